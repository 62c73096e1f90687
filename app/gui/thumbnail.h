/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The shape of a pipeline at a summary: blocks and lines, without words. */
#pragma once

#include "model/document/document.h"

#include <gtk/gtk.h>

/* NULL for the other kinds of document. */
GtkWidget *takt_thumbnail_new(TaktDocument *document);
