/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Draws the successive times of one replication, for an event simulation.
 *
 * They are the bits of that replication's lane in takt_sampler_fill(), however many are asked for
 * at a time. The generator steps one word at a time, and the lanes hold successive items, so a
 * multiple of TAKT_LANES is the cheapest count. */
#pragma once

#include "model/distribution/standard-form.h"
#include "solvers/numerics/sampling/seed.h"
#include "solvers/numerics/vector/lanes.h"

typedef struct TaktSingleSampler TaktSingleSampler;
typedef void TaktSingleKernel(TaktSingleSampler *sampler, guint count, double *services,
                              double *times, double *repairs);

/* A plain value: it needs no alignment and no clearing, and may be copied. */
struct TaktSingleSampler {
    TaktSingleKernel *fill;
    TaktStandardForm form;
    guint64 key;
    guint replication;
    guint n_spare;  /* the last ones of `spare` are still to be used */
    gsize position; /* in the trace */
    double overhead;
    double mtbf;
    double mttr;
    double life; /* working time until the next failure; NAN until first drawn */
    TaktGenerator main;
    TaktGenerator extra;
    TaktGenerator retries;
    TaktGenerator failures;
    float spare[TAKT_LANES]; /* standard exponential variates of `failures` */
};

/* A station's services have the key takt_seed_key(seed, id); takt_seed_key(that, "name") makes one
 * for another of its times. Replications count from 0. `time` must outlive the sampler. */
void takt_single_sampler_init(TaktSingleSampler *sampler, const TaktDistribution *time, guint64 key,
                              guint replication);

/* Before the first fill: makes each service longer by `overhead` and, if `mtbf` is above 0, by the
 * repairs of the failures that strike during it. */
void takt_single_sampler_set_service(TaktSingleSampler *sampler, double overhead, double mtbf,
                                     double mttr);

/* The next `count` whole services. Unless they are NULL, `times` gets each one's drawn time without
 * overhead, and `repairs` the sum of its repairs. */
void takt_single_sampler_fill(TaktSingleSampler *sampler, guint count, double *services,
                              double *times, double *repairs);

TAKT_DECLARE_KERNEL(TaktSingleKernel, takt_single_sampler_fill);
