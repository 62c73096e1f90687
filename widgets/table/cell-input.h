/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The keys and the pointer in a table, as in a spreadsheet. */
#pragma once

#include <gtk/gtk.h>

void takt_cell_input_attach(GtkColumnView *view);
