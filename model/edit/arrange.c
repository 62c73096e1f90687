/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each connected part is drawn in layers, which are sorted by the mean row of each station's
 * neighbours, as in Sugiyama, Tagawa and Toda's method. Tall layers take several columns. The parts
 * are then packed into the shape of a screen, tallest first. All is in columns and rows until the
 * end. */
#include "model/edit/arrange.h"

#include <math.h>

#define MARGIN 40.0
#define SCREEN_WIDTH 1200.0
#define SCREEN_HEIGHT 750.0
#define COLUMNS_PER_ROW (SCREEN_WIDTH / SCREEN_HEIGHT * TAKT_ROW_STEP / TAKT_COLUMN_STEP)
#define READABLE_ZOOM 0.4
#define MIN_GAIN 1.3
#define SWEEPS 8
#define MAX_UNWRAPPED_ROWS 12
#define MAX_UNFOLDED_COLUMNS 16
#define MAX_FOLDED_ROWS 3

typedef struct {
    guint *stations;
    guint count;
    guint columns;
    guint rows;
} Part;

typedef struct {
    const TaktGraph *graph;
    guint *layer;
    double *key; /* what orders a layer */
    TaktPoint *cells;
} Arranger;

static guint neighbour(const TaktGraph *graph, guint station, TaktDirection direction, guint which)
{
    guint link = takt_graph_link(graph, station, direction, which);
    return direction == TAKT_DOWNSTREAM ? graph->to[link] : graph->from[link];
}

/* As early as possible; then a station moves up to its successors where that shortens more links
 * than it stretches. */
static void assign_layers(const Arranger *self)
{
    const TaktGraph *graph = self->graph;
    for (guint done = 0; done < graph->n_stations; done++) {
        guint i = graph->order[done];
        for (guint j = 0; j < takt_graph_degree(graph, i, TAKT_UPSTREAM); j++)
            if (!graph->is_back[takt_graph_link(graph, i, TAKT_UPSTREAM, j)])
                self->layer[i] =
                    MAX(self->layer[i], self->layer[neighbour(graph, i, TAKT_UPSTREAM, j)] + 1);
    }
    for (guint done = graph->n_stations; done-- > 0;) {
        guint i = graph->order[done], nearest = G_MAXUINT;
        for (guint j = 0; j < takt_graph_degree(graph, i, TAKT_DOWNSTREAM); j++)
            if (!graph->is_back[takt_graph_link(graph, i, TAKT_DOWNSTREAM, j)])
                nearest = MIN(nearest, self->layer[neighbour(graph, i, TAKT_DOWNSTREAM, j)]);
        if (nearest != G_MAXUINT && takt_graph_degree(graph, i, TAKT_DOWNSTREAM) >
                                        takt_graph_degree(graph, i, TAKT_UPSTREAM))
            self->layer[i] = nearest - 1;
    }
}

/* Breadth first from `start`, along links in both directions. */
static Part collect_part(const Arranger *self, guint start, guint *stations, gboolean *seen)
{
    Part part = {.stations = stations, .count = 1};
    stations[0] = start;
    seen[start] = TRUE;
    for (guint done = 0; done < part.count; done++) {
        self->key[stations[done]] = done;
        for (TaktDirection way = TAKT_DOWNSTREAM; way <= TAKT_UPSTREAM; way++) {
            for (guint j = 0; j < takt_graph_degree(self->graph, stations[done], way); j++) {
                guint next = neighbour(self->graph, stations[done], way, j);
                if (!seen[next])
                    stations[part.count++] = next;
                seen[next] = TRUE;
            }
        }
    }
    return part;
}

static int compare_stations(gconstpointer a, gconstpointer b, gpointer data)
{
    const Arranger *self = data;
    guint first = *(const guint *)a, second = *(const guint *)b;
    if (self->layer[first] != self->layer[second])
        return self->layer[first] < self->layer[second] ? -1 : 1;
    return (self->key[first] > self->key[second]) - (self->key[first] < self->key[second]);
}

static guint layer_size(const Arranger *self, const Part *part, guint start)
{
    guint end = start;
    while (end < part->count &&
           self->layer[part->stations[end]] == self->layer[part->stations[start]])
        end++;
    return end - start;
}

/* Layer by layer from the left, so that each follows the new order of those before it. */
static void sweep(Arranger *self, const Part *part, gboolean both_ways)
{
    for (guint start = 0, size; start < part->count; start += size) {
        guint *stations = part->stations + start;
        size = layer_size(self, part, start);
        for (guint i = 0; i < size; i++) {
            double sum = 0;
            guint count = 0;
            for (TaktDirection way = both_ways ? TAKT_DOWNSTREAM : TAKT_UPSTREAM;
                 way <= TAKT_UPSTREAM; way++)
                for (guint j = 0; j < takt_graph_degree(self->graph, stations[i], way);
                     j++, count++)
                    sum += self->key[neighbour(self->graph, stations[i], way, j)];
            if (count > 0)
                self->key[stations[i]] = sum / count;
        }
        g_qsort_with_data(stations, (int)size, sizeof(guint), compare_stations, self);
        for (guint i = 0; i < size; i++)
            self->key[stations[i]] = (i + 0.5) / size;
    }
}

