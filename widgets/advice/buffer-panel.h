/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The buffer optimiser: its goal, its curve, and the chosen plan with a button to apply it. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

GtkWidget *takt_buffer_panel_new(TaktWorkspace *workspace);
