/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/storage/version.h"

#include "model/document/attribute-check.h"
#include "model/document/graph.h"
#include "model/expr/cycle.h"
#include "model/expr/family.h"
#include "model/expr/parser.h"
#include "model/expr/units.h"

/* Only the names matter: they tell a division by a parameter from a rate. */
static TaktScope *parameter_names(TaktDocument *document)
{
    TaktScope *names = takt_scope_new();
    takt_scope_set_time_unit(names, NULL, TRUE);
    const GPtrArray *parameters = takt_document_list(document, TAKT_ELEMENT_PARAMETER);
    for (guint i = 0; i < parameters->len; i++)
        takt_scope_set(names, takt_element_id(parameters->pdata[i]), 0);
    return names;
}

/* A study's axis is NAME=VALUES. */
static gboolean axis_has_units(const char *axis, const TaktScope *names)
{
    const char *equals = strrchr(axis, '=');
    g_auto(GStrv) values = g_strsplit_set(equals ? equals + 1 : "", ":,", -1);
    for (char **value = values; *value; value++)
        if (takt_text_has_units(*value, FALSE, names))
            return TRUE;
    return FALSE;
}

static gboolean has_units(const TaktAttribute *attribute, const char *value, const TaktScope *names)
{
    if (attribute->type == TAKT_VALUE_TEXT)
        return g_strv_contains((const char *[]){"x", "curves", NULL}, attribute->name) &&
               axis_has_units(value, names);
    gboolean is_program = attribute->type == TAKT_VALUE_CONTENT;
    return (is_program || takt_value_is_expression(attribute)) &&
           takt_text_has_units(value, is_program, names);
}

/* In version 1, "size" can only be a parameter. */
static gboolean uses_batch_size(const TaktExpr *time, const TaktScope *names)
{
    double unused;
    return takt_expr_uses(time, "size") && !takt_scope_get(names, "size", &unused);
}

static guint version_of_value(const TaktAttribute *attribute, const char *value,
                              const TaktScope *names)
{
    if (has_units(attribute, value, names))
        return 2;
    if (attribute->may_be_unbounded && takt_value_is_unbounded(value))
        return 2;
    if (g_str_equal(attribute->name, "tokens") && g_str_equal(value, "0"))
        return 2;
    g_autoptr(TaktExpr) time =
        attribute->type == TAKT_VALUE_TIME ? takt_expr_parse(value, NULL) : NULL;
    return time && (takt_time_needs_format_2(time) || takt_expr_has_cycle(time) ||
                    uses_batch_size(time, names))
               ? MAX(attribute->since, 2)
               : MAX(attribute->since, 1);
}

static guint version_of_element(const TaktElement *element, const TaktScope *names)
{
    const TaktElementInfo *info = takt_schema_element(element->type);
    guint version = 1;
    for (guint i = 0; i < info->n_attributes; i++) {
        guint needed = element->values[i]
                           ? version_of_value(&info->attributes[i], element->values[i], names)
                           : 1;
        version = MAX(version, needed);
    }
    return version;
}

static gboolean repeats_a_credit(TaktDocument *document)
{
    const GPtrArray *credits = takt_document_list(document, TAKT_ELEMENT_CREDIT);
    g_autoptr(GHashTable) pairs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < credits->len; i++)
        if (!g_hash_table_add(pairs, g_strconcat(takt_element_get(credits->pdata[i], "from"), "\n",
                                                 takt_element_get(credits->pdata[i], "to"), NULL)))
            return TRUE;
    return FALSE;
}

guint takt_document_format_version(TaktDocument *document)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), TAKT_FORMAT_VERSION);

    g_autoptr(TaktScope) names = parameter_names(document);
    g_autoptr(TaktGraph) graph = takt_graph_new(document);
    guint version = graph->n_back_links > 0 || repeats_a_credit(document) ? 2 : 1;
    for (guint type = 0; type < TAKT_N_ELEMENT_TYPES; type++) {
        const GPtrArray *elements = takt_document_list(document, type);
        for (guint i = 0; i < elements->len; i++) {
            guint needed = version_of_element(elements->pdata[i], names);
            version = MAX(version, needed);
        }
    }
    return version;
}
