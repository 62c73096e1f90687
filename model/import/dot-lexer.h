/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The tokens of the DOT language. */
#pragma once

#include <glib.h>

/* What a label's \N becomes, to tell it from an escaped backslash and an N. */
#define TAKT_DOT_NODE_NAME "\x01"

typedef enum {
    TAKT_DOT_END,
    TAKT_DOT_SYMBOL,
    TAKT_DOT_WORD,   /* a name, numeral or keyword */
    TAKT_DOT_STRING, /* \" and \\ are resolved, and an HTML string has lost its tags */
    TAKT_DOT_OPEN,   /* a string or comment that never ends */
} TaktDotToken;

typedef struct {
    const char *at;
    guint line;
    TaktDotToken token;
    GString *text;
    guint label_tokens; /* how many of “label” and “=” came just before this token */
} TaktDotLexer;

void takt_dot_advance(TaktDotLexer *lexer);
