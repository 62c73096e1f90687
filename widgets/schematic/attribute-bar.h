/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An entry for each attribute of a document's body, in rows that wrap. */
#pragma once

#include "model/document/document.h"

#include <gtk/gtk.h>

GtkWidget *takt_attribute_bar_new(TaktDocument *document);

/* One of them under its caption: a box that ends in the TaktValueEntry, which is named after the
 * attribute. The label `reason` shows what is wrong with the typed value. */
GtkWidget *takt_attribute_field_new(TaktDocument *document, const TaktAttribute *attribute,
                                    GtkWidget *reason);