static void place_layers(const Arranger *self, Part *part)
{
    guint most = MAX(MAX_UNWRAPPED_ROWS, (guint)ceil(1.5 * sqrt(part->count)));
    for (guint start = 0, size; start < part->count; start += size) {
        size = layer_size(self, part, start);
        guint columns = MAX((size + most - 1) / most, 1), rows = (size + columns - 1) / columns;
        for (guint i = 0; i < size; i++) {
            guint row = i / columns;
            self->cells[part->stations[start + i]] =
                (TaktPoint){part->columns + i % columns, row - rows / 2.0};
        }
        part->columns += columns;
        part->rows = MAX(part->rows, rows);
    }
    for (guint i = 0; i < part->count; i++)
        self->cells[part->stations[i]].y += part->rows / 2.0;
}

/* Like lines of text, with an empty row between them for the links that lead back. */
static void fold(const Arranger *self, Part *part)
{
    guint pitch = part->rows + 1,
          width = (guint)ceil(sqrt(COLUMNS_PER_ROW * part->columns * pitch));
    for (guint i = 0; i < part->count; i++) {
        TaktPoint *cell = &self->cells[part->stations[i]];
        *cell = (TaktPoint){fmod(cell->x, width), cell->y + floor(cell->x / width) * pitch};
    }
    part->rows = (part->columns + width - 1) / width * pitch - 1;
    part->columns = width;
}

static void arrange_part(Arranger *self, Part *part, gboolean folds)
{
    g_qsort_with_data(part->stations, (int)part->count, sizeof(guint), compare_stations, self);
    for (guint i = 0; i < SWEEPS; i++)
        sweep(self, part, i > 0);
    place_layers(self, part);
    if (folds && part->columns > MAX_UNFOLDED_COLUMNS && part->rows <= MAX_FOLDED_ROWS)
        fold(self, part);
}

static int compare_parts(gconstpointer a, gconstpointer b)
{
    const Part *first = a, *second = b;
    if (first->rows != second->rows)
        return first->rows > second->rows ? -1 : 1;
    return (first->columns < second->columns) - (first->columns > second->columns);
}

/* The highest place, and of those the leftmost, where `columns` fit below the `filled` rows. */
static TaktPoint find_room(const guint *filled, guint width, guint columns)
{
    TaktPoint best = {0, INFINITY};
    for (guint left = 0; left + columns <= width; left++) {
        guint top = 0;
        for (guint i = left; i < left + columns && top < best.y; i++)
            top = MAX(top, filled[i]);
        if (top < best.y)
            best = (TaktPoint){left, top};
    }
    return best;
}

static void pack(const Arranger *self, GArray *parts)
{
    double area = 0;
    guint width = 1;
    g_array_sort(parts, compare_parts);
    for (guint i = 0; i < parts->len; i++) {
        const Part *part = &g_array_index(parts, Part, i);
        area += (double)part->columns * part->rows;
        width = MAX(width, part->columns);
    }
    width = MAX(width, (guint)ceil(sqrt(COLUMNS_PER_ROW * area)));
    g_autofree guint *filled = g_new0(guint, width);
    for (guint i = 0; i < parts->len; i++) {
        const Part *part = &g_array_index(parts, Part, i);
        TaktPoint corner = find_room(filled, width, part->columns);
        for (guint j = 0; j < part->columns; j++)
            filled[(guint)corner.x + j] = (guint)corner.y + part->rows;
        for (guint j = 0; j < part->count; j++) {
            TaktPoint *cell = &self->cells[part->stations[j]];
            *cell = (TaktPoint){MARGIN + (corner.x + cell->x) * TAKT_COLUMN_STEP,
                                MARGIN + (corner.y + cell->y) * TAKT_ROW_STEP};
        }
    }
}

static TaktPoint *arrange(const TaktGraph *graph, gboolean folds)
{
    guint count = graph->n_stations;
    g_autofree guint *layer = g_new0(guint, count), *sorted = g_new0(guint, count);
    g_autofree double *key = g_new0(double, count);
    g_autofree gboolean *seen = g_new0(gboolean, count);
    g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(Part));
    Arranger self = {.graph = graph, .layer = layer, .key = key, .cells = g_new0(TaktPoint, count)};
    assign_layers(&self);
    for (guint i = 0, used = 0; i < count; i++) {
        if (seen[i])
            continue;
        Part part = collect_part(&self, i, sorted + used, seen);
        arrange_part(&self, &part, folds);
        g_array_append_val(parts, part);
        used += part.count;
    }
    pack(&self, parts);
    return self.cells;
}

static double fitted_zoom(const TaktPoint *points, guint count)
{
    TaktPoint least = points[0], most = points[0];
    for (guint i = 1; i < count; i++) {
        least = (TaktPoint){fmin(least.x, points[i].x), fmin(least.y, points[i].y)};
        most = (TaktPoint){fmax(most.x, points[i].x), fmax(most.y, points[i].y)};
    }
    return fmin(SCREEN_WIDTH / (most.x - least.x + TAKT_COLUMN_STEP),
                SCREEN_HEIGHT / (most.y - least.y + TAKT_ROW_STEP));
}

gboolean takt_arrange_if_better(const TaktGraph *graph, TaktPoint *points, gboolean folds)
{
    g_return_val_if_fail(graph != NULL && graph->n_stations > 0 && points != NULL, FALSE);

    double zoom = fitted_zoom(points, graph->n_stations);
    if (zoom >= READABLE_ZOOM)
        return FALSE;
    g_autofree TaktPoint *compact = arrange(graph, folds);
    if (fitted_zoom(compact, graph->n_stations) < MIN_GAIN * zoom)
        return FALSE;
    memcpy(points, compact, graph->n_stations * sizeof *points);
    return TRUE;
}
