/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Program page: the editor and, beside it, the analysis or the stepper. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

GtkWidget *takt_program_view_new(TaktWorkspace *workspace);

/* What a new program begins with. */
char *takt_program_starting_text(void);
