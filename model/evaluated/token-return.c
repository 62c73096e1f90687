/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/evaluated/token-return.h"

#include <glib/gi18n.h>

/* Whether an item can be lost at the station or on its links, or turn off from the way to `end`. */
static gboolean lets_items_go(const TaktPipeline *pipeline, guint index, const guint *leads_to_end)
{
    const TaktStation *station = &pipeline->stations[index];
    gboolean goes = FALSE;
    for (guint c = 0; c < MAX(pipeline->n_classes, 1); c++) {
        TaktStationRule rule = takt_station_rule(station, c);
        goes |= rule.scrap > 0 || rule.exit_chance > 0;
    }
    for (guint k = 0; k < takt_graph_degree(pipeline->graph, index, TAKT_DOWNSTREAM); k++) {
        const TaktLink *link =
            &pipeline->links[takt_graph_link(pipeline->graph, index, TAKT_DOWNSTREAM, k)];
        goes |= leads_to_end[link->to] == TAKT_UNREACHED
                    ? station->outputs != TAKT_OUTPUTS_ALL
                    : link->when_full != TAKT_FULL_BLOCK && link->buffer != TAKT_UNBOUNDED;
    }
    return goes;
}

void takt_tokens_check_return(TaktModelReader *reader, const TaktPipeline *pipeline,
                              const TaktCredit *credit)
{
    g_return_if_fail(reader != NULL && pipeline != NULL && credit != NULL);

    if (reader->problems->len > 0 ||
        (credit->produce.n_phases == 0 && credit->consume.n_phases == 0))
        return;
    g_autofree guint *after = takt_graph_reach(pipeline->graph, credit->to, TAKT_DOWNSTREAM);
    g_autofree guint *before = takt_graph_reach(pipeline->graph, credit->from, TAKT_UPSTREAM);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        if (i == credit->from || after[i] == TAKT_UNREACHED || before[i] == TAKT_UNREACHED ||
            !lets_items_go(pipeline, i, before))
            continue;
        takt_model_reader_complain(
            reader, NULL,
            _("items can be lost or turn off after “%s”, and a credit with rates would never get "
              "their tokens back; leave out its “produce” and “consume”"),
            pipeline->stations[i].id);
        return;
    }
}
