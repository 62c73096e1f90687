/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The rows of an element: a station's or link's <for>, and a calendar's <step>. A document keeps
 * them as XML text in one value of their parent, so they are undone, copied and removed with it. */
#pragma once

#include "model/document/element.h"

/* The TaktElements in `text`, which may be NULL. They are in no document, so change them with
 * takt_element_put(). NULL, with an error, if it is anything but well-formed rows of `attribute`.
 */
GPtrArray *takt_rows_parse(const TaktAttribute *attribute, const char *text, GError **error);

/* Those of an element whose type has rows. */
GPtrArray *takt_element_rows(const TaktElement *element);

/* The value that holds `rows`; NULL if there are none. */
char *takt_rows_to_text(const GPtrArray *rows);

/* Returns a new text for a value in a row, or NULL to keep it. */
typedef char *(*TaktRowValueFunc)(const TaktAttribute *attribute, const char *value, gpointer data);

/* `text` with `func` applied to each value of each row; NULL if nothing changes. */
char *takt_rows_rewrite(const TaktAttribute *attribute, const char *text, TaktRowValueFunc func,
                        gpointer data);
