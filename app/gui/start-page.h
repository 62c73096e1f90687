/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a window shows without a document: New, Open, recent files and the examples. */
#pragma once

#include <gtk/gtk.h>

/* Its buttons call the actions of the TaktWindow that it is put in. */
GtkWidget *takt_start_page_new(void);
