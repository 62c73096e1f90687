/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which results are worth a line or a column. Trivial ones are not, nor are the finer figures of
 * queueing for a plain line of stations. Plots and “Copy” have them all. */
#pragma once

#include "model/evaluated/model.h"
#include "solvers/core/result.h"

/* What a pipeline has that makes further metrics worth reading. */
typedef enum {
    TAKT_TOPIC_QUEUES = 1 << 0, /* items can overtake, pile up or take different ways */
    TAKT_TOPIC_DEADLINE = 1 << 1,
} TaktTopics;

/* All of them for NULL, and for a model that is no pipeline. */
TaktTopics takt_model_topics(const TaktModel *model);

gboolean takt_entry_is_listed(const TaktEntry *entry, TaktTopics topics);
