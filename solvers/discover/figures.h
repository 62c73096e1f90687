/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The figures of one run, from its spans. A log and a run of its model are measured by this same
 * code, so a short or unsettled run is compared with one like it. */
#pragma once

#include <glib.h>

typedef struct {
    guint item, station;
    double start, finish, leave;
} TaktRunSpan;

typedef enum {
    TAKT_SHARE_BUSY,
    TAKT_SHARE_BLOCKED,
    TAKT_SHARE_STARVED,
    TAKT_N_SHARES
} TaktShare;

/* The name of each one's metric. */
extern const char *const takt_share_names[TAKT_N_SHARES];

typedef struct {
    double cycle_time, latency; /* NAN with too few items */
    double length;              /* of the time that was measured */
    double shares[][TAKT_N_SHARES];
} TaktRunFigures;

typedef struct {
    guint n_items, n_stations;
    const double *capacities; /* by station: the items that it can hold at once */
    const gboolean *is_cut;   /* by item: only a part of its way is known; or NULL */
    guint n_finished;         /* only so many items count, the first to finish */
    gboolean is_whole;        /* all items are there at the start, so all of the run counts */
} TaktRunShape;

/* Over the whole run, or the time between the first and the last tenth of the items to finish. Free
 * with g_free(). */
TaktRunFigures *takt_run_measure(const GArray *spans, const TaktRunShape *shape);
