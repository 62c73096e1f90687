/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A workflow often makes an index before it takes any sample, and one report after the last. */
#include "model/log/log.h"

#include "model/base/number.h"

#include <math.h>

/* A task may overlap the samples by this share of their time. */
#define SLACK 0.01

/* Times are rounded, so tasks that ran in turn may seem to overlap by this much. */
#define ROUNDING_SECONDS 2

/* Of `tasks`, which may have run side by side, adds to `row` those that in turn took longest. */
static void add_longest_row(GArray *tasks, double overlap, GArray *row)
{
    g_array_sort(tasks, takt_compare_doubles); /* by their first field, the start */
    const TaktLogSpan *spans = (const TaktLogSpan *)tasks->data;
    guint count = tasks->len, best = count;
    /* By task: the longest row that begins with it. One more entry stands for no task. */
    g_autofree double *lengths = g_new0(double, count + 1);
    g_autofree guint *next = g_new0(guint, count + 1);
    for (guint i = count; i-- > 0;) {
        next[i] = count;
        for (guint k = count - 1; k > i; k--)
            if (spans[k].start >= spans[i].end - overlap && lengths[k] >= lengths[next[i]])
                next[i] = k;
        lengths[i] = spans[i].end - spans[i].start + lengths[next[i]];
        best = lengths[i] >= lengths[best] ? i : best;
    }
    for (guint i = best; i < count; i = next[i])
        g_array_append_vals(row, &spans[i], 1);
}

guint *takt_log_count_spans(const TaktLog *log)
{
    g_return_val_if_fail(log != NULL, NULL);

    guint *counts = g_new0(guint, log->names->len);
    for (guint i = 0; i < log->spans->len; i++)
        counts[takt_log_span(log, i)->station]++;
    return counts;
}

void takt_log_find_single_tasks(TaktLog *log, const gboolean *is_main, const gboolean *is_single)
{
    g_return_if_fail(log != NULL && is_main != NULL && is_single != NULL);

    double first = INFINITY, last = -INFINITY;
    for (guint i = 0; i < log->spans->len; i++) {
        const TaktLogSpan *span = takt_log_span(log, i);
        if (is_main[span->station]) {
            first = fmin(first, span->start);
            last = fmax(last, span->end);
        }
    }
    if (first > last)
        return;
    double slack = SLACK * (last - first);
    g_autoptr(GArray) before = g_array_new(FALSE, FALSE, sizeof(TaktLogSpan)),
                      after = g_array_new(FALSE, FALSE, sizeof(TaktLogSpan));
    for (guint i = 0; i < log->spans->len && before->len + after->len < TAKT_LOG_MAX_STATIONS;
         i++) {
        const TaktLogSpan *span = takt_log_span(log, i);
        if (is_single[span->station] && span->end <= first + slack)
            g_array_append_vals(before, span, 1);
        else if (is_single[span->station] && span->start >= last - slack)
            g_array_append_vals(after, span, 1);
    }
    double overlap =
        fmin(slack, takt_time_unit_convert(ROUNDING_SECONDS, takt_time_unit_find("s"), log->unit));
    add_longest_row(before, overlap, log->opening);
    add_longest_row(after, overlap, log->closing);
}

double takt_log_time_covered(const TaktLog *log, const gboolean *counts)
{
    g_return_val_if_fail(log != NULL, 0);

    g_autoptr(GArray) spans = g_array_copy(log->spans);
    g_array_sort(spans, takt_compare_doubles);
    double covered = 0, reached = -INFINITY;
    for (guint i = 0; i < spans->len; i++) {
        const TaktLogSpan *span = &g_array_index(spans, TaktLogSpan, i);
        if ((counts && !counts[span->station]) || span->end <= reached)
            continue;
        covered += span->end - fmax(span->start, reached);
        reached = span->end;
    }
    return covered;
}
