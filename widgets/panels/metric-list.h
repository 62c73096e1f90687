/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The whole-system metrics and the notes of one result, a line each. */
#pragma once

#include "model/evaluated/model.h"
#include "solvers/core/result.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_METRIC_LIST (takt_metric_list_get_type())
G_DECLARE_FINAL_TYPE(TaktMetricList, takt_metric_list, TAKT, METRIC_LIST, GtkBox)

/* Shows `result`, but for the entry `omitted`. All three may be NULL. The lines are reused, so a
 * tooltip or the scroll position outlasts a new result. A result that is not `complete` keeps a
 * line for each metric that it lacks and the one before had, so that nothing jumps. */
void takt_metric_list_show(TaktMetricList *self, const TaktResult *result, gboolean complete,
                           const TaktEntry *omitted, const TaktModel *model);

/* The metric's title and help, as markup. */
char *takt_metric_tooltip(const TaktMetric *metric);
