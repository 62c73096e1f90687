/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The window's keys: one table binds them and fills the shortcuts window. */
#pragma once

#include <gtk/gtk.h>

/* The keys that work wherever the focus is. */
void takt_shortcuts_install(GtkApplication *application);

/* The keys that a text field gets first, such as Ctrl+Z. */
void takt_shortcuts_bind(GtkWidget *window);

void takt_shortcuts_show(GtkWindow *parent);
