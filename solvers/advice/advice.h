/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What limits a pipeline in the long run, where one more worker helps, and what asynchrony buys.
 * Every gain comes from runs with and without the change, on the same draws. */
#pragma once

#include "solvers/advice/asynchrony.h"
#include "solvers/advice/bottleneck.h"

typedef struct {
    TaktModel *model;
    const TaktMethod *method;
    TaktMeasure measure;
    TaktHorizon horizon;
    TaktBottleneck *bottleneck;
    double dropped;  /* the share of the items lost, where links drop some; else 0 */
    TaktGain token;  /* the credit where one more helps most; no gain if there is none */
    TaktGain server; /* likewise the resource */
    GArray *workers; /* of TaktGain, the best first */
    gboolean workers_settled;
    TaktAsynchrony asynchrony;
    GPtrArray *warnings;
} TaktAdvice;

/* Unless `in_full`, it leaves out the workers and the lock-step. */
TaktAdvice *takt_advise(TaktModel *model, gboolean in_full, const TaktRun *run, GError **error);
void takt_advice_free(TaktAdvice *advice);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktAdvice, takt_advice_free)

const TaktStation *takt_advice_station(const TaktAdvice *advice, const TaktGain *gain);

/* Whether `gain`, the advice's token or server, is worth naming beside the bottleneck. */
gboolean takt_advice_favours(const TaktAdvice *advice, const TaktGain *gain);

/* The throughput that the pipeline has over its lock-step, as a share of that. */
TaktValue takt_advice_lockstep_gain(const TaktAdvice *advice);

/* Whole sentences. The first also names a token or server that is favoured. */
char *takt_advice_say_bottleneck(const TaktAdvice *advice);
char *takt_advice_say_worker(const TaktAdvice *advice);
char *takt_advice_say_lockstep(const TaktAdvice *advice);

/* "6.2 ± 0.2% more throughput". */
char *takt_advice_say_gain(const TaktAdvice *advice, TaktValue gain);
