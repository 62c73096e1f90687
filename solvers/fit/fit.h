/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fits each family of distributions to measured times, and ranks them. */
#pragma once

#include "model/distribution/distribution.h"
#include "solvers/core/run.h"

/* Of more times than this, an even random choice is fitted. */
#define TAKT_FIT_POINTS 100000

typedef struct {
    TaktDistribution distribution;
    char *expression; /* as a station's time */
    double log_likelihood;
    double aic;
    double ks;   /* Kolmogorov–Smirnov: the greatest gap between the two distribution functions */
    double ks_p; /* its p-value as if the parameters were known, which overstates the fit */
} TaktCandidate;

typedef struct {
    gsize count;
    double mean, sd, low, high;
    double autocorrelation; /* at lag 1 */
    gboolean autocorrelated;
    GArray *sorted;      /* the doubles that were fitted */
    GArray *candidates;  /* TaktCandidates, by rising AIC; at least one */
    GPtrArray *warnings; /* of strings */
} TaktFit;

/* `values` are 0 or more, in the order measured. Of `run` only the cancellable counts. */
TaktFit *takt_fit_new(const double *values, gsize count, const TaktRun *run, GError **error);
void takt_fit_free(TaktFit *fit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktFit, takt_fit_free)

static inline const TaktCandidate *takt_fit_candidate(const TaktFit *fit, guint rank)
{
    return &g_array_index(fit->candidates, TaktCandidate, rank);
}

/* A sentence with the count, mean, spread and range. `unit` may be NULL. */
char *takt_fit_summary(const TaktFit *fit, const char *unit);

/* The cells of the ranking as a table: row 0 has the headings, and the candidates follow. */
GStrv takt_fit_ranking_row(const TaktFit *fit, guint row);
