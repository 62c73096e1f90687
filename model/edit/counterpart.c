/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/edit/counterpart.h"

TaktElement *takt_element_counterpart(TaktDocument *document, TaktElement *element,
                                      TaktDocument *target)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);
    g_return_val_if_fail(element != NULL, NULL);
    g_return_val_if_fail(TAKT_IS_DOCUMENT(target), NULL);

    if (target == document)
        return element;
    if (element->type == TAKT_ELEMENT_ROOT)
        return takt_document_get_root(target);
    if (takt_schema_is_body(element->type))
        return takt_document_get_body(target);
    guint index = 0;
    g_ptr_array_find((GPtrArray *)takt_document_list(document, element->type), element, &index);
    return takt_document_list(target, element->type)->pdata[index];
}
