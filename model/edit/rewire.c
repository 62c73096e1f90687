/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/edit/rewire.h"

#include "model/edit/edit.h"
#include "model/edit/layout.h"

#include <glib/gi18n.h>
#include <math.h>

static TaktElement *end_of(TaktDocument *document, const TaktElement *edge, const char *end)
{
    return takt_document_find(document, TAKT_ELEMENT_STATION, takt_element_get(edge, end));
}

gboolean *takt_rewire_candidates(TaktDocument *document, TaktElementType type, TaktElement *station,
                                 gboolean incoming)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);
    g_return_val_if_fail(station != NULL, NULL);

    const GPtrArray *stations = takt_document_list(document, TAKT_ELEMENT_STATION);
    g_autoptr(TaktGraph) graph = takt_graph_new(document);
    guint start = takt_graph_index(graph, station);

    /* A link must not lead back upstream. */
    g_autofree guint *reach =
        takt_graph_reach(graph, start, incoming ? TAKT_DOWNSTREAM : TAKT_UPSTREAM);
    gboolean *valid = g_new0(gboolean, stations->len);
    for (guint i = 0; i < stations->len; i++) {
        if (type == TAKT_ELEMENT_CREDIT)
            valid[i] = i != start;
        else
            valid[i] =
                reach[i] == TAKT_UNREACHED &&
                !takt_element_is(incoming ? station : stations->pdata[i], "kind", "arrivals");
    }

    const GPtrArray *edges = takt_document_list(document, type);
    for (guint i = 0; i < edges->len; i++)
        if (takt_element_is(edges->pdata[i], incoming ? "to" : "from", takt_element_id(station)))
            valid[takt_graph_index(
                graph, end_of(document, edges->pdata[i], incoming ? "from" : "to"))] = FALSE;
    return valid;
}

gboolean takt_rewire_reconnect(TaktDocument *document, TaktElement *edge, TaktElement *from,
                               TaktElement *to, GError **error)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), FALSE);
    g_return_val_if_fail(edge != NULL, FALSE);
    g_return_val_if_fail(to != NULL, FALSE);

    if (end_of(document, edge, "from") == from && end_of(document, edge, "to") == to)
        return TRUE;
    /* As one end stays, the old link lies on no cycle that the new one could close. */
    if (!takt_edit_can_connect(document, edge->type, from, to, error))
        return FALSE;
    takt_document_begin(document, edge->type == TAKT_ELEMENT_LINK ? _("Reconnect Link")
                                                                  : _("Reconnect Credit"));
    takt_layout_pin(document);
    takt_document_set(document, edge, "from", takt_element_id(from));
    takt_document_set(document, edge, "to", takt_element_id(to));
    takt_document_commit(document);
    return TRUE;
}

static gboolean crowd(TaktPoint a, TaktPoint b)
{
    return fabs(a.x - b.x) < TAKT_COLUMN_STEP && fabs(a.y - b.y) < TAKT_STATION_HEIGHT;
}

/* Everything from the column of `to` onwards moves right as one, so nothing new overlaps. */
static void make_room(TaktDocument *document, TaktElement *from, TaktElement *station,
                      TaktElement *to)
{
    const GPtrArray *stations = takt_document_list(document, TAKT_ELEMENT_STATION);
    g_autoptr(TaktGraph) graph = takt_graph_new(document);
    g_autofree TaktPoint *at = takt_layout_positions(document);
    TaktPoint before = at[takt_graph_index(graph, from)], after = at[takt_graph_index(graph, to)];
    TaktPoint middle = at[takt_graph_index(graph, station)];
    if (after.x <= before.x || !(crowd(before, middle) || crowd(middle, after)))
        return;

    middle.x = fmax(middle.x, before.x + TAKT_COLUMN_STEP);
    takt_edit_move_station(document, station, middle.x, middle.y);
    double shift = middle.x + TAKT_COLUMN_STEP - after.x;
    for (guint i = 0; shift > 0 && i < stations->len; i++)
        if (stations->pdata[i] != station && at[i].x >= after.x)
            takt_edit_move_station(document, stations->pdata[i], at[i].x + shift, at[i].y);
}

gboolean takt_rewire_insert(TaktDocument *document, TaktElement *link, TaktElement *station,
                            GError **error)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), FALSE);
    g_return_val_if_fail(link != NULL, FALSE);
    g_return_val_if_fail(station != NULL, FALSE);

    TaktElement *from = end_of(document, link, "from"), *to = end_of(document, link, "to");
    if (!takt_edit_can_connect(document, TAKT_ELEMENT_LINK, from, station, error) ||
        !takt_edit_can_connect(document, TAKT_ELEMENT_LINK, station, to, error))
        return FALSE;
    takt_document_begin(document, _("Insert Station"));
    takt_layout_pin(document);
    takt_document_set(document, link, "to", takt_element_id(station));
    takt_edit_connect(document, TAKT_ELEMENT_LINK, station, to, NULL);
    make_room(document, from, station, to);
    takt_document_commit(document);
    return TRUE;
}
