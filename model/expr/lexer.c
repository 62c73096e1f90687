/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/expr/lexer.h"

#include "model/base/number.h"
#include "model/table/time-unit.h"

/* Characters shown on either side of a caret. */
#define EXCERPT_REACH 60

static const char *skip_blanks(const char *at)
{
    while (*at) {
        if (*at == '#')
            at += strcspn(at, "\n");
        else if (g_unichar_isspace(g_utf8_get_char(at)))
            at = g_utf8_next_char(at);
        else
            break;
    }
    return at;
}

static const char *skip_digits(const char *at)
{
    while (g_ascii_isdigit(*at))
        at++;
    return at;
}

static const char *lex_number(const char *start, TaktToken *token)
{
    const char *at = skip_digits(start);
    if (*at == '.')
        at = skip_digits(at + 1);
    if (*at == 'e' || *at == 'E') {
        const char *exponent = at + 1 + (at[1] == '+' || at[1] == '-');
        if (g_ascii_isdigit(*exponent))
            at = skip_digits(exponent);
    }
    g_autofree char *text = g_strndup(start, at - start);
    token->kind = takt_number_parse(text, &token->number) ? TAKT_TOKEN_NUMBER : TAKT_TOKEN_BAD;
    return at;
}

static const char *lex_string(const char *start, TaktToken *token)
{
    const char *at = start + 1;
    for (; *at && *at != '\n'; at++) {
        if (*at == *start && *++at != *start) {
            token->kind = TAKT_TOKEN_STRING;
            break;
        }
    }
    return at;
}

static const char *lex_name(const char *at, TaktToken *token)
{
    token->kind = TAKT_TOKEN_NAME;
    while (*at == '_' || g_unichar_isalnum(g_utf8_get_char(at)) ||
           g_unichar_ismark(g_utf8_get_char(at)))
        at = g_utf8_next_char(at);
    return at;
}

/* A unit that touches its number ends at the next digit, so that 1h30min is four tokens. */
static const char *end_of_unit(const char *start, const char *end)
{
    const char *digit = start;
    while (digit < end && !g_ascii_isdigit(*digit))
        digit++;
    g_autofree char *word = g_strndup(start, digit - start);
    return takt_time_unit_find(word) ? digit : end;
}

static const char *lex_symbol(const char *at, TaktToken *token)
{
    static const char *const pairs[] = {"||", ":=", "==", "!=", "<=", ">="};
    for (guint i = 0; i < G_N_ELEMENTS(pairs); i++) {
        if (strncmp(at, pairs[i], 2) == 0) {
            token->kind = TAKT_TOKEN_SYMBOL;
            return at + 2;
        }
    }
    if (strchr("+-*/^()[]{},;=<>", *at))
        token->kind = TAKT_TOKEN_SYMBOL;
    return g_utf8_next_char(at);
}

TaktToken takt_lex(const char *source, guint offset)
{
    const char *start = skip_blanks(source + offset), *end = start;
    TaktToken token = {.kind = TAKT_TOKEN_BAD, .offset = start - source};
    if (!*start)
        token.kind = TAKT_TOKEN_END;
    else if (g_ascii_isdigit(*start) || (*start == '.' && g_ascii_isdigit(start[1])))
        end = lex_number(start, &token);
    else if (*start == '\'' || *start == '"')
        end = lex_string(start, &token);
    else if (*start == '_' || g_unichar_isalpha(g_utf8_get_char(start)))
        end = lex_name(start, &token);
    else
        end = lex_symbol(start, &token);
    if (token.kind == TAKT_TOKEN_NAME && start > source && g_ascii_isdigit(start[-1]))
        end = end_of_unit(start, end);
    token.length = end - start;
    return token;
}

gboolean takt_is_name(const char *text)
{
    g_return_val_if_fail(text != NULL, FALSE);

    static const char *const reserved[] = {"and", "or", "not", "mod", "div", "unbounded", NULL};
    if (!g_utf8_validate(text, -1, NULL))
        return FALSE;
    TaktToken token = takt_lex(text, 0);
    return token.kind == TAKT_TOKEN_NAME && token.length == strlen(text) &&
           !g_strv_contains(reserved, text);
}

char *takt_quote(const char *text)
{
    g_return_val_if_fail(text != NULL, NULL);

    g_auto(GStrv) parts = g_strsplit(text, "'", -1);
    g_autofree char *doubled = g_strjoinv("''", parts);
    return g_strconcat("'", doubled, "'", NULL);
}

void takt_source_locate(const char *source, guint offset, guint *line, guint *column)
{
    g_return_if_fail(source != NULL);
    g_return_if_fail(line != NULL);
    g_return_if_fail(column != NULL);

    *line = *column = 1;
    for (const char *at = source; at < source + offset; at = g_utf8_next_char(at)) {
        *line += *at == '\n';
        *column = *at == '\n' ? 1 : *column + 1;
    }
}

char *takt_source_excerpt(const char *source, guint offset)
{
    const char *caret = source + offset, *start = caret, *end = caret;
    for (guint i = 0; i < EXCERPT_REACH && start > source && start[-1] != '\n'; i++)
        start = g_utf8_prev_char(start);
    for (guint i = 0; i < EXCERPT_REACH && *end && *end != '\n'; i++)
        end = g_utf8_next_char(end);

    GString *text = g_string_new_len(start, end - start);
    g_string_append_c(text, '\n');
    for (const char *at = start; at < caret; at = g_utf8_next_char(at))
        g_string_append_c(text, *at == '\t' ? '\t' : ' ');
    g_string_append_c(text, '^');
    return g_string_free(text, FALSE);
}
