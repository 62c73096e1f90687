/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Plots page: the document's studies, each solved when it is in sight and kept up to date. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <adwaita.h>

#define TAKT_TYPE_PLOTS_VIEW (takt_plots_view_get_type())
G_DECLARE_FINAL_TYPE(TaktPlotsView, takt_plots_view, TAKT, PLOTS_VIEW, AdwBin)

GtkWidget *takt_plots_view_new(TaktWorkspace *workspace);
