/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/storage/assemble.h"

#include "model/base/error.h"
#include "model/base/limits.h"
#include "model/document/look-up.h"

#include <glib/gi18n.h>

/* Puts the element and its place before the message, and returns FALSE. */
static gboolean fail_at(const TaktElement *element, const char *path, GError **error)
{
    g_autofree char *subject = takt_element_describe(element);
    g_prefix_error(error, "%s: ", subject);
    takt_error_add_place(error, path, element->line);
    return FALSE;
}

static const TaktElement *find_body(const GPtrArray *elements, const char *path, GError **error)
{
    const TaktElement *body = NULL;
    for (guint i = 0; i < elements->len; i++) {
        const TaktElement *element = elements->pdata[i];
        if (!takt_schema_is_body(element->type))
            continue;
        if (body) {
            g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                        _("a document describes one system, and line %u has one already"),
                        body->line);
            fail_at(element, path, error);
            return NULL;
        }
        body = element;
    }
    if (!body) {
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                    _("<takt> needs a <pipeline>, <network>, <shared-logic> or <program>"));
        takt_error_add_place(error, path,
                             elements->len ? ((TaktElement *)elements->pdata[0])->line : 0);
    }
    return body;
}

static void overwrite(TaktElement *target, const TaktElement *source)
{
    const TaktElementInfo *info = takt_schema_element(source->type);
    target->line = source->line;
    target->comments = g_strdupv(source->comments);
    for (guint i = 0; i < info->n_attributes; i++)
        takt_element_put(target, info->attributes[i].name, source->values[i]);
}

static gboolean add(TaktDocument *document, TaktElement *element, GError **error)
{
    const TaktElement *twin = takt_document_find(document, element->type, takt_element_id(element));
    if (twin)
        return takt_fail(error, TAKT_ERROR_INVALID, _("line %u has this name too; rename one"),
                         twin->line);
    if (element->type == TAKT_ELEMENT_STATION &&
        takt_document_list(document, element->type)->len >= TAKT_MAX_STATIONS)
        return takt_fail(error, TAKT_ERROR_LIMIT, _("a pipeline may have at most %d stations"),
                         TAKT_MAX_STATIONS);
    if (element->type == TAKT_ELEMENT_ROOT || takt_schema_is_body(element->type))
        overwrite(takt_document_list(document, element->type)->pdata[0], element);
    else
        takt_document_append(document, takt_element_ref(element));
    return TRUE;
}

static gboolean check_connections(TaktDocument *document, TaktElementType type, const char *path,
                                  GError **error)
{
    const GPtrArray *list = takt_document_list(document, type);
    g_autoptr(GHashTable) pairs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < list->len; i++) {
        const TaktElement *element = list->pdata[i];
        const char *from = takt_element_get(element, "from"), *to = takt_element_get(element, "to");
        if (!takt_document_look_up(document, TAKT_ELEMENT_STATION, from, error) ||
            !takt_document_look_up(document, TAKT_ELEMENT_STATION, to, error))
            return fail_at(element, path, error);
        /* Two stations may have several credits, such as one for each class. */
        if (type == TAKT_ELEMENT_LINK &&
            !g_hash_table_add(pairs, g_strconcat(from, "\n", to, NULL))) {
            g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                        _("“%s” is already connected to “%s”"), from, to);
            return fail_at(element, path, error);
        }
    }
    return TRUE;
}

TaktDocument *takt_document_assemble(const GPtrArray *elements, const char *path, GError **error)
{
    g_return_val_if_fail(elements != NULL, NULL);

    const TaktElement *body = find_body(elements, path, error);
    if (!body)
        return NULL;
    g_autoptr(TaktDocument) document = takt_document_new((TaktKind)body->type);
    gboolean whole = TRUE;
    takt_document_begin(document, NULL);
    for (guint i = 0; i < elements->len && whole; i++)
        whole =
            add(document, elements->pdata[i], error) || fail_at(elements->pdata[i], path, error);
    takt_document_commit(document);
    takt_document_clear_history(document);
    takt_document_set_path(document, path);

    if (!whole || !check_connections(document, TAKT_ELEMENT_LINK, path, error) ||
        !check_connections(document, TAKT_ELEMENT_CREDIT, path, error))
        return NULL;
    return g_steal_pointer(&document);
}
