/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bottleneck in one line, for the foot of the diagram, with the way to the Advice page. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_BOTTLENECK_BAR (takt_bottleneck_bar_get_type())
G_DECLARE_FINAL_TYPE(TaktBottleneckBar, takt_bottleneck_bar, TAKT, BOTTLENECK_BAR, GtkBox)

GtkWidget *takt_bottleneck_bar_new(TaktWorkspace *workspace);
