/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Puts into words what the log showed, and what it cannot show. */
#include "solvers/discover/series.h"

#define LISTED_LINKS 6
#define HELD_SHARE 0.8
#define SHORT_LOG 100
#define PROMPT 0.05 /* of a station's time */

static void remark_feed(TaktFlow *flow)
{
    if (flow->log->is_batch)
        takt_flow_note(flow, _("All items are there from the start."));
    else if (flow->items->len < TAKT_FEW_ITEMS)
        takt_flow_note(flow, _("The log has too few items to show arrivals, blocking or the sizes "
                               "of buffers. The first station is taken never to starve."));
    else if (flow->feed == TAKT_FEED_SATURATED)
        takt_flow_note(flow, _("The first station never starved, so the log cannot tell how much "
                               "more the supply could give."));
    else if (flow->feed == TAKT_FEED_CLOSED)
        takt_flow_note(flow,
                       _("A new item started whenever one was finished. A credit limits the items "
                         "inside to %u."),
                       flow->population);
    else
        takt_flow_note(flow, _("The first station waited for items, so arrivals set the pace."));
}

static gboolean is_in_model(const TaktFlow *flow, const TaktFlowLink *link)
{
    const guint *sequence = (const guint *)flow->sequence->data;
    for (guint i = 1; flow->is_line && i < flow->sequence->len; i++)
        if (sequence[i - 1] == link->from && sequence[i] == link->to)
            return TRUE;
    return !flow->is_line;
}

static gboolean is_unsized(const TaktFlow *flow, const TaktFlowLink *link)
{
    return !link->filled && is_in_model(flow, link);
}

static void remark_buffers(TaktFlow *flow)
{
    g_autoptr(GString) list = g_string_new(NULL);
    guint count = 0;
    for (guint i = 0; flow->items->len >= TAKT_FEW_ITEMS && i < flow->n_stations; i++) {
        const TaktFlowStation *station = &flow->stations[flow->order[i]];
        for (guint k = 0; k < station->links->len; k++) {
            const TaktFlowLink *link = station->links->pdata[k];
            if (is_unsized(flow, link) && link->most > 0 && count++ < LISTED_LINKS)
                g_string_append_printf(list, "%s%s → %s: %u", list->len ? "; " : "", station->name,
                                       flow->stations[link->to].name, link->most);
        }
    }
    g_string_append(list, count > LISTED_LINKS ? "; …" : "");
    gboolean any = FALSE;
    for (guint i = 0; flow->items->len >= TAKT_FEW_ITEMS && i < flow->n_stations; i++)
        for (guint k = 0; k < flow->stations[i].links->len; k++)
            any |= is_unsized(flow, flow->stations[i].links->pdata[k]);
    if (count)
        takt_flow_note(
            flow,
            _("The log cannot tell the size of a buffer that was never seen to fill, so those are "
              "unbounded. The most that waited: %s."),
            list->str);
    else if (any)
        takt_flow_note(flow, _("The log cannot tell the size of a buffer in which no item waited, "
                               "so those are unbounded."));
}

static gboolean was_held(const TaktFlowStation *station)
{
    return station->n_held > 0;
}

static gboolean changes_over(const TaktFlowStation *station)
{
    return station->changeover > 0;
}

static gboolean has_spare_workers(const TaktFlowStation *station)
{
    return station->unbounded && station->pool == TAKT_LOG_NONE;
}

/* In a long log, next to no item started just as another left. */
static gboolean may_have_more_workers(const TaktFlowStation *station)
{
    guint prompt = 0;
    for (guint i = 0; i < station->visits->len; i++) {
        const TaktLogVisit *visit = takt_flow_visit(station, i);
        prompt += visit->taken - visit->free < PROMPT * station->mean_stay;
    }
    return !station->unbounded && station->pool == TAKT_LOG_NONE && station->mean_stay > 0 &&
           takt_flow_visit(station, 0)->worker == TAKT_LOG_NONE &&
           station->visits->len >= SHORT_LOG && prompt < PROMPT * station->visits->len / 10;
}

