/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The layout of a form: a grid whose visible children fill its rows in turn, and folds in it. A
 * fold is a grid of rarely needed fields, which stays hidden until it is used or asked for. */
#pragma once

#include <gtk/gtk.h>

/* Puts `widget` after the grid's other children, `span` columns wide. */
void takt_flow_append(GtkWidget *grid, GtkWidget *widget, int span);

/* Closes the gaps that hidden children leave, in folds too. */
void takt_flow_arrange(GtkWidget *grid, int columns);

/* A hidden fold, which `menu` offers under `title` for as long as it is hidden. */
GtkWidget *takt_fold_new(GtkMenuButton *menu, const char *title);

/* Shows the fold that `widget` stands in, if any. */
void takt_fold_reveal(GtkWidget *widget);
