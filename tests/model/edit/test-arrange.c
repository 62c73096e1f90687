/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Imported graphs fit a screen. */
#include "model/edit/layout.h"
#include "tests/support/importing.h"

static void assert_readable(GString *dot, gboolean rightwards)
{
    g_autoptr(TaktImport) import = import_text("g.dot", g_string_append(dot, "}")->str);
    g_autoptr(TaktGraph) graph = takt_graph_new(import->document);
    g_autofree TaktPoint *at = takt_layout_positions(import->document);
    TaktPoint size = {0, 0};
    for (guint i = 0; i < graph->n_stations; i++) {
        size = (TaktPoint){fmax(size.x, at[i].x + TAKT_STATION_WIDTH),
                           fmax(size.y, at[i].y + TAKT_STATION_HEIGHT)};
        for (guint j = 0; j < i; j++)
            g_assert_true(fabs(at[i].x - at[j].x) >= TAKT_COLUMN_STEP ||
                          fabs(at[i].y - at[j].y) >= TAKT_ROW_STEP);
    }
    for (guint i = 0; rightwards && i < graph->n_links; i++)
        g_assert_cmpfloat(at[graph->from[i]].x, <, at[graph->to[i]].x);
    g_assert_cmpfloat(size.x, <, 3 * size.y);
    g_assert_cmpfloat(size.y, <, 1.5 * size.x);
}

static void test_sparse(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    for (guint round = 0; round < 20; round++) {
        g_autoptr(GString) dot = g_string_new("digraph {");
        for (int i = 0; i < 100; i++) {
            g_string_append_printf(dot, "%d;", i);
            for (guint j = 0; i >= 70 && j < 2; j++)
                g_string_append_printf(dot, "%d -> %d;", g_rand_int_range(rand, 0, i), i);
        }
        assert_readable(dot, TRUE);
    }
}

static void test_fan_and_line(void)
{
    g_autoptr(GString) fan = g_string_new("digraph {"), line = g_string_new("digraph {");
    for (guint i = 0; i < 100; i++) {
        g_string_append_printf(fan, "fork -> %u -> join;", i);
        g_string_append_printf(line, "%u -> %u;", i, i + 1);
    }
    assert_readable(fan, TRUE);
    assert_readable(line, FALSE);
}

static void test_small_graphs_stay_unplaced(void)
{
    g_autoptr(TaktImport) import = import_text("g.dot", "digraph { a -> b -> c; d }");
    g_autofree char *xml = takt_document_to_xml(import->document);
    g_assert_null(strstr(xml, " x="));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/arrange/sparse", test_sparse);
    g_test_add_func("/arrange/fan-and-line", test_fan_and_line);
    g_test_add_func("/arrange/small-graphs-stay-unplaced", test_small_graphs_stay_unplaced);
    return g_test_run();
}