gboolean takt_flow_hides_work(const TaktFlowStation *station)
{
    return station->n_held > HELD_SHARE * station->visits->len;
}

static void note_stations(TaktFlow *flow, gboolean (*applies)(const TaktFlowStation *station),
                          const char *format)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint i = 0; i < flow->n_stations; i++)
        if (applies(&flow->stations[flow->order[i]]))
            g_ptr_array_add(names, (char *)flow->stations[flow->order[i]].name);
    takt_flow_note_names(flow, format, names);
}

static void remark_stations(TaktFlow *flow)
{
    note_stations(flow, was_held,
                  _("At %s, stays include blocking: items left just as room appeared. The times "
                    "are estimates of the work alone."));
    note_stations(flow, takt_flow_hides_work,
                  _("Nearly every item was blocked at %s, so the log tells little of the work "
                    "there. It may be far quicker than in the model."));
    note_stations(flow, changes_over,
                  _("At %s, a steady time passed before each start. It is the receive overhead."));
    note_stations(flow, has_spare_workers,
                  _("No item had to wait at %s, so the log cannot tell how many workers there are. "
                    "They are unbounded."));
    note_stations(flow, may_have_more_workers,
                  _("Hardly any item had to wait at %s, so there may be more workers than the log "
                    "shows."));
    for (guint i = 0; i < flow->pools->len; i++) {
        const TaktFlowPool *pool = &g_array_index(flow->pools, TaktFlowPool, i);
        g_autoptr(GPtrArray) names = g_ptr_array_new();
        for (guint k = 0; k < flow->n_stations; k++)
            if (flow->stations[flow->order[k]].pool == i)
                g_ptr_array_add(names, (char *)flow->stations[flow->order[k]].name);
        g_autofree char *list = takt_log_list(names);
        takt_flow_note(flow, _("%s share the resource “%s”, with servers: %u."), list, pool->name,
                       pool->servers);
    }
}

static void remark_transits(TaktFlow *flow)
{
    g_autoptr(GPtrArray) delayed = g_ptr_array_new(), varying = g_ptr_array_new();
    for (guint i = 0; i < flow->n_stations; i++) {
        const GPtrArray *links = flow->stations[flow->order[i]].links;
        for (guint k = 0; k < links->len; k++) {
            const TaktFlowLink *link = links->pdata[k];
            GPtrArray *names = link->transit_varies ? varying : delayed;
            if (link->transit > 0 && is_in_model(flow, link) &&
                !g_ptr_array_find(names, flow->stations[link->to].name, NULL))
                g_ptr_array_add(names, (char *)flow->stations[link->to].name);
        }
    }
    takt_flow_note_names(flow, _("The time on the way to %s became the link’s overhead."), delayed);
    takt_flow_note_names(flow,
                         _("The time on the way to %s varies, and its mean became the link’s "
                           "overhead. If the log is a sample, and items waited there behind others "
                           "that it lacks, the model has too little load."),
                         varying);
}

static void remark_flaw(TaktFlow *flow)
{
    if (flow->assumed == TAKT_LOG_BLURRED)
        takt_flow_note(flow, _("The timestamps are imprecise, so moments that are close count as "
                               "the same. The times of work are rough."));
    else if (flow->assumed == TAKT_LOG_LOSSY)
        takt_flow_note(flow, _("Where a few items seem to skip a station, the log is taken to have "
                               "missed them. The times of work are rough."));
}

void takt_flow_remark(TaktFlow *flow)
{
    remark_flaw(flow);
    if (!flow->lacks_arrivals)
        remark_feed(flow);
    remark_stations(flow);
    if (!flow->log->is_batch)
        remark_buffers(flow);
    remark_transits(flow);
    if (flow->visits->len == flow->items->len && flow->n_stations > 1 && !flow->is_line)
        takt_flow_note(flow, _("No item visits two stations, so they stand side by side. If they "
                               "form a line, choose another column for the item."));
}
