/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A pipeline with every expression evaluated: what its solvers read. Arrays are in the order of
 * takt_document_list(). */
#pragma once

#include "model/distribution/distribution.h"
#include "model/document/graph.h"

#define TAKT_UNBOUNDED G_MAXUINT
#define TAKT_NO_RESOURCE G_MAXUINT

typedef enum {
    TAKT_STATION_COMPUTATION,
    TAKT_STATION_COMMUNICATION,
    TAKT_STATION_ARRIVALS,
} TaktStationKind;

/* These three are in the order of their attributes' choices. */
typedef enum {
    TAKT_INPUTS_ALL,
    TAKT_INPUTS_ANY,
    TAKT_INPUTS_COPIES,
} TaktInputs;

typedef enum {
    TAKT_OUTPUTS_ALL,
    TAKT_OUTPUTS_CHANCE,
    TAKT_OUTPUTS_TURNS,
    TAKT_OUTPUTS_FIRST_FREE,
    TAKT_OUTPUTS_SHORTEST,
} TaktOutputs;

typedef enum {
    TAKT_FULL_BLOCK,
    TAKT_FULL_DROP,
    TAKT_FULL_DROP_OLDEST,
} TaktWhenFull;

typedef struct {
    char *id;    /* this and the other strings are GRefStrings */
    char *label; /* the id, if it has no label */
    TaktStationKind kind;
    TaktDistribution time;
    double receive;
    double send;
    guint workers;         /* or TAKT_UNBOUNDED */
    gboolean overtakes;    /* an item leaves when it is done, whatever started before it */
    gboolean states_order; /* the document says whether it does */
    TaktInputs inputs;     /* ALL wherever the rule makes no difference, as with one link */
    TaktOutputs outputs;   /* likewise */
    double exit_chance;    /* what the chances of its links leave of 1; 1 if it has no links */
    double scrap;
    double mtbf; /* 0 if it never fails */
    double mttr;
    guint resource; /* an index, or TAKT_NO_RESOURCE */
} TaktStation;

typedef struct {
    guint from;
    guint to;
    guint buffer; /* waiting places, or TAKT_UNBOUNDED */
    TaktWhenFull when_full;
    double chance; /* 1 unless its station sends by chance */
    double overhead;
    gboolean overhead_in_buffer;
    gboolean locked; /* the optimiser leaves it alone */
    double cost;     /* of one place, to the optimiser */
} TaktLink;

typedef struct {
    guint from;
    guint to;
    guint tokens;
} TaktCredit;

typedef struct {
    char *id;
    guint servers;
    gboolean processor_sharing;
} TaktResource;

typedef struct {
    guint64 items; /* from each source; with a duration, a rough guess of how many come */
    gboolean states_items;
    double duration;       /* 0 for a run of `items` */
    double warm_up;        /* with a duration, the time from which to measure */
    double deadline;       /* or 0 */
    double reference_time; /* for all items; 0 if the stations' times stand in */
    guint n_stations;      /* at least 1 */
    guint n_links;
    guint n_credits;
    guint n_resources;
    TaktStation *stations;
    TaktLink *links;
    TaktCredit *credits;
    TaktResource *resources;
    TaktGraph *graph;
    const guint *order; /* that of the graph */
} TaktPipeline;

/* A copy to try changes on. */
TaktPipeline *takt_pipeline_copy(const TaktPipeline *pipeline);
void takt_pipeline_free(TaktPipeline *pipeline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktPipeline, takt_pipeline_free)

/* Makes the run about `items` long. One with a duration keeps the share of its warm-up. */
void takt_pipeline_set_length(TaktPipeline *pipeline, guint64 items);

/* Whether its services can differ in length, within a run or from one to the next. */
gboolean takt_station_varies(const TaktStation *station);

/* Whether it can lose an item. */
gboolean takt_link_drops(const TaktLink *link);

gboolean takt_pipeline_is_random(const TaktPipeline *pipeline);

/* The first station that holds a shared resource, or NULL. */
const TaktStation *takt_pipeline_find_sharer(const TaktPipeline *pipeline);

/* "from->to", the name of a link in results and settings. */
char *takt_pipeline_link_id(const TaktPipeline *pipeline, guint link);

/* For each station, the constant part of a service: receive, send and the overhead of incoming
 * links that put it in the station. Free with g_free. */
double *takt_pipeline_overheads(const TaktPipeline *pipeline);

/* For each station, the true mean of a whole service, overheads and repairs included. A trace
 * counts with the values that the run replays. Free with g_free. */
double *takt_pipeline_mean_services(const TaktPipeline *pipeline);

/* The time an item needs to pass the places of `link`. */
double takt_link_transit(const TaktLink *link);

/* For each resource, the work that one item brings to one of its servers, given the stations'
 * `means`. Free with g_free. */
double *takt_pipeline_resource_demands(const TaktPipeline *pipeline, const double *means);
