/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Between what people type and read, and the attributes of a document. */
#pragma once

#include "model/document/document.h"

/* `typed` without outer blanks, and with decimal commas as points. Commas between a function's
 * brackets stay. NULL for "10,000" or "10.000" in a language where that may mean ten thousand. */
char *takt_input_number(const char *typed, GError **error);

/* The text to store for what was typed, or NULL if takt_edit_check() refuses it. */
char *takt_input_check(TaktDocument *document, TaktElement *element, const char *attribute,
                       const char *typed, GError **error);
gboolean takt_input_store(TaktDocument *document, TaktElement *element, const char *attribute,
                          const char *typed, GError **error);

/* Whether checking the text may read a table: only a trace's file, column and clauses are quoted.
 */
gboolean takt_input_names_table(const char *text);

/* Whether the attribute is in the document's time unit. */
gboolean takt_input_is_time(const TaktAttribute *attribute);

/* The values to pick from, ending in NULL; NULL for an attribute that is typed. "" is none. */
GStrv takt_input_choices(TaktDocument *document, const TaktAttribute *attribute);

/* One of the attribute's values in the user's words. */
const char *takt_input_choice_label(const TaktAttribute *attribute, const char *value);

/* The attribute's label, with the document's time unit if it is a time. */
char *takt_input_caption(TaktDocument *document, const TaktAttribute *attribute);

/* `label`, with the document's time unit if it has one. */
char *takt_input_time_caption(TaktDocument *document, const char *label);
