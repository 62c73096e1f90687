/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the dialogs for importing and fitting have in common. */
#pragma once

#include <adwaita.h>

/* Gives `dialog` a header with Cancel and a default button, which is returned, over `content`.
 * Escape closes it. */
GtkWidget *takt_sheet_fill(AdwWindow *dialog, const char *accept, GtkWidget *content);

/* Shows it, modal to the window of `parent`. */
void takt_sheet_present(gpointer dialog, GtkWidget *parent, const char *title);

/* A label that wraps. `style` may be NULL. */
GtkWidget *takt_sheet_text_new(const char *style);

/* The strings, one a line after a bullet. */
char *takt_sheet_bullets(const GPtrArray *strings);

void takt_sheet_empty(GtkBox *box);
