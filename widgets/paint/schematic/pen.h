/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The strokes and words that schematics are made of. */
#pragma once

#include "widgets/paint/schematic/schematic.h"
#include "widgets/paint/text.h"

#define TAKT_SCHEMATIC_MARGIN 16.0

typedef enum {
    TAKT_PEN_PLAIN,
    TAKT_PEN_DIM,
    TAKT_PEN_SMALL,
    TAKT_PEN_BOLD,
    TAKT_N_PEN_STYLES,
} TaktPenStyle;

typedef struct {
    const TaktSchematic *schematic;
    cairo_t *cr;
    const TaktTheme *theme;
    GArray *spots;
    gboolean mute; /* words are left out */
    PangoLayout *layouts[TAKT_N_PEN_STYLES];
} TaktPen;

typedef struct {
    void (*measure)(const TaktSchematic *schematic, double *width, double *height);
    void (*paint)(const TaktPen *pen);
    void (*sketch)(const TaktPen *pen, cairo_rectangle_t area);
} TaktSchematicPainter;

/* Ending restores the state of `cr`. */
TaktPen takt_pen_begin(const TaktSchematic *schematic, cairo_t *cr, const TaktTheme *theme,
                       GArray *spots);
void takt_pen_end(TaktPen *pen);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TaktPen, takt_pen_end)

/* The text's middle is at `y`; `align` is as for takt_text_draw(). Returns the area it covers. */
cairo_rectangle_t takt_pen_write(const TaktPen *pen, TaktPenStyle style, double x, double y,
                                 double align, const char *format, ...) G_GNUC_PRINTF(6, 7);

/* In the middle of `area`, readable on `fill`; left out if it does not fit. */
void takt_pen_write_centered(const TaktPen *pen, cairo_rectangle_t area, TaktColor fill,
                             const char *text);

void takt_pen_box(const TaktPen *pen, cairo_rectangle_t area, TaktColor fill);
void takt_pen_line(const TaktPen *pen, double x1, double y1, double x2, double y2);
void takt_pen_arrow(const TaktPen *pen, double x1, double y1, double x2, double y2);

/* A row of `places` cells, of which `filled` are taken from the right. */
void takt_pen_queue(const TaktPen *pen, cairo_rectangle_t area, guint places, double filled,
                    TaktColor fill);

/* Makes `area` stand for the attribute, and returns it. */
cairo_rectangle_t takt_pen_spot(const TaktPen *pen, const char *attribute, cairo_rectangle_t area);

/* `value` with the document's time unit. */
char *takt_pen_quantity(const TaktPen *pen, double value, TaktUnit unit);

/* The results to show, one under the other: none, one or two. The second may be still to come. */
guint takt_schematic_n_results(const TaktSchematic *schematic);
const TaktResult *takt_schematic_result(const TaktSchematic *schematic, guint index);
const char *takt_schematic_result_title(const TaktSchematic *schematic, guint index);
