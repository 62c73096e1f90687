/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/import/dot-lexer.h"

static char take(TaktDotLexer *lexer)
{
    lexer->line += *lexer->at == '\n';
    return *lexer->at++;
}

/* Stops before a comment that has no end. */
static void skip_blanks(TaktDotLexer *lexer)
{
    for (;;) {
        const char *at = lexer->at, *end = at + g_ascii_isspace(*at);
        if (*at == '#' || (at[0] == '/' && at[1] == '/'))
            end = at + strcspn(at, "\n");
        else if (at[0] == '/' && at[1] == '*' && strstr(at + 2, "*/"))
            end = strstr(at + 2, "*/") + 2;
        else if (at[0] == '\xc2' && at[1] == '\xa0')
            end = at + 2;
        if (end == at)
            return;
        while (lexer->at < end)
            take(lexer);
    }
}

static gboolean read_quoted(TaktDotLexer *lexer)
{
    for (take(lexer); *lexer->at != '"';) {
        if (!*lexer->at)
            return FALSE;
        char character = take(lexer);
        gboolean escape = character == '\\' && *lexer->at && strchr("\"\\\n", *lexer->at);
        character = escape ? take(lexer) : character;
        /* In labels these three end a line. */
        if (!escape && character == '\\' && *lexer->at && strchr("nlr", *lexer->at)) {
            take(lexer);
            character = '\n';
        }
        if (!escape && character == '\\' && *lexer->at == 'N' && lexer->label_tokens == 2) {
            take(lexer);
            character = TAKT_DOT_NODE_NAME[0];
        }
        if (!escape || character != '\n')
            g_string_append_c(lexer->text, character);
    }
    take(lexer);
    return TRUE;
}

/* Strings may be joined by plus signs. */
static gboolean read_strings(TaktDotLexer *lexer)
{
    while (read_quoted(lexer)) {
        TaktDotLexer ahead = *lexer;
        skip_blanks(&ahead);
        if (*ahead.at != '+')
            return TRUE;
        take(&ahead);
        skip_blanks(&ahead);
        if (*ahead.at != '"')
            return TRUE;
        *lexer = ahead;
    }
    return FALSE;
}

static gboolean read_html(TaktDotLexer *lexer)
{
    for (int depth = 0; *lexer->at;) {
        char character = take(lexer);
        depth += (character == '<') - (character == '>');
        if (depth == 0)
            return TRUE;
        if (depth == 1 && character != '<' && character != '>')
            g_string_append_c(lexer->text, character);
    }
    return FALSE;
}

static gboolean is_letter(char character)
{
    return g_ascii_isalnum(character) || character == '_' || (guchar)character >= 0x80;
}

/* Graphviz would split 1e-3 and 12ms with a warning; whoever writes them means one value. */
static gsize word_length(const char *start)
{
    const char *at = start + (*start == '-');
    gboolean numeral = g_ascii_isdigit(at[*at == '.']);
    if (!numeral && at > start)
        return 0;
    while (is_letter(*at) ||
           (numeral && (*at == '.' || ((*at == '-' || *at == '+') &&
                                       g_ascii_tolower(at[-1]) == 'e' && g_ascii_isdigit(at[1])))))
        at++;
    return at - start;
}

static void track_label(TaktDotLexer *lexer)
{
    if (lexer->label_tokens == 1 && g_str_equal(lexer->text->str, "="))
        lexer->label_tokens = 2;
    else
        lexer->label_tokens = g_str_equal(lexer->text->str, "label");
}

void takt_dot_advance(TaktDotLexer *lexer)
{
    track_label(lexer);
    skip_blanks(lexer);
    g_string_truncate(lexer->text, 0);
    const char *at = lexer->at;
    guint line = lexer->line;
    gsize length = word_length(at);
    if (*at == '"' || *at == '<' || (at[0] == '/' && at[1] == '*')) {
        gboolean closed = FALSE;
        if (*at == '"')
            closed = read_strings(lexer);
        else if (*at == '<')
            closed = read_html(lexer);
        lexer->token = closed ? TAKT_DOT_STRING : TAKT_DOT_OPEN;
        lexer->line = closed ? lexer->line : line;
        return;
    }
    lexer->token = length ? TAKT_DOT_WORD : *at ? TAKT_DOT_SYMBOL : TAKT_DOT_END;
    if (lexer->token == TAKT_DOT_SYMBOL)
        length = 1 + (at[0] == '-' && (at[1] == '>' || at[1] == '-'));
    g_string_append_len(lexer->text, at, (gssize)length);
    lexer->at += length;
}
