/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The short texts of a diagram, laid out once and drawn many times. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef enum {
    TAKT_FONT_NAME,
    TAKT_FONT_DETAIL,
    TAKT_FONT_TAG,
    TAKT_FONT_NOTE,
    TAKT_N_FONTS,
} TaktDiagramFont;

typedef struct TaktTextCache TaktTextCache;

TaktTextCache *takt_text_cache_new(void);
void takt_text_cache_free(TaktTextCache *text_cache);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktTextCache, takt_text_cache_free)

/* A text wider than `room` is set a little smaller, and then cut short with an ellipsis. */
double takt_text_cache_width(TaktTextCache *text_cache, TaktDiagramFont font, const char *text,
                             int room);

/* Draws in the current colour, with the middle of the text at `x`, `y`. */
void takt_text_cache_draw(TaktTextCache *text_cache, cairo_t *cr, TaktDiagramFont font,
                          const char *text, int room, double x, double y);
