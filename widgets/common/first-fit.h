/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A container that shows the first of its children whose natural width fits, or else the last.
 * Unlike an AdwSqueezer, it is as high as the child that it shows. */
#pragma once

#include <gtk/gtk.h>

/* Add the children with gtk_box_append(), widest first. */
GtkBox *takt_first_fit_new(void);
