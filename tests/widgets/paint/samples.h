/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Documents and pixel checks for the tests of plots and timelines. */
#pragma once

#include "model/storage/storage.h"
#include "widgets/paint/theme.h"

#include <math.h>
#include <stdlib.h>

/* `inside` is the content of the root element. */
static inline TaktDocument *sample_document(const char *inside)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *xml =
        g_strconcat("<takt version='1' time-unit='ms'>", inside, "</takt>", NULL);
    TaktDocument *document = takt_document_parse(xml, strlen(xml), NULL, &error);
    g_assert_no_error(error);
    return document;
}

/* Five stations in a line, as in the recurrence paper, but with a short run. */
#define SAMPLE_LINE                                                                                \
    "<parameter name='sd' value='30'/><parameter name='mean' value='50'/><pipeline items='300'>"   \
    "<station id='cp1' time='normal(mean, sd)'/><station id='cm1' time='normal(mean, sd)'/>"       \
    "<station id='cp2' time='normal(mean, sd)'/><station id='cm2' time='normal(mean, sd)'/>"       \
    "<station id='cp3' time='normal(mean, sd)'/>"                                                  \
    "<link from='cp1' to='cm1' buffer='1'/><link from='cm1' to='cp2' buffer='1'/>"                 \
    "<link from='cp2' to='cm2' buffer='1'/><link from='cm2' to='cp3' buffer='1'/></pipeline>"

/* Item k is at b from 10k − 6 to 10k + 4. From the second on, a works on it for 4 and is then
 * blocked for 6. */
#define SAMPLE_PAIR                                                                                \
    "<parameter name='slow' value='10'/><pipeline items='100'><station id='b' time='slow'/>"       \
    "<station id='a' label='First' time='4'/><link from='a' to='b'/></pipeline>"

static inline void sample_set_parameter(TaktDocument *document, const char *name, const char *value)
{
    takt_document_set(document, takt_document_find(document, TAKT_ELEMENT_PARAMETER, name), "value",
                      value);
}

static inline gboolean sample_pixel_is(cairo_surface_t *surface, double x, double y,
                                       TaktColor color)
{
    cairo_surface_flush(surface);
    const guint8 *row =
        cairo_image_surface_get_data(surface) + (int)y * cairo_image_surface_get_stride(surface);
    guint32 pixel = ((const guint32 *)row)[(int)x];
    const double wanted[] = {color.blue, color.green, color.red};
    for (int i = 0; i < 3; i++)
        if (fabs(((pixel >> 8 * i) & 255) - 255 * wanted[i]) > 3)
            return FALSE;
    return TRUE;
}
