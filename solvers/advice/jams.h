/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A loop deadlocks once every place and worker on it holds an item that wants to go round. That can
 * be too rare for any run to show, so the optimiser judges it by the loop's room. */
#pragma once

#include "model/evaluated/pipeline.h"

typedef enum {
    TAKT_JAM_NEVER,  /* every loop has an unbounded or dropping link, or more room than tokens */
    TAKT_JAM_AS_NOW, /* a loop can fill, but has no less room than at present */
    TAKT_JAM_SOONER,
} TaktJam;

/* How `pipeline` fares beside `present`, from which it differs in its buffers. `link`, unless NULL,
 * gets the link that closes the worst loop. */
TaktJam takt_jam_risk(const TaktPipeline *pipeline, const TaktPipeline *present, guint *link);

/* Adds places to the links that close loops, unless they are locked, to bring the risk down to
 * `risk` where places can. */
void takt_jam_relieve(TaktPipeline *pipeline, const TaktPipeline *present, TaktJam risk);
