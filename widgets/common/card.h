/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pieces that the Advice and Compare pages are laid out with. */
#pragma once

#include "widgets/plots/chart.h"

#include <adwaita.h>

/* A scrolling page of readable width around a new column. */
GtkWidget *takt_card_page_new(GtkBox **column);

/* Appends a heading and a card to `column`, and returns the card's inside. `tools`, unless NULL,
 * gets the rest of the heading's row. */
GtkBox *takt_card_add(GtkBox *column, const char *heading, GtkBox **tools);

/* Appends a label that wraps, and can be copied from. `style` may be NULL. */
GtkLabel *takt_card_add_text(GtkBox *box, const char *style);

/* A label without text is hidden. `text` may be NULL. */
void takt_card_set_text(GtkLabel *label, const char *text);

/* Puts a label into a grid; `xalign` is 0 for words, and 1 for figures. `style` may be NULL. */
GtkWidget *takt_card_set_cell(GtkGrid *grid, guint column, guint row, const char *text,
                              double xalign, const char *style);

/* For a button that its own action dims or removes: hands the keyboard to the page, so that keys
 * such as Ctrl+Z are not lost with it. */
void takt_card_release_focus(GtkWidget *button);

/* What a chart shows, as a picture; NULL without an error if it shows nothing. */
GBytes *takt_card_render_chart(TaktChart *chart, TaktPictureFormat format, GError **error);

/* Gives `bin` an empty grid in place of what it had. */
GtkGrid *takt_card_new_grid(AdwBin *bin);
