/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The buffer optimiser: its goal, its curve, and the chosen plan with a button to apply it. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <adwaita.h>

#define TAKT_TYPE_BUFFER_PANEL (takt_buffer_panel_get_type())
G_DECLARE_FINAL_TYPE(TaktBufferPanel, takt_buffer_panel, TAKT, BUFFER_PANEL, AdwBin)

GtkWidget *takt_buffer_panel_new(TaktWorkspace *workspace);
