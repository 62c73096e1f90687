/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A service time: shift + scale × a draw from one family, or from a mix or sum of such times. */
#pragma once

#include "model/distribution/trace.h"
#include "model/expr/evaluate.h"
#include "model/expr/family.h"

typedef struct TaktCompound TaktCompound;

typedef struct {
    TaktFamily family;
    double args[3];         /* as written: (mean, sd), (low, mode, high), ... */
    double scale;           /* at least 0 */
    double shift;           /* at least 0 */
    TaktTrace *trace;       /* a reference, for trace and sample */
    TaktCompound *compound; /* a reference, for a mix or a sum */
} TaktDistribution;

void takt_distribution_clear(TaktDistribution *distribution);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TaktDistribution, takt_distribution_clear)

TaktDistribution takt_distribution_constant(double value);
TaktDistribution takt_distribution_copy(const TaktDistribution *distribution);
gboolean takt_distribution_equal(const TaktDistribution *a, const TaktDistribution *b);

/* Evaluates a number, a family's call, a mix or a sum of times, or a time times a number. */
gboolean takt_distribution_evaluate(const TaktExpr *expr, const TaktScope *scope,
                                    const TaktTraceContext *traces, TaktDistribution *distribution,
                                    GError **error);

/* Whether the arguments suit the family. */
gboolean takt_distribution_check(const TaktDistribution *distribution, GError **error);

/* Whether two runs can see different values. A trace is not random. */
gboolean takt_distribution_is_random(const TaktDistribution *distribution);

/* The measured times anywhere in it, borrowed. Free the array. */
GPtrArray *takt_distribution_traces(const TaktDistribution *distribution);

/* Whether it has any. */
gboolean takt_distribution_is_measured(const TaktDistribution *distribution);

/* The true mean and standard deviation, after clipping. */
double takt_distribution_mean(const TaktDistribution *distribution);
double takt_distribution_sd(const TaktDistribution *distribution);

/* The mean as written, before clipping. */
double takt_distribution_nominal_mean(const TaktDistribution *distribution);

/* A time that no draw falls below. */
double takt_distribution_least(const TaktDistribution *distribution);

/* Stretches time so that the nominal mean is `mean`. */
void takt_distribution_set_mean(TaktDistribution *distribution, double mean);

/* Keeps the nominal mean. A constant becomes a normal, and a family that cannot take this spread
 * becomes a gamma. A time of 0 stays 0. */
void takt_distribution_set_sd(TaktDistribution *distribution, double sd);

/* The shape k of the Weibull distribution whose sd / mean is `cv`. */
double takt_weibull_shape(double cv);

/* A short form for display, such as "normal(50, 30)". */
char *takt_distribution_describe(const TaktDistribution *distribution);

/* An expression that means the same time. Not for measured times. */
char *takt_distribution_to_string(const TaktDistribution *distribution);
