/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/runs/kept-order.h"

#include "solvers/pipeline/common/tally.h"
#include "solvers/pipeline/simulation/simulator.h"

#include <glib/gi18n.h>
#include <math.h>

#define MIN_COST 0.02
#define MAX_NAMES 3

/* Of one run. Every worker needs some items, or filling would hide the difference. */
#define TRIAL_SERVICES 8000
#define MAX_TRIAL_SERVICES 1e6
#define ITEMS_PER_WORKER 30
#define MIN_TRIAL_ITEMS 300

/* Pairs of runs are added until the cost is clearly above or below MIN_COST. */
#define MIN_PAIRS 4
#define MAX_PAIRS 32

static gboolean is_suspect(const TaktStation *station)
{
    return station->workers > 1 && !station->overtakes && !station->states_order &&
           takt_station_varies(station);
}

/* Lets the suspects overtake, and returns their names; NULL if there are none. */
static char *let_overtake(TaktPipeline *pipeline, double *most_workers)
{
    GString *names = g_string_new(NULL);
    for (guint i = 0, count = 0; i < pipeline->n_stations; i++) {
        TaktStation *station = &pipeline->stations[i];
        if (!is_suspect(station))
            continue;
        station->overtakes = TRUE;
        *most_workers = fmax(*most_workers, station->workers);
        if (count > 0 && count <= MAX_NAMES)
            g_string_append(names, count < MAX_NAMES ? ", " : ", …");
        if (count++ < MAX_NAMES)
            g_string_append_printf(names, _("“%s”"), station->id);
    }
    return g_string_free(names, names->len == 0);
}

typedef struct {
    TaktMean throughput; /* what overtaking gains, as a share */
    TaktMean latency;    /* what it saves */
} Gains;

static gboolean run_one(const TaktSimulationSetup *setup, const TaktRun *run, guint replication,
                        double *numbers)
{
    g_autofree TaktHistogram *latencies = takt_tally_new_histogram(setup->pipeline);
    const TaktMeasuring measuring = {
        .run = run,
        .replication = replication,
        .warm_up = setup->pipeline->items >= MIN_TRIAL_ITEMS ? setup->pipeline->items / 10 : 0,
        .long_run = setup->pipeline->items >= MIN_TRIAL_ITEMS,
        .latencies = latencies,
    };
    return takt_simulate(setup, &measuring, numbers, NULL);
}

static gboolean is_decided(const TaktMean *gain)
{
    TaktValue value = takt_mean_value(gain, TRUE);
    return fabs(value.value - MIN_COST) > value.ci95;
}

static gboolean counts(const TaktMean *gain)
{
    TaktValue value = takt_mean_value(gain, TRUE);
    return value.value > MIN_COST && value.value > value.ci95;
}

/* Without arrivals the latency is only that of full buffers, and is left out. */
static Gains try_both(const TaktPipeline *kept, const TaktPipeline *overtaking, const TaktRun *run)
{
    g_autoptr(TaktSimulationSetup) before = takt_simulation_setup_new(kept);
    g_autoptr(TaktSimulationSetup) after = takt_simulation_setup_new(overtaking);
    g_autofree double *old = g_new0(double, takt_tally_size(kept));
    g_autofree double *new = g_new0(double, takt_tally_size(kept));
    const TaktRun quiet = {.seed = run->seed, .cancellable = run->cancellable};
    gboolean is_open = takt_pipeline_has_arrivals(kept);
    Gains gains = {0};
    for (guint i = 0; i < MAX_PAIRS; i++) {
        if (!run_one(before, &quiet, i, old) || !run_one(after, &quiet, i, new))
            return (Gains){0};
        takt_mean_add(&gains.throughput, new[TAKT_TALLY_RATE] / old[TAKT_TALLY_RATE] - 1);
        takt_mean_add(&gains.latency,
                      is_open ? 1 - new[TAKT_TALLY_LATENCY] / old[TAKT_TALLY_LATENCY] : 0);
        if (i + 1 >= MIN_PAIRS && is_decided(&gains.throughput) &&
            (counts(&gains.throughput) || is_decided(&gains.latency)))
            break;
    }
    return gains;
}

char *takt_kept_order_cost(const TaktPipeline *pipeline, const TaktRun *run)
{
    g_return_val_if_fail(pipeline != NULL && run != NULL, NULL);

    double workers = 0;
    g_autoptr(TaktPipeline) overtaking = takt_pipeline_copy(pipeline);
    g_autofree char *names = let_overtake(overtaking, &workers);
    double size = (double)takt_simulation_count_nodes(pipeline);
    double items =
        fmin(fmax(fmax(TRIAL_SERVICES / size, MIN_TRIAL_ITEMS), ITEMS_PER_WORKER * workers),
             (double)pipeline->items);
    if (!names || items < 2 || items * size > MAX_TRIAL_SERVICES)
        return NULL;
    TaktPipeline kept = *pipeline;
    kept.items = overtaking->items = (guint64)items;
    kept.duration = overtaking->duration = 0;

    Gains gains = try_both(&kept, overtaking, run);
    if (counts(&gains.throughput))
        return g_strdup_printf(
            _("At %s, items leave in the order in which they started, so a quick one waits for a "
              "slow one. If they may overtake, the throughput is about %.0f%% higher: set the "
              "order "
              "to “any”, or to “kept” if this is meant."),
            names, 100 * gains.throughput.mean);
    if (counts(&gains.latency))
        return g_strdup_printf(
            _("At %s, items leave in the order in which they started, so a quick one waits for a "
              "slow one. If they may overtake, the latency is about %.0f%% lower: set the order to "
              "“any”, or to “kept” if this is meant."),
            names, 100 * gains.latency.mean);
    return NULL;
}
