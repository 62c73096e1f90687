/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The elements of one type as the rows of a list: in a sorter's order, and selected as in the
 * workspace. It follows the workspace only when told to. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

typedef struct TaktRows TaktRows;

TaktRows *takt_rows_new(TaktWorkspace *workspace, TaktElementType type, GtkSorter *sorter);
void takt_rows_free(TaktRows *rows);
GtkSelectionModel *takt_rows_get_model(TaktRows *rows);

/* The element of one of the model's items. */
TaktElement *takt_rows_element(gpointer item);

/* GTK_INVALID_LIST_POSITION if the element has no row. */
guint takt_rows_find(TaktRows *rows, const TaktElement *element);

void takt_rows_follow_document(TaktRows *rows);

/* Returns the first row that this newly selects, or GTK_INVALID_LIST_POSITION. */
guint takt_rows_follow_selection(TaktRows *rows);
