/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The diagram of a switching network or of shared logic, which follows from its attributes. */
#pragma once

#include "model/evaluated/model.h"
#include "solvers/core/result.h"
#include "widgets/paint/picture.h"
#include "widgets/paint/theme.h"

typedef struct {
    const TaktModel *model;
    const TaktResult *result;    /* or NULL */
    const TaktResult *simulated; /* shown beside `result`, or NULL */
    gboolean awaits_simulation;  /* keep the room for it */
} TaktSchematic;

/* The part of the diagram that shows one attribute of the body. */
typedef struct {
    cairo_rectangle_t area;
    const char *attribute;
} TaktSchematicSpot;

gboolean takt_schematic_suits(TaktKind kind);

void takt_schematic_measure(const TaktSchematic *schematic, double *width, double *height);

/* Paints from the origin, on the theme's background. Appends to `spots` unless that is NULL; of two
 * that overlap, the later one counts. */
void takt_schematic_paint(const TaktSchematic *schematic, cairo_t *cr, const TaktTheme *theme,
                          GArray *spots);

/* The hardware alone, without words, fitted into `area`: for thumbnails. */
void takt_schematic_sketch(const TaktModel *model, cairo_t *cr, const TaktTheme *theme,
                           cairo_rectangle_t area);

/* In the theme for paper. `schematic` must outlive the picture. */
TaktPicture takt_schematic_picture(const TaktSchematic *schematic);
