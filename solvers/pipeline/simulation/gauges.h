/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What is measured in one replication of a plant. The simulator reports each departure here. */
#pragma once

#include "solvers/core/run.h"
#include "solvers/pipeline/common/warm-up.h"
#include "solvers/pipeline/simulation/plant.h"

typedef struct {
    guint64 warm_up;
    TaktHistogram *latencies; /* to count into; NULL if they are not wanted or never settle */
    TaktPilot *pilot;         /* to record into, or NULL */
    const TaktRun *run;       /* for its `on_span` */
} TaktGaugeSetup;

typedef struct TaktGauges TaktGauges;

TaktGauges *takt_gauges_new(const TaktPlant *plant, const TaktGaugeSetup *setup);
void takt_gauges_free(TaktGauges *gauges);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktGauges, takt_gauges_free)

/* `departures` are each machine's so far, this one included. */
void takt_gauges_depart(TaktGauges *gauges, guint machine, const TaktSpan *span,
                        const guint64 *departures);

/* Fills in the numbers of common/tally.h but for the critical shares and the resources'. */
void takt_gauges_read(const TaktGauges *gauges, double work, double *numbers);
