/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The table of a pipeline's stations, links or credits. It follows the workspace only while it is
 * mapped, and Ctrl+Tab leaves it. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_ELEMENT_TABLE (takt_element_table_get_type())
G_DECLARE_FINAL_TYPE(TaktElementTable, takt_element_table, TAKT, ELEMENT_TABLE, GtkBox)

GtkWidget *takt_element_table_new(TaktWorkspace *workspace, TaktElementType type,
                                  const char *title);

/* Scrolls to the element's row, and puts the keyboard there. */
void takt_element_table_focus(TaktElementTable *self, TaktElement *element);
