/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Diagram page of a switching network or of shared logic: its attributes over its schematic. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_SCHEMATIC_PAGE (takt_schematic_page_get_type())
G_DECLARE_FINAL_TYPE(TaktSchematicPage, takt_schematic_page, TAKT, SCHEMATIC_PAGE, GtkGrid)

GtkWidget *takt_schematic_page_new(TaktWorkspace *workspace);
