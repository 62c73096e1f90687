/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Keeps references, those in rows too, from leading nowhere. */
#pragma once

#include "model/document/document.h"

typedef gboolean (*TaktValueTest)(const TaktAttribute *attribute, const char *value,
                                  gconstpointer data);

/* Removes the values that pass `test` from the rows of `element`. A row goes with its class, or
 * with its last value. */
void takt_remove_from_rows(TaktDocument *document, TaktElement *element, TaktValueTest test,
                           gconstpointer data);

/* Clears the references to resources, classes and calendars that are gone. A credit goes with its
 * class, since it would otherwise count all items. */
void takt_clear_dangling_references(TaktDocument *document);
