/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Items start at a station in order and leave it in order, so each count is one bisection. */
#include "widgets/paint/diagram/replay.h"

typedef enum {
    STARTED,
    LEFT,
} Event;

static const GArray *spans_of(const TaktTimeline *timeline, const TaktNode *node)
{
    const TaktTimelineRow *row = takt_timeline_find(timeline, takt_element_id(node->element));
    return row ? row->spans : NULL;
}

static guint count_by(const GArray *spans, Event event, double time)
{
    guint low = 0, high = spans ? spans->len : 0;
    while (low < high) {
        guint middle = low + (high - low) / 2;
        const TaktSpan *span = &g_array_index(spans, TaktSpan, middle);
        if ((event == STARTED ? span->start : span->leave) <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

TaktActivity takt_replay_activity(const TaktTimeline *timeline, double time, const TaktNode *node)
{
    const GArray *spans = spans_of(timeline, node);
    TaktActivity activity = {0};
    if (!spans)
        return activity;
    guint started = count_by(spans, STARTED, time);
    for (guint i = count_by(spans, LEFT, time); i < started; i++) {
        const TaktSpan *span = &g_array_index(spans, TaktSpan, i);
        if (activity.item == 0)
            activity.item = span->item;
        if (span->finish > time)
            activity.working++;
        else
            activity.blocked++;
    }
    return activity;
}

double takt_replay_content(const TaktTimeline *timeline, double time, const TaktEdge *edge)
{
    double left = count_by(spans_of(timeline, edge->from), LEFT, time);
    double started = count_by(spans_of(timeline, edge->to), STARTED, time);
    /* An item that waits at a join for its other parts has a worker's seat, and takes no place. */
    return fmax(0, fmin(takt_edge_is_credit(edge) ? started - left : left - started, edge->size));
}
