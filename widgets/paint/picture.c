/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/picture.h"

#include "model/base/error.h"
#include "model/base/file.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <math.h>

/* A PNG is scaled down to stay within cairo's limit on a side, and within 160 MB. */
#define PNG_SCALE 3.0
#define PNG_MAX_SIDE 32000.0
#define PNG_MAX_PIXELS 40e6

gboolean takt_picture_format_for(const char *path, TaktPictureFormat *format, GError **error)
{
    g_return_val_if_fail(path != NULL, FALSE);
    g_return_val_if_fail(format != NULL, FALSE);

    static const char *const endings[] = {
        [TAKT_PICTURE_PNG] = ".png", [TAKT_PICTURE_SVG] = ".svg", [TAKT_PICTURE_PDF] = ".pdf"};
    g_autofree char *lower = g_ascii_strdown(path, -1);
    for (guint i = 0; i < G_N_ELEMENTS(endings); i++) {
        if (g_str_has_suffix(lower, endings[i])) {
            *format = i;
            return TRUE;
        }
    }
    return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                     _("%s: a picture’s name must end in .png, .svg or .pdf"), path);
}

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *new_surface(double width, double height, TaktPictureFormat format,
                                    GByteArray *bytes)
{
    if (format == TAKT_PICTURE_SVG)
        return cairo_svg_surface_create_for_stream(append_bytes, bytes, width, height);
    if (format == TAKT_PICTURE_PDF)
        return cairo_pdf_surface_create_for_stream(append_bytes, bytes, width, height);

    double scale = fmin(PNG_SCALE, fmin(PNG_MAX_SIDE / fmax(width, height),
                                        sqrt(PNG_MAX_PIXELS / (width * height))));
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)ceil(width * scale), (int)ceil(height * scale));
    cairo_surface_set_device_scale(surface, scale, scale);
    return surface;
}

GBytes *takt_picture_render(const TaktPicture *picture, TaktPictureFormat format, GError **error)
{
    g_return_val_if_fail(picture != NULL, NULL);

    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *surface = new_surface(picture->width, picture->height, format, bytes);
    cairo_t *cr = cairo_create(surface);
    picture->paint(cr, picture->width, picture->height, picture->data);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    if (status == CAIRO_STATUS_SUCCESS && format == TAKT_PICTURE_PNG)
        status = cairo_surface_write_to_png_stream(surface, append_bytes, bytes);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);

    if (status != CAIRO_STATUS_SUCCESS) {
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_LIMIT, _("the picture cannot be drawn: %s"),
                    cairo_status_to_string(status));
        return NULL;
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

gboolean takt_picture_save(const TaktPicture *picture, const char *path, GError **error)
{
    g_return_val_if_fail(picture != NULL, FALSE);
    g_return_val_if_fail(path != NULL, FALSE);

    TaktPictureFormat format;
    if (!takt_picture_format_for(path, &format, error))
        return FALSE;
    g_autoptr(GBytes) bytes = takt_picture_render(picture, format, error);
    return bytes &&
           takt_file_write(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}
