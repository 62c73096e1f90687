/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What limits a pipeline, where one more worker helps, and what asynchrony buys. Every gain comes
 * from a second run on the same draws. */
#pragma once

#include "solvers/core/method.h"

/* The speed-up that is tried on the bottleneck. */
#define TAKT_ADVICE_FASTER 0.1

/* A gain below this counts as none. */
#define TAKT_ADVICE_MIN_GAIN 0.001

typedef struct {
    guint index; /* of the station or credit that was changed */
    double gain;
} TaktGain;

typedef struct {
    TaktModel *model;
    const TaktMethod *method;
    guint64 items; /* in each run: the model's, unless that would take long */
    /* Arrivals that the pipeline keeps up with, or NULL. They fix the throughput, so a gain is then
     * the share of the mean latency saved; else it is the share of throughput added. */
    const TaktStation *arrivals;
    TaktGain bottleneck; /* when it is made faster */
    double critical;     /* the bottleneck's share; NAN with `arrivals` or a shared resource */
    double busy;
    TaktGain token;     /* the credit where one more helps most; no gain if there is none */
    GArray *workers;    /* of TaktGain for one more worker, the best first */
    TaktValue own;      /* AC⁺ as drawn; NAN for one item */
    TaktValue lockstep; /* AC⁺ in lock-step; NAN if there is none */
    char *no_lockstep;  /* why there is none, or NULL */
    GPtrArray *warnings;
} TaktAdvice;

/* Unless `in_full`, it finds only the bottleneck. */
TaktAdvice *takt_advise(TaktModel *model, gboolean in_full, const TaktRun *run, GError **error);
void takt_advice_free(TaktAdvice *advice);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktAdvice, takt_advice_free)

const TaktStation *takt_advice_station(const TaktAdvice *advice, const TaktGain *gain);

/* Whether one more token gains more than a faster bottleneck. */
gboolean takt_advice_favours_token(const TaktAdvice *advice);

/* Whole sentences. The first also names a credit that holds back more than the bottleneck. */
char *takt_advice_say_bottleneck(const TaktAdvice *advice);
char *takt_advice_say_worker(const TaktAdvice *advice);
char *takt_advice_say_lockstep(const TaktAdvice *advice);

/* "6.2% more throughput". */
char *takt_advice_say_gain(const TaktAdvice *advice, const TaktGain *gain);

/* Gives the station one more worker, as one undo step. `document` is the one that was advised on.
 */
void takt_advice_add_worker(const TaktAdvice *advice, const TaktGain *gain, TaktDocument *document);

/* The same for a token on the credit where it helps most. */
void takt_advice_add_token(const TaktAdvice *advice, TaktDocument *document);
