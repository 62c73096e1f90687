/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A pipeline as machines and the limits between them. A buffer that bears its own overhead is laid
 * out in full, a machine for each place. */
#pragma once

#include "model/evaluated/pipeline.h"

/* The machine may go ahead only while its own count is below the other's departures + `lead`. */
typedef struct {
    guint other;
    guint64 lead;
} TaktLimit;

/* The first machines are the stations, in their order. */
typedef struct {
    guint64 workers;
    double time;            /* of a place */
    GArray *start_limits;   /* of TaktLimit: on taking an item in */
    GArray *release_limits; /* on letting one go */
    GArray *followers;      /* of guint: the machines with a limit on this one */
    GArray *links;          /* of guint: those whose occupancy its departures change */
    gboolean is_source;
    gboolean is_sink;
} TaktPlantStage;

typedef struct {
    const TaktPipeline *pipeline;
    guint n_machines;
    guint n_sinks;
    TaktPlantStage *machines;
    guint *last_machine; /* for each link: its last place, or else the station it comes from */
    double *overheads;   /* by station */
} TaktPlant;

/* How many machines a plant for the pipeline would have. */
guint64 takt_plant_size(const TaktPipeline *pipeline);

TaktPlant *takt_plant_new(const TaktPipeline *pipeline);
void takt_plant_free(TaktPlant *plant);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktPlant, takt_plant_free)
