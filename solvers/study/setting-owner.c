/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/study/setting-owner.h"

#include "model/document/part-id.h"
#include "model/document/rows.h"

char *takt_setting_owner_name(const TaktElement *element)
{
    g_autofree char *id = takt_element_part_id(element);
    return g_strjoin(
        ".", id, element->type == TAKT_ELEMENT_CREDIT ? takt_element_peek(element, "class") : NULL,
        NULL);
}

char *takt_setting_row_owner_name(const char *parent, const TaktElement *row, guint index)
{
    return row->type == TAKT_ELEMENT_STEP
               ? g_strdup_printf("%s.%u", parent, index + 1)
               : g_strconcat(parent, ".", takt_element_get(row, "class"), NULL);
}

static TaktElement *find_row(const TaktElement *parent, const char *name, const char *owner)
{
    if (!takt_schema_rows(parent->type) || !g_str_has_prefix(owner, name))
        return NULL;
    g_autoptr(GPtrArray) rows = takt_element_rows(parent);
    for (guint i = 0; i < rows->len; i++) {
        g_autofree char *own = takt_setting_row_owner_name(name, rows->pdata[i], i);
        if (g_str_equal(own, owner))
            return takt_element_ref(rows->pdata[i]);
    }
    return NULL;
}

TaktElement *takt_setting_find_owner(TaktDocument *document, const char *owner,
                                     const char *attribute)
{
    for (int type = TAKT_ELEMENT_CALENDAR; type >= TAKT_ELEMENT_STATION; type--) {
        const GPtrArray *elements = takt_document_list(document, type);
        gboolean has_it = type == TAKT_ELEMENT_STATION || takt_schema_attribute(type, attribute);
        for (guint i = 0; i < elements->len; i++) {
            g_autofree char *name = takt_setting_owner_name(elements->pdata[i]);
            TaktElement *found = has_it && g_str_equal(name, owner)
                                     ? takt_element_ref(elements->pdata[i])
                                     : find_row(elements->pdata[i], name, owner);
            if (found)
                return found;
        }
    }
    return NULL;
}
