/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The one error domain. Messages are translated and ready to show. */
#pragma once

#include <glib.h>

#define TAKT_ERROR (takt_error_quark())
GQuark takt_error_quark(void);

typedef enum {
    TAKT_ERROR_SYNTAX,      /* text that cannot be read */
    TAKT_ERROR_INVALID,     /* readable, but wrong */
    TAKT_ERROR_UNSUPPORTED, /* right, but this method or format cannot express it */
    TAKT_ERROR_UNSTABLE,    /* no steady state; a sweep leaves a gap */
    TAKT_ERROR_LIMIT,       /* past one of the limits in limits.h */
    TAKT_ERROR_DEADLOCK,    /* stations wait for each other; a sweep leaves a gap */
} TaktError;

/* Sets `error` and returns FALSE, so that a check can end with `return takt_fail(...)`. */
#define takt_fail(error, code, ...) (g_set_error(error, TAKT_ERROR, code, __VA_ARGS__), FALSE)

/* Adds the id of a station or link ("from->to") that the error is about, so that it can be marked.
 */
void takt_error_add_part(GError **error, const char *id);

/* Those ids, ending in NULL; NULL if there are none. */
const char *const *takt_error_get_parts(const GError *error);

/* Puts "file:line: " before the message. A NULL file or a line of 0 is left out. */
void takt_error_add_place(GError **error, const char *file, guint line);

/* The candidate that `word` is most likely a misspelling of, or NULL. `candidates` ends in NULL. */
const char *takt_closest_word(const char *word, const char *const *candidates);

/* Ends the message with "; did you mean “x”?" if one of `candidates` is close to `word`. */
void takt_error_suggest(GError **error, const char *word, const char *const *candidates);
