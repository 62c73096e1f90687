/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An entry for each attribute of a document's body, in rows that wrap. */
#pragma once

#include "model/document/document.h"
#include "widgets/common/error-label.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_ATTRIBUTE_BAR (takt_attribute_bar_get_type())
G_DECLARE_FINAL_TYPE(TaktAttributeBar, takt_attribute_bar, TAKT, ATTRIBUTE_BAR, GtkBox)

/* Call it once. */
void takt_attribute_bar_set_document(TaktAttributeBar *self, TaktDocument *document);

/* One of them under its caption: a box that ends in the TaktValueEntry, which is named after the
 * attribute. The label `reason` shows what is wrong with the typed value. */
GtkWidget *takt_attribute_field_new(TaktDocument *document, const TaktAttribute *attribute,
                                    TaktErrorLabel *reason);
