/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Diagram page of a pipeline: the palette, the canvas and its controls. It fits the drawing
 * when first shown, and gtk_widget_grab_focus() on it focuses the canvas. docs/canvas.md lists its
 * gestures and keys. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_EDITOR (takt_editor_get_type())
G_DECLARE_FINAL_TYPE(TaktEditor, takt_editor, TAKT, EDITOR, GtkBox)

GtkWidget *takt_editor_new(TaktWorkspace *workspace);

/* Its TaktCanvas. */
GtkWidget *takt_editor_get_canvas(TaktEditor *self);
