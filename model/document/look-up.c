/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/document/look-up.h"

#include "model/base/error.h"

#include <glib/gi18n.h>

static void fail_missing(TaktElementType type, const char *id, GError **error)
{
    if (type == TAKT_ELEMENT_RESOURCE)
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID, _("there is no resource “%s”"), id);
    else if (type == TAKT_ELEMENT_CLASS)
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID, _("there is no class “%s”"), id);
    else if (type == TAKT_ELEMENT_CALENDAR)
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID, _("there is no calendar “%s”"), id);
    else
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID, _("there is no station “%s”"), id);
}

TaktElement *takt_document_look_up(TaktDocument *document, TaktElementType type, const char *id,
                                   GError **error)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document) && id != NULL, NULL);

    TaktElement *found = takt_document_find(document, type, id);
    if (found)
        return found;
    const GPtrArray *elements = takt_document_list(document, type);
    g_autofree const char **ids = g_new0(const char *, elements->len + 1);
    for (guint i = 0; i < elements->len; i++)
        ids[i] = takt_element_id(elements->pdata[i]);
    fail_missing(type, id, error);
    takt_error_suggest(error, id, ids);
    return NULL;
}
