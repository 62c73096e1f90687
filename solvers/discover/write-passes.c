/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each pass through a loop is a class. Items start in the first, and a link back makes them the
 * next. */
#include "solvers/discover/writer.h"

#include "model/document/rows.h"

static void put_pass(TaktElement *element, const char *attribute, guint pass)
{
    g_autofree char *name = g_strdup_printf("pass %u", pass + 1);
    takt_element_put(element, attribute, name);
}

static GPtrArray *rows_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)takt_element_unref);
}

static TaktElement *add_row(GPtrArray *rows, TaktElementType type, guint pass)
{
    TaktElement *row = takt_element_new(type, NULL);
    put_pass(row, "class", pass);
    g_ptr_array_add(rows, row);
    return row;
}

static void put_rows(TaktElement *element, const GPtrArray *rows)
{
    g_autofree char *text = takt_rows_to_text(rows);
    takt_element_put(element, "for", text);
}

/* As a fraction, so that a station's chances add up to no more than 1. */
static void put_chance(TaktElement *row, guint count, guint all)
{
    g_autofree char *text = count == 0 || count == all ? g_strdup(count ? "1" : "0")
                                                       : g_strdup_printf("%u / %u", count, all);
    takt_element_put(row, "chance", text);
}

static void write_way(const TaktFlowWriter *writer, guint from, const TaktWay *way)
{
    const TaktFlow *flow = writer->flow;
    const TaktFlowStation *station = &flow->stations[from];
    const TaktFlowLink *link = takt_flow_link(flow, from, way->stations[0]);
    g_autoptr(GPtrArray) rows = rows_new();
    for (guint pass = 0; pass < flow->n_passes; pass++) {
        guint all = station->routes_by_pass ? takt_flow_count_pass(station, pass) : 0;
        gboolean moves_on =
            link->is_back && pass + 1 < flow->n_passes && (all == 0 || way->by_pass[pass] > 0);
        TaktElement *row = all || moves_on ? add_row(rows, TAKT_ELEMENT_LINK_ROW, pass) : NULL;
        if (all)
            put_chance(row, way->by_pass[pass], all);
        if (moves_on)
            put_pass(row, "becomes", pass + 1);
    }
    put_rows(g_hash_table_lookup(writer->links, link), rows);
}

static void write_times(const TaktFlowWriter *writer, guint index)
{
    const TaktFlowStation *station = &writer->flow->stations[index];
    g_autoptr(GPtrArray) rows = rows_new();
    for (guint pass = 0; pass < writer->flow->n_passes; pass++)
        if (station->pass_times[pass])
            takt_element_put(add_row(rows, TAKT_ELEMENT_STATION_ROW, pass), "time",
                             station->pass_times[pass]);
    put_rows(writer->stations[index], rows);
}

void takt_flow_write_passes(TaktFlowWriter *writer, gboolean with_times)
{
    const TaktFlow *flow = writer->flow;
    if (flow->n_passes == 0 || writer->error)
        return;
    for (guint pass = 0; pass < flow->n_passes; pass++) {
        TaktElement *class = takt_builder_add(writer->builder, TAKT_ELEMENT_CLASS);
        put_pass(class, "id", pass);
        takt_element_put(class, "share", pass ? "0" : NULL);
    }
    for (guint i = 0; i < flow->n_stations; i++) {
        const GPtrArray *ways = flow->stations[i].ways_out;
        for (guint k = 0; k < ways->len; k++)
            if (((const TaktWay *)ways->pdata[k])->n_stations == 1)
                write_way(writer, i, ways->pdata[k]);
        if (with_times)
            write_times(writer, i);
    }
    takt_builder_note(writer->builder,
                      _("Where an item goes depends on how often it has been round "
                        "the loop, so each pass is a class."));
}
