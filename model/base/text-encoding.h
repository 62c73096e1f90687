/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Plain text files, as editors and other systems save them. */
#pragma once

#include <glib.h>

/* UTF-8 with "\n" line ends and no byte-order mark. Unmarked lines that are not UTF-8 are taken
 * for the Windows code page of the user's language. Binary data is an error. */
char *takt_decode_text(const char *data, gsize length, GError **error);

/* The same for XML, whose declaration counts where there is no byte-order mark. Parse the result
 * with XML_PARSE_IGNORE_ENC. */
char *takt_decode_xml(const char *data, gsize length, GError **error);

/* The encoding that the first bytes show, or NULL. `mark` is the length of the byte-order mark. */
const char *takt_decode_detect(const char *data, gsize length, gsize *mark);

/* A short text as UTF-8: itself, or else read in the Windows code page of the user's language. */
char *takt_decode_word(const char *bytes);

/* What `bytes` say in each Windows code page that can read them; if they are UTF-8, only that. */
GStrv takt_decode_readings(const char *bytes);
