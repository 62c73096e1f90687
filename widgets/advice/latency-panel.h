/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The histogram of the latencies in the workspace's result. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <adwaita.h>

#define TAKT_TYPE_LATENCY_PANEL (takt_latency_panel_get_type())
G_DECLARE_FINAL_TYPE(TaktLatencyPanel, takt_latency_panel, TAKT, LATENCY_PANEL, AdwBin)

GtkWidget *takt_latency_panel_new(TaktWorkspace *workspace);
