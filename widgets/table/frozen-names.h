/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Keeps a table's names in sight while it is scrolled sideways, by drawing their cells again at its
 * left edge. A GtkColumnView cannot freeze columns. */
#pragma once

#include <gtk/gtk.h>

/* The width of the columns of names; 0 if they would take up most of the view. */
int takt_frozen_names_width(GtkColumnView *view);

/* How much of the view they cover now: that width, or 0 while it is not scrolled. */
int takt_frozen_names_cover(GtkColumnView *view);

/* Call it last in the snapshot of `around`, an ancestor of the view. */
void takt_frozen_names_snapshot(GtkColumnView *view, GtkWidget *around, GtkSnapshot *snapshot);
