/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A small table of labels, which is made anew for each result. */
#pragma once

#include <adwaita.h>

/* Gives `bin` an empty grid in place of what it had. */
GtkGrid *takt_label_grid_new(AdwBin *bin);

/* Returns the new label. `xalign` is 0 for words, and 1 for figures. `style` may be NULL. */
GtkWidget *takt_label_grid_add(GtkGrid *grid, guint column, guint row, const char *text,
                               double xalign, const char *style);
