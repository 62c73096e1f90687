/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A workspace's schematic, fitted to the room that it has. A double click edits the attribute
 * under the pointer, or else the document's settings. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_SCHEMATIC_VIEW (takt_schematic_view_get_type())
G_DECLARE_FINAL_TYPE(TaktSchematicView, takt_schematic_view, TAKT, SCHEMATIC_VIEW, GtkWidget)

GtkWidget *takt_schematic_view_new(TaktWorkspace *workspace);

/* The attribute that is drawn at a point of the widget, or NULL. */
const char *takt_schematic_view_attribute_at(TaktSchematicView *self, double x, double y);
