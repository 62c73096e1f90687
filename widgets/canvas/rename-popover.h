/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The field that renames a station in place. gtk_widget_grab_focus() on it focuses that field. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_RENAME_POPOVER (takt_rename_popover_get_type())
G_DECLARE_FINAL_TYPE(TaktRenamePopover, takt_rename_popover, TAKT, RENAME_POPOVER, GtkPopover)

GtkWidget *takt_rename_popover_new(TaktWorkspace *workspace, TaktElement *station);
