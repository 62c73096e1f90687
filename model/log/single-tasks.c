/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A workflow often makes an index before it takes any sample, and one report after the last. */
#include "model/log/log.h"

#include "model/base/number.h"

#include <math.h>

/* Times are rounded, so tasks may seem to overlap by this share of the samples' time. */
#define SLACK 0.01

static void add_in_turn(GArray *tasks, const TaktLogSpan *span, double slack)
{
    if (tasks->len == 0 ||
        span->start >= g_array_index(tasks, TaktLogSpan, tasks->len - 1).end - slack)
        g_array_append_vals(tasks, span, 1);
}

void takt_log_find_single_tasks(TaktLog *log, const gboolean *is_main)
{
    g_return_if_fail(log != NULL && is_main != NULL);

    g_autofree guint *counts = g_new0(guint, log->names->len);
    double first = INFINITY, last = -INFINITY;
    for (guint i = 0; i < log->spans->len; i++) {
        const TaktLogSpan *span = takt_log_span(log, i);
        counts[span->station]++;
        if (is_main[span->station]) {
            first = fmin(first, span->start);
            last = fmax(last, span->end);
        }
    }
    g_autoptr(GArray) singles = g_array_new(FALSE, FALSE, sizeof(TaktLogSpan));
    for (guint i = 0; i < log->spans->len && singles->len < TAKT_LOG_MAX_STATIONS; i++)
        if (!is_main[takt_log_span(log, i)->station] && counts[takt_log_span(log, i)->station] == 1)
            g_array_append_vals(singles, takt_log_span(log, i), 1);
    g_array_sort(singles, takt_compare_doubles); /* by their first field, the start */
    double slack = SLACK * (last - first);
    for (guint i = 0; i < singles->len; i++) {
        const TaktLogSpan *span = &g_array_index(singles, TaktLogSpan, i);
        if (span->end <= first + slack)
            add_in_turn(log->opening, span, slack);
        else if (span->start >= last - slack)
            add_in_turn(log->closing, span, slack);
    }
}
