/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every method of a document's kind, side by side. */
#pragma once

#include "solvers/core/method.h"

typedef struct {
    const TaktMethod *method;
    TaktResult *result; /* or NULL */
    char *refusal;      /* why there is no result */
} TaktMethodOutcome;

typedef struct {
    TaktModel *model;
    GArray *solved;  /* of TaktMethodOutcome; the first is what the others are measured against */
    GArray *refused; /* of TaktMethodOutcome */
    GPtrArray *metrics; /* the TaktMetrics of the whole that more than one result has */
} TaktComparison;

/* Runs one method after another, so that their times can be compared. Fails only if cancelled. */
TaktComparison *takt_compare(TaktModel *model, const TaktRun *run, GError **error);
void takt_comparison_free(TaktComparison *comparison);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktComparison, takt_comparison_free)

/* A result's main figure: its method's headline, its total time or its first. NULL if it has none.
 */
const TaktEntry *takt_comparison_answer(const TaktResult *result);

/* The first result's figure that `entry` stands for: the one of its name; or else, if both are
 * their results' answers and of one sort, the answer. NULL if there is none or it is `entry`. */
const TaktEntry *takt_comparison_basis(const TaktComparison *comparison, const TaktResult *result,
                                       const TaktEntry *entry);

/* How far `entry` lies above its basis, as a share of that; NAN if there is none. */
double takt_comparison_difference(const TaktComparison *comparison, const TaktResult *result,
                                  const TaktEntry *entry);

/* "12 ms", "1.3 s". */
char *takt_seconds_text(double seconds);
