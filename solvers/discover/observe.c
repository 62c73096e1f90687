/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The figures of the logged run, as the document keeps them. */
#include "solvers/discover/flow.h"

#include "model/base/number.h"
#include "model/import/record.h"
#include "solvers/discover/figures.h"

#define DIGITS 6

static void keep(TaktImport *import, const char *id, const char *name, double value)
{
    g_autofree char *path = id ? g_strjoin(".", "stations", id, name, NULL) : g_strdup(name);
    double rounded = g_ascii_strtod(takt_number_rounded(value, DIGITS).text, NULL);
    g_ptr_array_add(import->observed,
                    takt_stored_result_new(path, path, value == round(value) ? value : rounded));
}

/* They lengthen the run at its ends, and count as one more station. So does the time of the
 * processes that were left out, whether or not the model has a station for it. */
static void add_single_tasks(const TaktFlow *flow, const GArray *singles, GArray *spans)
{
    TaktRunSpan first = g_array_index(spans, TaktRunSpan, 0), last = first;
    for (guint i = 1; i < spans->len; i++) {
        const TaktRunSpan *span = &g_array_index(spans, TaktRunSpan, i);
        first = span->start < first.start ? *span : first;
        last = span->leave > last.leave ? *span : last;
    }
    TaktRunSpan ends[] = {{first.item, flow->n_stations, first.start, first.start, first.start},
                          {last.item, flow->n_stations, last.leave, last.leave, last.leave}};
    for (guint i = 0; i < singles->len; i++) {
        const TaktSingleTask *task = &g_array_index(singles, TaktSingleTask, i);
        if (task->is_rest)
            continue;
        if (task->closes)
            ends[1].leave += task->time;
        else
            ends[0].start -= task->time;
    }
    ends[1].leave += flow->log->time_left_out * flow->scale;
    g_array_append_vals(spans, ends, G_N_ELEMENTS(ends));
}

static TaktRunFigures *measure(const TaktFlow *flow, const GArray *singles, guint *n_started,
                               guint *n_finished)
{
    g_autofree gboolean *is_cut = g_new(gboolean, flow->items->len);
    g_autofree double *capacities = g_new(double, flow->n_stations + 1);
    g_autoptr(GArray) spans =
        g_array_sized_new(FALSE, FALSE, sizeof(TaktRunSpan), flow->visits->len);
    for (guint i = 0; i < flow->items->len; i++) {
        const TaktFlowItem *item = takt_flow_item(flow, i);
        is_cut[i] = item->is_late || item->is_early;
        *n_started += !item->is_late;
        *n_finished += !is_cut[i];
    }
    for (guint i = 0; i < flow->n_stations; i++)
        capacities[i] = flow->stations[i].capacity;
    capacities[flow->n_stations] = 1;
    for (guint i = 0; i < flow->visits->len; i++) {
        const TaktLogVisit *visit = &g_array_index(flow->visits, TaktLogVisit, i);
        TaktRunSpan span = {visit->item, visit->station, visit->taken, visit->finish, visit->leave};
        g_array_append_val(spans, span);
    }
    if (singles->len > 0 || flow->log->time_left_out > 0)
        add_single_tasks(flow, singles, spans);
    return takt_run_measure(spans,
                            &(TaktRunShape){flow->items->len, flow->n_stations + 1, capacities,
                                            is_cut, *n_finished, flow->log->is_batch});
}

void takt_flow_observe(const TaktFlow *flow, const char *const *ids, const GArray *singles,
                       TaktImport *import)
{
    guint n_started = 0, n_finished = 0;
    g_autofree TaktRunFigures *figures = measure(flow, singles, &n_started, &n_finished);
    if (isnan(figures->cycle_time))
        return;
    keep(import, NULL, "items", n_started);
    keep(import, NULL, "finished", n_finished);
    keep(import, NULL, "cycle_time", figures->cycle_time);
    if (flow->log->is_batch)
        keep(import, NULL, "makespan", figures->length);
    else
        keep(import, NULL, "latency", figures->latency);
    for (guint i = 0; i < flow->sequence->len; i++) {
        guint index = g_array_index(flow->sequence, guint, i);
        const TaktFlowStation *station = &flow->stations[index];
        /* Of a pool's time, a station has only what it uses. Unbounded workers have no shares. */
        guint n_shares = !station->unbounded ? TAKT_N_SHARES : station->pool != TAKT_LOG_NONE;
        keep(import, ids[index], "visits", station->visits->len);
        for (guint k = 0; k < n_shares; k++)
            keep(import, ids[index], takt_share_names[k], figures->shares[index][k]);
    }
    for (guint i = 0; i < singles->len; i++)
        keep(import, g_array_index(singles, TaktSingleTask, i).id, "visits", 1);
    for (guint i = 0; i < flow->doubts->len; i++)
        g_ptr_array_add(import->doubts, g_strdup(flow->doubts->pdata[i]));
}
