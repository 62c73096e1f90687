/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/runs/rare-events.h"

#include "model/distribution/compound.h"

#include <math.h>

/* An event matters if it makes up this share of a station's time. With fewer of them in all runs
 * together, Student's interval is too short. */
#define RARE_SHARE 0.005
#define MIN_EVENTS 50

/* What keeps to a timetable meets every run alike, so each has to see this many rounds. */
#define MIN_ROUNDS 10

/* What one run was like at a station. */
typedef struct {
    double services;
    double service; /* the mean of one, with its repairs and pauses */
    double length;  /* in time */
    double latency; /* of the whole; NAN without arrivals */
    double runs;    /* how many like it there were */
} Exposure;

/* The chance of the rarest part of a mix that adds at least `least` to the mean of `time`. */
static double rarest_part(const TaktDistribution *time, double least)
{
    double rarest = 1;
    for (guint i = 0; time->compound && i < time->compound->n_parts; i++) {
        const TaktTimePart *part = &time->compound->parts[i];
        double chance = time->family == TAKT_FAMILY_MIX ? part->chance : 1;
        double weight = chance * time->scale;
        if (weight * takt_distribution_mean(&part->time) > least)
            rarest = fmin(rarest, chance * rarest_part(&part->time, least / weight));
    }
    return rarest;
}

/* Arrivals pile up during a repair, which delays the average one by down² / up or more. */
static gboolean misses_breakdowns(const TaktStation *station, const Exposure *seen)
{
    double up = station->uptime ? takt_distribution_mean(station->uptime) : station->mtbf;
    double down = station->uptime ? takt_distribution_mean(station->downtime) : station->mttr;
    double clock = station->fails_always ? seen->length : seen->services * seen->service;
    if (up == 0 || clock == 0 ||
        !(down > RARE_SHARE * up || down * down > RARE_SHARE * seen->latency * up))
        return FALSE;
    double breakdowns = clock / (up + down);
    if (station->uptime && takt_distribution_sd(station->uptime) < up / 2)
        return breakdowns < MIN_ROUNDS;
    return breakdowns * seen->runs < MIN_EVENTS;
}

static gboolean misses_events(const TaktPipeline *pipeline, const TaktStation *station,
                              const Exposure *seen)
{
    if (station->calendar != TAKT_NO_CALENDAR &&
        pipeline->calendars[station->calendar].n_steps > 1 &&
        seen->length < MIN_ROUNDS * pipeline->calendars[station->calendar].length)
        return TRUE;
    double chance = rarest_part(&station->time, RARE_SHARE * seen->service);
    return (chance < 1 && chance * seen->services * seen->runs < MIN_EVENTS) ||
           misses_breakdowns(station, seen);
}

const TaktStation *takt_rare_events_find(const TaktPipeline *pipeline, const TaktResult *result,
                                         double items)
{
    g_return_val_if_fail(pipeline != NULL && result != NULL, NULL);

    g_autofree double *services = takt_pipeline_mean_services(pipeline);
    double period = takt_result_value(result, "period");
    Exposure seen = {
        .length = items * (period > 0 ? period : takt_result_value(result, "cycle_time")),
        .latency =
            takt_pipeline_has_arrivals(pipeline) ? takt_result_value(result, "latency") : NAN,
        .runs = result->long_items ? result->long_replications : result->replications,
    };
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        const TaktEntry *rate =
            takt_result_find_part(result, "stations", station->id, "throughput");
        seen.service = services[i];
        seen.services = rate && rate->value.value > 0
                            ? rate->value.value * seen.length / station->batch
                            : items;
        if (misses_events(pipeline, station, &seen))
            return station;
    }
    return NULL;
}
