/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/common/warm-up.h"

#include "solvers/core/figures.h"
#include "solvers/numerics/statistics.h"

#include <math.h>

#define MAX_PILOT_LENGTH 50000

/* A warm-up that takes most of the half that MSER may drop probably goes on beyond the pilot. */
#define SUSPECT_SHARE 0.4

guint64 takt_warm_up_chosen(const TaktPipeline *pipeline, const TaktRun *run)
{
    g_return_val_if_fail(pipeline != NULL && run != NULL, 0);
    g_return_val_if_fail(run->warm_up_share >= 0 && run->warm_up_share < 1, 0);

    guint64 items = (guint64)round(run->warm_up_share * (double)pipeline->items);
    return pipeline->duration > 0 ? 0 : MIN(items, pipeline->items - 1);
}

TaktPilot *takt_pilot_new(const TaktPipeline *pipeline)
{
    g_return_val_if_fail(pipeline != NULL, NULL);

    gsize n_batches =
        takt_is_job(pipeline) ? 0 : MIN(pipeline->items, MAX_PILOT_LENGTH) / TAKT_MSER_BATCH;
    TaktPilot *pilot = g_new(TaktPilot, 1);
    *pilot = (TaktPilot){
        .items = n_batches * TAKT_MSER_BATCH,
        .run_items = pipeline->items,
        .n_batches = n_batches,
        .releases = g_new0(double, n_batches),
        .latencies = g_new0(double, n_batches),
    };
    return pilot;
}

void takt_pilot_free(TaktPilot *pilot)
{
    g_free(pilot->releases);
    g_free(pilot->latencies);
    g_free(pilot);
}

void takt_pilot_record(TaktPilot *pilot, guint64 item, double release, double latency)
{
    if (item >= pilot->items)
        return;
    pilot->latencies[item / TAKT_MSER_BATCH] += latency;
    if (item % TAKT_MSER_BATCH == TAKT_MSER_BATCH - 1)
        pilot->releases[item / TAKT_MSER_BATCH] += release;
}

void takt_pilot_end(TaktPilot *pilot, guint64 items)
{
    g_return_if_fail(pilot != NULL);

    pilot->n_batches = MIN(pilot->n_batches, items / TAKT_MSER_BATCH);
}

guint64 takt_pilot_warm_up(const TaktPilot *pilot, gboolean has_latency)
{
    g_return_val_if_fail(pilot != NULL, 0);

    g_autofree double *gaps = g_new(double, pilot->n_batches);
    for (gsize i = 0; i < pilot->n_batches; i++)
        gaps[i] = pilot->releases[i] - (i ? pilot->releases[i - 1] : 0);
    gsize dropped = takt_mser(gaps, pilot->n_batches);
    if (has_latency) {
        gsize for_latency = takt_mser(pilot->latencies, pilot->n_batches);
        dropped = MAX(dropped, for_latency);
    }
    guint64 items = dropped * TAKT_MSER_BATCH;
    return (double)dropped > SUSPECT_SHARE * (double)pilot->n_batches
               ? MAX(items, (guint64)(TAKT_WARM_UP_SHARE * (double)pilot->run_items))
               : items;
}
