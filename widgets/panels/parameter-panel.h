/* SPDX-License-Identifier: GPL-3.0-or-later */
/* For the sidebar: a slider and a field for each parameter, and the item count. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

GtkWidget *takt_parameter_panel_new(TaktWorkspace *workspace);
