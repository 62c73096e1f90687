/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the chosen method and the bound say of the whole system, for any kind of document.
 *
 * While a newer result is on its way the old one is dimmed (style class "stale"). */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_RESULTS_PANEL (takt_results_panel_get_type())
G_DECLARE_FINAL_TYPE(TaktResultsPanel, takt_results_panel, TAKT, RESULTS_PANEL, GtkBox)

GtkWidget *takt_results_panel_new(TaktWorkspace *workspace);
