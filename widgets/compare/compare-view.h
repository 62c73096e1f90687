/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Compare page: every method that applies side by side, and why the others do not. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

GtkWidget *takt_compare_view_new(TaktWorkspace *workspace);
