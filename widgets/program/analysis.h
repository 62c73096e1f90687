/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Beside a program: its formula, its bounds against its simulation, and the demand per resource. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

GtkWidget *takt_analysis_new(TaktWorkspace *workspace);
