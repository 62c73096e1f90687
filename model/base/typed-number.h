/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Numbers as people type them, where "10.000" and "10,000" may each mean ten or ten thousand. */
#pragma once

#include <glib.h>

/* Whether the user's language writes decimals with a comma. */
gboolean takt_locale_has_decimal_comma(void);

/* Fails, naming the ways to write it, for a number in the expression `text` in which `mark` may
 * part thousands. A `whole` number has no decimals to offer. Numbers that the expression `known`
 * has too are let through; it may be NULL. */
gboolean takt_typed_check_mark(const char *text, char mark, gboolean whole, const char *known,
                               GError **error);

/* `text`, in a form that the user may type again: where the point parts thousands in the user's
 * language, 1.125 becomes 1.1250. */
char *takt_typed_disambiguate(const char *text);
