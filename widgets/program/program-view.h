/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Program page: the editor and, beside it, the analysis or the stepper. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <adwaita.h>

#define TAKT_TYPE_PROGRAM_VIEW (takt_program_view_get_type())
G_DECLARE_FINAL_TYPE(TaktProgramView, takt_program_view, TAKT, PROGRAM_VIEW, AdwBin)

GtkWidget *takt_program_view_new(TaktWorkspace *workspace);

/* What a new program begins with. */
char *takt_program_starting_text(void);
