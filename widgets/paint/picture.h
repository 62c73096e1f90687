/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turns any painter's work into a PNG, SVG or PDF. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef enum {
    TAKT_PICTURE_PNG,
    TAKT_PICTURE_SVG,
    TAKT_PICTURE_PDF,
} TaktPictureFormat;

typedef struct {
    double width; /* in the painter's units: points in SVG and PDF, up to 3 pixels in PNG */
    double height;
    void (*paint)(cairo_t *cr, double width, double height, gpointer data);
    gpointer data;
} TaktPicture;

/* By the file name's ending. */
gboolean takt_picture_format_for(const char *path, TaktPictureFormat *format, GError **error);

GBytes *takt_picture_render(const TaktPicture *picture, TaktPictureFormat format, GError **error);
gboolean takt_picture_save(const TaktPicture *picture, const char *path, GError **error);
