/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialogs that edit a document. Each is one undo step, and changes nothing until it is applied.
 */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

/* Opens the dialog for a station, link, credit, resource, class, calendar or parameter; for the
 * root or the body, the document's settings. If `element` is selected, the dialog edits all
 * selected elements of its type. The dialog is modal to the window of `parent`. */
void takt_dialog_edit(GtkWidget *parent, TaktWorkspace *workspace, TaktElement *element);

/* Opens the dialog for a new parameter, resource, class, calendar, link or credit. */
void takt_dialog_add(GtkWidget *parent, TaktWorkspace *workspace, TaktElementType type);
