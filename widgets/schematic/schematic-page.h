/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Diagram page of a switching network or of shared logic: its attributes over its schematic. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

GtkWidget *takt_schematic_page_new(TaktWorkspace *workspace);
