/* SPDX-License-Identifier: GPL-3.0-or-later */
/* For the results panel: a column of figures for each class of items. Hidden if there are none. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

GtkWidget *takt_class_table_new(TaktWorkspace *workspace);
