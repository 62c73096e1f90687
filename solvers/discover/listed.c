/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A model of just the stations that were listed, in their order. It has the log's routes if they
 * agree with that order and need no station of their own. Otherwise it is a line. */
#include "solvers/discover/flow.h"

static guint find_station(const TaktFlow *flow, const char *name)
{
    const char *own = flow->log->names->pdata[takt_log_find_station(flow->log, name)];
    guint index = 0;
    while (flow->stations[index].name != own)
        index++;
    return index;
}

/* Why the log cannot be a run of the stations in the order of the sequence, or NULL. */
static char *find_contradiction(const TaktFlow *flow)
{
    g_autofree gboolean *is_before = g_new0(gboolean, flow->n_stations);
    for (guint i = 0; i < flow->sequence->len; i++) {
        guint index = g_array_index(flow->sequence, guint, i);
        const TaktFlowStation *station = &flow->stations[index];
        if (is_before[index])
            return g_strdup_printf(_("“%s” is named twice"), station->name);
        for (guint k = 0; k < station->links->len; k++) {
            const TaktFlowLink *link = station->links->pdata[k];
            if (is_before[link->to] && !link->is_back)
                return g_strdup_printf(_("its items pass “%s” before “%s”, but the stations stand "
                                         "in the order given"),
                                       station->name, flow->stations[link->to].name);
        }
        is_before[index] = TRUE;
    }
    return NULL;
}

/* The model's own shortcoming explains more than any doubt about the log. */
static void admit(TaktFlow *flow, const char *sentence)
{
    takt_flow_note(flow, "%s", sentence);
    g_ptr_array_insert(flow->doubts, 0, g_strdup(sentence));
}

char *takt_flow_keep_to_list(TaktFlow *flow, const char *const *names, gboolean has_arrivals)
{
    g_array_set_size(flow->sequence, 0);
    for (guint i = 0; names[i]; i++) {
        guint index = find_station(flow, names[i]);
        g_array_append_val(flow->sequence, index);
    }
    for (guint i = flow->sequence->len; i-- > 0;)
        flow->stations[g_array_index(flow->sequence, guint, i)].name = names[i];
    flow->lacks_arrivals = flow->feed == TAKT_FEED_ARRIVALS && !has_arrivals;
    flow->feed = flow->lacks_arrivals ? TAKT_FEED_SATURATED : flow->feed;
    char *contradiction = find_contradiction(flow);
    if (contradiction || takt_flow_needs_helpers(flow))
        takt_flow_make_line(flow);
    /* A workflow's order is only guessed, and its total time can be compared in any. */
    if (flow->log->is_batch)
        g_clear_pointer(&contradiction, g_free);
    if (contradiction)
        takt_flow_note(flow, _("The stations form a line in the order given, which is not the "
                               "log’s."));
    else if (flow->is_line && flow->log->is_batch)
        takt_flow_note(flow, _("The stations form a line in the order given."));
    else if (flow->is_line)
        admit(flow, _("The stations form a line, though some items took other routes. For those, "
                      "name no stations."));
    if (flow->lacks_arrivals)
        admit(flow, _("Arrivals set the log’s pace, but the model has only the stations that were "
                      "named. To add them, name “arrivals” as the first station."));
    return contradiction;
}
