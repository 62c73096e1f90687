/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writes a task graph as one process: with `;` and `||` as far as it is series-parallel, and with
 * signals for the rest. */
#pragma once

#include <glib.h>

typedef struct {
    guint from;
    guint to;
} TaktPrecedence;

/* `tasks` are the texts of processes, and `precedences` has no cycle. A signal is written
 * done[item, k]. */
char *takt_series_parallel_text(const GPtrArray *tasks, const GArray *precedences);
