/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bottleneck in one line, for the foot of the diagram, with the way to the Advice page. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

GtkWidget *takt_bottleneck_bar_new(TaktWorkspace *workspace);
