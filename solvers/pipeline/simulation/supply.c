/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/simulation/supply.h"

#include "solvers/numerics/sampling/sampler.h"

#define STOCK 32

typedef struct {
    TaktSampler sampler;
    double services[STOCK];
    guint64 taken;
} Stock;

struct TaktSupply {
    const TaktPipeline *pipeline;
    Stock *stocks;
};

TaktSupply *takt_supply_new(const TaktPlant *plant, guint64 seed, guint replication)
{
    const TaktPipeline *pipeline = plant->pipeline;
    TaktSupply *supply = g_new(TaktSupply, 1);
    *supply = (TaktSupply){pipeline, takt_lanes_new(Stock, pipeline->n_stations)};
    for (guint i = 0; i < pipeline->n_stations; i++)
        takt_sampler_init(&supply->stocks[i].sampler, &pipeline->stations[i], plant->overheads[i],
                          seed, replication);
    return supply;
}

void takt_supply_free(TaktSupply *supply)
{
    g_aligned_free(supply->stocks);
    g_free(supply);
}

double takt_supply_next(TaktSupply *supply, guint station)
{
    Stock *stock = &supply->stocks[station];
    if (stock->taken % STOCK == 0) {
        TaktLanes drawn[STOCK];
        guint count = MIN(supply->pipeline->items - stock->taken, STOCK);
        takt_sampler_fill(&stock->sampler, count, drawn);
        for (guint i = 0; i < count; i++)
            stock->services[i] = drawn[i].lane[0];
    }
    return stock->services[stock->taken++ % STOCK];
}

double takt_supply_work(const TaktSupply *supply)
{
    double work = 0;
    for (guint i = 0; i < supply->pipeline->n_stations; i++)
        if (supply->pipeline->stations[i].kind == TAKT_STATION_COMPUTATION)
            work += supply->stocks[i].sampler.total.lane[0];
    return work;
}
