/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Error messages are written to follow "file:line: ". On their own they need a capital. */
#pragma once

#include <glib.h>

/* Valid UTF-8. A first word that may be a name, such as "times.csv", is left as it is. */
char *takt_sentence_from(const char *message);
