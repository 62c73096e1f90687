/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A page of the manual as widgets. */
#pragma once

#include <gtk/gtk.h>

/* A column of the page's blocks. Pictures are resources below `folder`. Each label's
 * "activate-link" goes to `on_link`, swapped, with `data`. */
GtkWidget *takt_markdown_new(const char *text, const char *folder, GCallback on_link,
                             gpointer data);

/* The heading that a link's "#anchor" names, or NULL. */
GtkWidget *takt_markdown_find(GtkWidget *page, const char *anchor);
