/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Errors and warnings as the window shows them. They are written to follow "file:line: ", so on
 * their own they need a capital. */
#pragma once

#include <glib.h>

/* `text`, which is UTF-8, with its first letter in title case. */
char *takt_capitalize(const char *text);

/* Valid UTF-8. A first word that may be a name, such as "times.csv", is left as it is. */
char *takt_sentence_from(const char *message);

/* The strings, one a line, each after `prefix`. */
char *takt_messages_join(const GPtrArray *messages, const char *prefix);
