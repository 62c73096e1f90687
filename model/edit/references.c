/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/edit/references.h"

#include "model/document/rows.h"

/* Returns whether the row still says anything. */
static gboolean strip_row(TaktElement *row, TaktValueTest test, gconstpointer data,
                          gboolean *changed)
{
    const TaktElementInfo *info = takt_schema_element(row->type);
    gboolean stripped = FALSE, has_value = FALSE, is_complete = TRUE;
    for (guint i = 0; i < info->n_attributes; i++) {
        const TaktAttribute *attribute = &info->attributes[i];
        if (row->values[i] && test(attribute, row->values[i], data)) {
            takt_element_put(row, attribute->name, NULL);
            stripped = TRUE;
        }
        has_value |= row->values[i] && !attribute->required;
        is_complete &= row->values[i] || !attribute->required;
    }
    *changed |= stripped;
    return !stripped || (has_value && is_complete);
}

void takt_remove_from_rows(TaktDocument *document, TaktElement *element, TaktValueTest test,
                           gconstpointer data)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(document) && element != NULL && test != NULL);

    g_autoptr(GPtrArray) rows = takt_element_rows(element);
    gboolean changed = FALSE;
    for (guint i = rows->len; i-- > 0;)
        if (!strip_row(rows->pdata[i], test, data, &changed))
            g_ptr_array_remove_index(rows, i);
    if (!changed)
        return;
    g_autofree char *text = takt_rows_to_text(rows);
    takt_document_set(document, element, takt_schema_rows(element->type)->name, text);
}

static gboolean dangles(const TaktAttribute *attribute, const char *value, gconstpointer document)
{
    return attribute->type == TAKT_VALUE_REFERENCE && attribute->target != TAKT_ELEMENT_STATION &&
           !takt_document_find((TaktDocument *)document, attribute->target, value);
}

static void clear_element(TaktDocument *document, TaktElement *element)
{
    const TaktElementInfo *info = takt_schema_element(element->type);
    for (guint i = 0; i < info->n_attributes; i++) {
        const TaktAttribute *attribute = &info->attributes[i];
        if (element->values[i] && attribute->type == TAKT_VALUE_ROWS)
            takt_remove_from_rows(document, element, dangles, document);
        if (!element->values[i] || !dangles(attribute, element->values[i], document))
            continue;
        if (element->type == TAKT_ELEMENT_CREDIT) {
            takt_document_remove(document, element);
            return;
        }
        takt_document_set(document, element, attribute->name, NULL);
    }
}

void takt_clear_dangling_references(TaktDocument *document)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(document));

    for (TaktElementType type = TAKT_ELEMENT_STATION; type <= TAKT_ELEMENT_CREDIT; type++) {
        const GPtrArray *elements = takt_document_list(document, type);
        for (guint i = elements->len; i-- > 0;)
            clear_element(document, elements->pdata[i]);
    }
}
