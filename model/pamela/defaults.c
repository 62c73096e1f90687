/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/pamela/defaults.h"

#include "model/expr/parser.h"

#include <math.h>

guint takt_source_end_before(const char *source, guint start, guint next)
{
    g_return_val_if_fail(source != NULL, 0);

    for (TaktToken token = takt_lex(source, start); token.offset < next;
         token = takt_lex(source, start))
        start = token.offset + token.length;
    return start;
}

static void read_range(TaktDefault *found, const char *after)
{
    after += strspn(after, " \t");
    if (*after != '#')
        return;
    char *end, *last;
    double low = g_ascii_strtod(after + 1, &end);
    if (end == after + 1 || !g_str_has_prefix(end, " to "))
        return;
    double high = g_ascii_strtod(end + strlen(" to "), &last);
    if (last > end + strlen(" to ") && low < high && isfinite(high - low)) {
        found->low = low;
        found->high = high;
    }
}

/* The parser stands after "param". */
static void read_default(TaktParser *parser, GArray *defaults)
{
    g_autofree char *name = takt_parser_token_text(parser);
    if (!takt_is_name(name) || !takt_parser_accept(parser, name) ||
        !takt_parser_accept(parser, "="))
        return;
    TaktParser inner = *parser;
    g_autoptr(TaktExpr) expr =
        takt_parser_at(parser, "param") ? NULL : takt_parser_expression(&inner);
    g_clear_error(&inner.error);
    if (!expr)
        return;
    guint start = parser->token.offset,
          end = takt_source_end_before(parser->source, start, inner.token.offset);
    TaktDefault found = {
        .name = g_steal_pointer(&name),
        .value = g_strndup(parser->source + start, end - start),
        .start = start,
        .low = NAN,
        .high = NAN,
    };
    read_range(&found, parser->source + end);
    g_array_append_val(defaults, found);
}

static void clear_default(gpointer data)
{
    TaktDefault *found = data;
    g_free(found->name);
    g_free(found->value);
}

GArray *takt_program_defaults(const char *text)
{
    GArray *defaults = g_array_new(FALSE, FALSE, sizeof(TaktDefault));
    g_array_set_clear_func(defaults, clear_default);
    TaktParser parser;
    for (takt_parser_init(&parser, text); parser.token.kind != TAKT_TOKEN_END;) {
        if (takt_parser_accept(&parser, "param"))
            read_default(&parser, defaults);
        else
            takt_parser_advance(&parser);
    }
    return defaults;
}

void takt_program_set_default(TaktDocument *document, const char *name, const char *value)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(document));
    g_return_if_fail(name != NULL);
    g_return_if_fail(value != NULL);

    TaktElement *body = takt_document_get_body(document);
    g_autoptr(GString) text = g_string_new(takt_element_get(body, "text"));
    g_autoptr(GArray) defaults = takt_program_defaults(text->str);
    for (guint i = 0; i < defaults->len; i++) {
        const TaktDefault *found = &g_array_index(defaults, TaktDefault, i);
        if (g_str_equal(found->name, name)) {
            g_string_erase(text, found->start, (gssize)strlen(found->value));
            takt_document_set(document, body, "text",
                              g_string_insert(text, found->start, value)->str);
            return;
        }
    }
}
