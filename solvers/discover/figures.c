/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/discover/figures.h"

#include "model/base/number.h"

#include <math.h>

const char *const takt_share_names[TAKT_N_SHARES] = {"busy", "blocked", "starved"};

typedef struct {
    double end, start;
} Life;

/* In the order of their ends. */
static GArray *find_lives(const GArray *spans, const TaktRunShape *shape)
{
    GArray *lives = g_array_sized_new(FALSE, FALSE, sizeof(Life), shape->n_items);
    g_array_set_size(lives, shape->n_items);
    Life *all = (Life *)lives->data;
    for (guint i = 0; i < shape->n_items; i++)
        all[i] = (Life){-INFINITY, INFINITY};
    for (guint i = 0; i < spans->len; i++) {
        const TaktRunSpan *span = &g_array_index(spans, TaktRunSpan, i);
        all[span->item].start = fmin(all[span->item].start, span->start);
        all[span->item].end = fmax(all[span->item].end, span->leave);
    }
    guint count = 0;
    for (guint i = 0; i < shape->n_items; i++)
        if (isfinite(all[i].end) && !(shape->is_cut && shape->is_cut[i]))
            all[count++] = all[i];
    g_array_set_size(lives, count);
    g_array_sort(lives, takt_compare_doubles);
    return g_array_set_size(lives, MIN(count, shape->n_finished));
}

static double part_within(double start, double end, double from, double to)
{
    return fmax(0, fmin(end, to) - fmax(start, from));
}

TaktRunFigures *takt_run_measure(const GArray *spans, const TaktRunShape *shape)
{
    g_return_val_if_fail(spans != NULL && shape != NULL, NULL);

    TaktRunFigures *figures =
        g_malloc0(sizeof *figures + (gsize)shape->n_stations * sizeof figures->shares[0]);
    g_autoptr(GArray) found = find_lives(spans, shape);
    const Life *lives = (const Life *)found->data;
    guint first = shape->is_whole ? 0 : found->len / 10, last = found->len - 1 - first;
    double from = found->len ? lives[first].end : 0, to = found->len ? lives[last].end : 0;
    for (guint i = 0; shape->is_whole && i < found->len; i++)
        from = fmin(from, lives[i].start);
    if (found->len < 2 || to <= from) {
        figures->cycle_time = figures->latency = figures->length = NAN;
        return figures;
    }
    figures->length = to - from;
    figures->cycle_time = (to - from) / (last - first + shape->is_whole);
    for (guint i = first; i <= last; i++)
        figures->latency += (lives[i].end - lives[i].start) / (last - first + 1);
    for (guint i = 0; i < spans->len; i++) {
        const TaktRunSpan *span = &g_array_index(spans, TaktRunSpan, i);
        double *shares = figures->shares[span->station];
        double all = shape->capacities[span->station] * (to - from);
        shares[TAKT_SHARE_BUSY] += part_within(span->start, span->finish, from, to) / all;
        shares[TAKT_SHARE_BLOCKED] += part_within(span->finish, span->leave, from, to) / all;
    }
    for (guint i = 0; i < shape->n_stations; i++) {
        double *shares = figures->shares[i];
        shares[TAKT_SHARE_STARVED] =
            fmax(0, 1 - shares[TAKT_SHARE_BUSY] - shares[TAKT_SHARE_BLOCKED]);
    }
    return figures;
}
