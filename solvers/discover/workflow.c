/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An executor with few slots runs a workflow's tasks in an order that says little of what waited
 * for what. A line of the processes has the same work, and assumes the least concurrency. */
#include "solvers/discover/flow.h"

#include "model/base/number.h"

static int by_first_start(gconstpointer a, gconstpointer b, gpointer data)
{
    const TaktFlow *flow = data;
    return takt_compare_doubles(&takt_flow_visit(&flow->stations[*(const guint *)a], 0)->start,
                                &takt_flow_visit(&flow->stations[*(const guint *)b], 0)->start);
}

/* Every item passes the station once, so its time is that of the item's tasks there, if any. */
static void spread_work(const TaktFlow *flow, TaktFlowStation *station)
{
    double share = (double)station->visits->len / flow->items->len;
    if (share == 1)
        return;
    g_autofree char *time = station->time;
    station->time =
        share > 1 ? g_strdup_printf("%s * %s", takt_number_rounded(share, 6).text, time)
                  : g_strdup_printf("mix(%u / %u, %s, %u / %u, 0)", station->visits->len,
                                    flow->items->len, time, flow->items->len - station->visits->len,
                                    flow->items->len);
}

void takt_flow_make_line(TaktFlow *flow)
{
    for (guint i = 0; flow->log->is_batch && !flow->is_line && i < flow->n_stations; i++)
        spread_work(flow, &flow->stations[i]);
    flow->is_line = TRUE;
}

void takt_flow_line_up_workflow(TaktFlow *flow)
{
    takt_flow_make_line(flow);
    g_array_sort_with_data(flow->sequence, by_first_start, flow);
    takt_flow_note(flow, _("The order of the tasks shows no graph, so the processes form a line. "
                           "With more servers, the real workflow may be quicker than that."));
}
