/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The simulation beside an approximate result, and the warnings where the two part. Hidden for
 * any other result. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

GtkWidget *takt_check_panel_new(TaktWorkspace *workspace);
