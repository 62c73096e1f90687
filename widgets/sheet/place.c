/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sheet/place.h"

TaktSheetPlace *takt_sheet_place_new(TaktDocument *document, TaktElementType type)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);

    TaktSheetPlace *place = g_new(TaktSheetPlace, 1);
    *place = (TaktSheetPlace){.document = document,
                              .type = type,
                              .elements = g_ptr_array_new(),
                              .attributes = g_ptr_array_new()};
    return place;
}

void takt_sheet_place_free(TaktSheetPlace *place)
{
    g_ptr_array_unref(place->elements);
    g_ptr_array_unref(place->attributes);
    g_free(place);
}

gboolean takt_sheet_is_name(const TaktAttribute *attribute)
{
    return attribute && attribute->required &&
           (attribute->type == TAKT_VALUE_ID || attribute->type == TAKT_VALUE_REFERENCE);
}
