/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The names in the expression language that stand for a distribution. */
#pragma once

#include "model/expr/expr.h"

typedef enum {
    TAKT_FAMILY_CONSTANT,
    TAKT_FAMILY_NORMAL, /* negative draws become 0 */
    TAKT_FAMILY_EXPONENTIAL,
    TAKT_FAMILY_UNIFORM,
    TAKT_FAMILY_TRIANGULAR,
    TAKT_FAMILY_LOGNORMAL,
    TAKT_FAMILY_GAMMA,
    TAKT_FAMILY_WEIBULL,
    TAKT_FAMILY_TRACE,
    TAKT_FAMILY_SAMPLE,
    TAKT_FAMILY_MIX, /* this and the next are compound: made of other times */
    TAKT_FAMILY_SUM, /* written with +, so it has no name */
    TAKT_N_FAMILIES,
} TaktFamily;

/* What a family's arguments say. */
typedef enum {
    TAKT_ARGS_MEAN = 1,
    TAKT_ARGS_MEAN_SD,
    TAKT_ARGS_POINTS, /* rising, from the least time to the greatest; their average is the mean */
    TAKT_ARGS_FILE,
    TAKT_ARGS_TIMES, /* any number of other times */
} TaktArgsKind;

typedef struct {
    const char *name;  /* as written in an expression */
    const char *label; /* for gettext */
    TaktArgsKind args;
    guint n_args;
    const char *arg_labels[3]; /* for gettext */
} TaktFamilyInfo;

const TaktFamilyInfo *takt_family_info(TaktFamily family);

/* The family that `expr` calls; TAKT_FAMILY_CONSTANT if it is no such call. */
TaktFamily takt_family_of(const TaktExpr *expr);

/* The calls of a family anywhere in `expr`. */
guint takt_count_distributions(const TaktExpr *expr);

/* Whether the time has a mix or more than one distribution, which format version 1 lacks. */
gboolean takt_time_needs_format_2(const TaktExpr *expr);
