/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Between what people type and read, and the attributes of a document. */
#pragma once

#include "model/document/document.h"

#include <gtk/gtk.h>

/* `typed` without outer blanks, and with decimal commas as points. Commas between a function's
 * brackets stay. NULL for "10,000" in a language where that may mean ten thousand. */
char *takt_input_number(const char *typed, GError **error);

/* The text to store for what was typed, or NULL if takt_edit_check() refuses it. */
char *takt_input_check(TaktDocument *document, TaktElement *element, const char *attribute,
                       const char *typed, GError **error);
gboolean takt_input_store(TaktDocument *document, TaktElement *element, const char *attribute,
                          const char *typed, GError **error);

/* What the attribute's absence means for this element, or NULL. */
const char *takt_input_fallback(TaktDocument *document, const TaktElement *element,
                                const char *attribute);

/* The values to pick from, ending in NULL; NULL for an attribute that is typed. "" is none. */
GStrv takt_input_choices(TaktDocument *document, const TaktAttribute *attribute);

/* One of the attribute's values in the user's words. */
const char *takt_input_choice_label(const TaktAttribute *attribute, const char *value);

/* The attribute's label, with the document's time unit if it is a time. */
char *takt_input_caption(TaktDocument *document, const TaktAttribute *attribute);

/* `label`, with the document's time unit if it has one. */
char *takt_input_time_caption(TaktDocument *document, const char *label);

/* Marks a control as wrong, for the eye and for screen readers; a NULL reason takes that back. */
void takt_input_flag(GtkWidget *control, const char *reason);

/* A hidden label for such a reason, and the way to show one in it. */
GtkWidget *takt_input_reason_new(void);
void takt_input_reason_show(GtkWidget *label, const char *reason);

/* Call it before removing or hiding widgets: GTK 4.8 may leak one that has the keyboard. Returns
 * whether the keyboard was inside `container`. */
gboolean takt_input_drop_focus(GtkWidget *container);

/* A flat button with an icon, whose name is its tooltip and what a screen reader says. */
GtkWidget *takt_input_icon_button_new(const char *icon, const char *name);
