/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A button that names the method in use and offers the others. Those that do not apply say why. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <adwaita.h>

#define TAKT_TYPE_METHOD_CHOOSER (takt_method_chooser_get_type())
G_DECLARE_FINAL_TYPE(TaktMethodChooser, takt_method_chooser, TAKT, METHOD_CHOOSER, AdwBin)

GtkWidget *takt_method_chooser_new(TaktWorkspace *workspace);
