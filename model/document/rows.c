/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/document/rows.h"

#include "model/base/error.h"

#include <glib/gi18n.h>

typedef struct {
    TaktElementType type;
    GPtrArray *rows;
} RowParser;

static gboolean is_complete(const TaktElement *row)
{
    const TaktElementInfo *info = takt_schema_element(row->type);
    for (guint i = 0; i < info->n_attributes; i++)
        if (info->attributes[i].required && !row->values[i])
            return FALSE;
    return TRUE;
}

static void start_row(GMarkupParseContext *context, const char *tag, const char **names,
                      const char **values, gpointer data, GError **error)
{
    const RowParser *parser = data;
    TaktElement *row = takt_element_new(parser->type, NULL);
    gboolean known = g_str_equal(tag, takt_schema_element(parser->type)->tag) &&
                     !g_markup_parse_context_get_element_stack(context)->next;
    g_ptr_array_add(parser->rows, row);
    for (guint i = 0; names[i] && known; i++) {
        known = takt_schema_attribute(parser->type, names[i]) != NULL;
        if (known)
            takt_element_put(row, names[i], values[i]);
    }
    if (!known || !is_complete(row))
        g_set_error_literal(error, G_MARKUP_ERROR, G_MARKUP_ERROR_INVALID_CONTENT, tag);
}

GPtrArray *takt_rows_parse(const TaktAttribute *attribute, const char *text, GError **error)
{
    g_return_val_if_fail(attribute != NULL && attribute->type == TAKT_VALUE_ROWS, NULL);

    static const GMarkupParser handlers = {.start_element = start_row};
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)takt_element_unref);
    if (!text || !*text)
        return g_steal_pointer(&rows);
    RowParser parser = {.type = attribute->target, .rows = rows};
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&handlers, 0, &parser, NULL);
    if (g_markup_parse_context_parse(context, text, -1, NULL) &&
        g_markup_parse_context_end_parse(context, NULL))
        return g_steal_pointer(&rows);
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_SYNTAX,
                _("this must be a list of <%s …/> elements, as in a document"),
                takt_schema_element(attribute->target)->tag);
    return NULL;
}

GPtrArray *takt_element_rows(const TaktElement *element)
{
    g_return_val_if_fail(element != NULL && takt_schema_rows(element->type) != NULL, NULL);

    const TaktAttribute *attribute = takt_schema_rows(element->type);
    GPtrArray *rows = takt_rows_parse(attribute, takt_element_peek(element, attribute->name), NULL);
    g_return_val_if_fail(rows != NULL, takt_rows_parse(attribute, NULL, NULL));
    return rows;
}

/* A parser would turn line ends and tabs into blanks. */
static void append_value(GString *text, const char *value)
{
    for (; *value; value++) {
        if (strchr("&<\"\t\n\r", *value))
            g_string_append_printf(text, "&#%d;", *value);
        else
            g_string_append_c(text, *value);
    }
}

char *takt_rows_to_text(const GPtrArray *rows)
{
    g_return_val_if_fail(rows != NULL, NULL);

    GString *text = g_string_new(NULL);
    for (guint k = 0; k < rows->len; k++) {
        const TaktElement *row = rows->pdata[k];
        const TaktElementInfo *info = takt_schema_element(row->type);
        g_string_append_printf(text, "<%s", info->tag);
        for (guint i = 0; i < info->n_attributes; i++) {
            if (!row->values[i])
                continue;
            g_string_append_printf(text, " %s=\"", info->attributes[i].name);
            append_value(text, row->values[i]);
            g_string_append_c(text, '"');
        }
        g_string_append(text, "/>");
    }
    return g_string_free(text, rows->len == 0);
}

char *takt_rows_rewrite(const TaktAttribute *attribute, const char *text, TaktRowValueFunc func,
                        gpointer data)
{
    g_return_val_if_fail(attribute != NULL && func != NULL, NULL);

    g_autoptr(GPtrArray) rows = takt_rows_parse(attribute, text, NULL);
    const TaktElementInfo *info = takt_schema_element(attribute->target);
    gboolean changed = FALSE;
    for (guint k = 0; rows && k < rows->len; k++) {
        TaktElement *row = rows->pdata[k];
        for (guint i = 0; i < info->n_attributes; i++) {
            g_autofree char *value =
                row->values[i] ? func(&info->attributes[i], row->values[i], data) : NULL;
            if (value)
                takt_element_put(row, info->attributes[i].name, value);
            changed |= value != NULL;
        }
    }
    return changed ? takt_rows_to_text(rows) : NULL;
}
