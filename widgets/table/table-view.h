/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Table page: every station, link and credit with its values and results. All that the canvas
 * does to a pipeline can be done here by keyboard, and a screen reader can follow it. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

GtkWidget *takt_table_view_new(TaktWorkspace *workspace);
