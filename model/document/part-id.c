/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/document/part-id.h"

char *takt_element_part_id(const TaktElement *element)
{
    g_return_val_if_fail(element != NULL, NULL);

    if (takt_element_id(element))
        return g_strdup(takt_element_id(element));
    return g_strconcat(takt_element_get(element, "from"), "->", takt_element_get(element, "to"),
                       NULL);
}
