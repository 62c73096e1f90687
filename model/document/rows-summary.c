/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/document/rows-summary.h"

#include "model/document/rows.h"

#include <glib/gi18n.h>

static void append_class_row(GString *text, const TaktElement *row)
{
    const TaktElementInfo *info = takt_schema_element(row->type);
    const char *separator = ": ";
    g_string_append(text, takt_element_get(row, "class"));
    for (guint i = 0; i < info->n_attributes; i++) {
        if (!row->values[i] || info->attributes[i].required)
            continue;
        g_string_append_printf(text, "%s%s %s", separator, _(info->attributes[i].label),
                               row->values[i]);
        separator = ", ";
    }
}

char *takt_rows_summary(const TaktElement *element)
{
    g_return_val_if_fail(element != NULL, NULL);

    g_autoptr(GPtrArray) rows = takt_element_rows(element);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < rows->len; i++) {
        const TaktElement *row = rows->pdata[i];
        g_string_append(text, i > 0 ? "; " : "");
        if (row->type == TAKT_ELEMENT_STEP)
            /* Translators: a calendar's step, as in: 8 at speed 0.5 */
            g_string_append_printf(text, _("%s at speed %s"), takt_element_get(row, "length"),
                                   takt_element_get(row, "speed"));
        else
            append_class_row(text, row);
    }
    return g_string_free(text, FALSE);
}
