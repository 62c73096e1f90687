/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A button that names the method in use and offers the others. Those that do not apply say why. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

GtkWidget *takt_method_chooser_new(TaktWorkspace *workspace);
