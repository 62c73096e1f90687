/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sends a replication's timeline to the run. Private to this folder. */
#pragma once

#include "solvers/pipeline/simulation/moves.h"

TaktSpanWriter *takt_span_writer_new(const TaktSimulationSetup *setup);

/* Sends what is still held back, and frees the writer. */
void takt_spans_finish(TaktSimulator *self);

/* The worker's item leaves now; the part is dropped now from its arc. */
void takt_spans_write(TaktSimulator *self, const TaktWorker *worker);
void takt_spans_write_drop(TaktSimulator *self, const TaktPart *part);

/* The worker has been down until now. Within a service that is told by the item's span instead. */
void takt_spans_write_stop(TaktSimulator *self, const TaktWorker *worker);
