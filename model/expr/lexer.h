/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Splits expressions and PAMELA text into tokens. Line ends are blanks; `#` starts a comment. */
#pragma once

#include <glib.h>

typedef enum {
    TAKT_TOKEN_END,
    TAKT_TOKEN_NUMBER,
    TAKT_TOKEN_NAME,   /* keywords too: the parser knows them by their position */
    TAKT_TOKEN_STRING, /* in ' or "; the quote is doubled to stand for itself */
    TAKT_TOKEN_SYMBOL,
    TAKT_TOKEN_BAD, /* a stray character, an open string or a malformed number */
} TaktTokenKind;

typedef struct {
    TaktTokenKind kind;
    guint offset; /* bytes from the start of the source */
    guint length;
    double number;
} TaktToken;

/* The first token at or after `offset` of the UTF-8 text `source`. */
TaktToken takt_lex(const char *source, guint offset);

/* Whether `text` is one name token that no operator claims. */
gboolean takt_is_name(const char *text);

/* `text` as a string token. */
char *takt_quote(const char *text);

/* The line and column (in characters) of `offset`, both from 1. */
void takt_source_locate(const char *source, guint offset, guint *line, guint *column);

/* The line around `offset` and, below it, a caret. */
char *takt_source_excerpt(const char *source, guint offset);
