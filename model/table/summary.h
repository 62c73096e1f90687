/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the totals, means and their like among a column's times. A word such as “Total” settles it.
 * “sum” or “Max” may be a name, so they need more: the right figure, the company of another
 * summary, or the end of the table. */
#pragma once

#include "model/table/label.h"
#include "model/table/table.h"

typedef struct TaktSummaries TaktSummaries;

/* For times in `column` and those after it. If `filtered`, only some rows will be seen. */
TaktSummaries *takt_summaries_new(const TaktTable *table, guint column, gboolean filtered);
void takt_summaries_free(TaktSummaries *summaries);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktSummaries, takt_summaries_free)

/* Call this for each row before its times are added to the `count` so far. */
TaktLabelKind takt_summaries_see(TaktSummaries *summaries, const TaktRow *row, guint count);

/* Takes the summaries out of `values`, counts them, and adds their labels to the set `labels`.
 * Returns the line of a last value that may be the sum of the others but was kept, or 0. */
guint takt_summaries_remove(TaktSummaries *summaries, GArray *values, TaktTally *tally,
                            GHashTable *labels);
