/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which results are worth a line or a column. Those that only restate others for this model are
 * left to Plots and to “Copy”. */
#pragma once

#include "model/evaluated/model.h"
#include "solvers/core/metric.h"

/* What a pipeline has that makes further metrics worth reading. */
typedef enum {
    TAKT_TOPIC_ROUTES = 1 << 0, /* stations and links differ in their rates */
    TAKT_TOPIC_QUEUES = 1 << 1, /* items can overtake or pile up */
    TAKT_TOPIC_SCRAP = 1 << 2,
    TAKT_TOPIC_DROPS = 1 << 3,
    TAKT_TOPIC_DURATION = 1 << 4,
    TAKT_TOPIC_DEADLINE = 1 << 5,
    TAKT_TOPIC_BREAKDOWNS = 1 << 6,
    TAKT_TOPIC_SETUPS = 1 << 7,
    TAKT_TOPIC_CALENDARS = 1 << 8,
} TaktTopics;

/* All of them for NULL, and for a model that is no pipeline. */
TaktTopics takt_model_topics(const TaktModel *model);

gboolean takt_metric_is_listed(const TaktMetric *metric, TaktTopics topics);
