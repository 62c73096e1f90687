/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading text from the clipboard, which may answer after the widget has gone. */
#pragma once

#include <gtk/gtk.h>

/* Calls `func` with the text, which is empty if there is none, unless the widget has left its
 * window by then. */
void takt_clipboard_read_text(GtkWidget *widget, void (*func)(GtkWidget *widget, const char *text));
