/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/evaluated/reader.h"

#include "model/document/attribute-check.h"
#include "model/evaluated/lint.h"

#include <glib/gi18n.h>

/* Past this, more warnings tell the reader nothing. */
#define MAX_WARNINGS 20

TaktElement *takt_model_reader_enter(TaktModelReader *reader, TaktElementType type, guint index)
{
    reader->index = index;
    return reader->element = takt_document_list(reader->document, type)->pdata[index];
}

const char *takt_model_reader_override(TaktModelReader *reader, const char *owner, const char *name)
{
    if (!reader->offered)
        return NULL;
    char *key = owner ? g_strconcat(owner, ".", name, NULL) : g_strdup(name);
    const char *value = takt_overrides_get(reader->overrides, key);
    g_hash_table_add(reader->offered, key);
    return value;
}

static const char *find_override(TaktModelReader *reader, const char *attribute)
{
    const TaktElement *element = reader->element;
    if (element->type == TAKT_ELEMENT_PARAMETER)
        return g_str_equal(attribute, "value")
                   ? takt_model_reader_override(reader, NULL, takt_element_id(element))
                   : NULL;
    if (takt_element_id(element))
        return takt_model_reader_override(reader, takt_element_id(element), attribute);
    if (element->type == TAKT_ELEMENT_LINK || element->type == TAKT_ELEMENT_CREDIT) {
        g_autofree char *owner = g_strconcat(takt_element_get(element, "from"), "->",
                                             takt_element_get(element, "to"), NULL);
        /* "FROM->TO.CLASS.tokens" picks one of the credits between two stations. */
        const char *item_class =
            element->type == TAKT_ELEMENT_CREDIT ? takt_element_peek(element, "class") : NULL;
        g_autofree char *narrower = item_class ? g_strconcat(owner, ".", item_class, NULL) : NULL;
        const char *own = narrower ? takt_model_reader_override(reader, narrower, attribute) : NULL;
        const char *common = takt_model_reader_override(reader, owner, attribute);
        return own ? own : common;
    }
    /* "pipeline.items" always means the attribute; plain "items" yields to a parameter. */
    const char *value =
        takt_model_reader_override(reader, takt_schema_element(element->type)->tag, attribute);
    if (takt_document_find(reader->document, TAKT_ELEMENT_PARAMETER, attribute))
        return value;
    const char *plain = takt_model_reader_override(reader, NULL, attribute);
    return plain ? plain : value;
}

static const char *find_text(TaktModelReader *reader, const char *attribute)
{
    const char *override = reader->offered ? find_override(reader, attribute) : NULL;
    if (override) {
        TaktElementType type = reader->element->type;
        GError *error = NULL;
        if (takt_value_check_form(type, takt_schema_attribute(type, attribute), override, &error))
            return override;
        takt_model_reader_report(reader, attribute, error);
    }
    return takt_element_get(reader->element, attribute);
}

const char *takt_model_reader_text(TaktModelReader *reader, const char *attribute)
{
    const char *text = find_text(reader, attribute);
    if (text && reader->warnings)
        takt_lint_value(reader, attribute, text);
    return text;
}

double takt_model_reader_number_from(TaktModelReader *reader, const TaktAttribute *attribute,
                                     const char *text, double otherwise)
{
    GError *error = NULL;
    double value;
    if (text && takt_value_evaluate(attribute, text, reader->parameters, &value, &error))
        return value;
    if (error)
        takt_model_reader_report(reader, attribute->name, error);
    return otherwise;
}

double takt_model_reader_number(TaktModelReader *reader, const char *attribute, double otherwise)
{
    return takt_model_reader_number_from(reader,
                                         takt_schema_attribute(reader->element->type, attribute),
                                         takt_model_reader_text(reader, attribute), otherwise);
}

guint takt_model_reader_choice(TaktModelReader *reader, const char *attribute, guint otherwise)
{
    const char *text = takt_model_reader_text(reader, attribute);
    const char *const *choices = takt_schema_attribute(reader->element->type, attribute)->choices;
    for (guint i = 0; text && choices[i]; i++)
        if (g_str_equal(choices[i], text))
            return i;
    return otherwise;
}

gboolean takt_model_reader_is_stated(TaktModelReader *reader, const char *attribute)
{
    return takt_element_peek(reader->element, attribute) ||
           (reader->offered && find_override(reader, attribute));
}

TaktProblem *takt_model_reader_report(TaktModelReader *reader, const char *attribute, GError *error)
{
    TaktElement *element = reader->element;
    g_autofree char *subject = takt_element_describe(element);
    TaktProblem *problem = g_new(TaktProblem, 1);
    *problem = (TaktProblem){
        .element = takt_element_ref(element),
        .index = reader->index,
        .attribute = attribute,
        .line = element->line,
        .code = error->domain == TAKT_ERROR ? error->code : TAKT_ERROR_INVALID,
    };
    if (attribute)
        problem->message = g_strdup_printf("%s, %s: %s", subject, attribute, error->message);
    else if (element->type == TAKT_ELEMENT_ROOT || takt_schema_is_body(element->type))
        problem->message = g_strdup(error->message);
    else
        problem->message = g_strdup_printf("%s: %s", subject, error->message);
    g_ptr_array_add(reader->problems, problem);
    g_error_free(error);
    return problem;
}

TaktProblem *takt_model_reader_complain(TaktModelReader *reader, const char *attribute,
                                        const char *format, ...)
{
    va_list args;
    va_start(args, format);
    GError *error = g_error_new_valist(TAKT_ERROR, TAKT_ERROR_INVALID, format, args);
    va_end(args);
    return takt_model_reader_report(reader, attribute, error);
}

void takt_model_reader_warn(TaktModelReader *reader, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *warning = g_strdup_vprintf(format, args);
    va_end(args);
    if (reader->warnings->len < MAX_WARNINGS &&
        !g_ptr_array_find_with_equal_func(reader->warnings, warning, g_str_equal, NULL))
        g_ptr_array_add(reader->warnings, g_steal_pointer(&warning));
}

void takt_problem_free(TaktProblem *problem)
{
    takt_element_unref(problem->element);
    g_free(problem->message);
    g_free(problem);
}
