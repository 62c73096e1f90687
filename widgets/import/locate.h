/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Mends a problem that comes from a trace file having moved. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

/* A button that asks where the file is now; NULL if the problem's element misses no file. */
GtkWidget *takt_locate_button_new(TaktWorkspace *workspace, const TaktProblem *problem);
