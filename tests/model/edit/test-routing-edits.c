/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Edits of pipelines whose items take different ways. */
#include "model/edit/clipboard.h"
#include "model/edit/edit.h"
#include "model/edit/rewire.h"
#include "model/edit/tidy.h"
#include "model/storage/version.h"
#include "tests/support/documents.h"
#include "tests/support/drawn-pipelines.h"

#define ABC "<station id='a' time='1'/><station id='b' time='2'/><station id='c' time='3'/>"
#define LINE ABC "<link from='a' to='b'/><link from='b' to='c'/>"
#define AND_D "<station id='d' time='4'/>"

static TaktElement *link_between(TaktDocument *document, const char *from, const char *to)
{
    return takt_edit_connect(document, TAKT_ELEMENT_LINK, find_station(document, from),
                             find_station(document, to), NULL);
}

static void set(TaktDocument *document, TaktElement *element, const char *attribute,
                const char *text)
{
    g_assert_true(takt_edit_set(document, element, attribute, text, NULL));
}

static void delete_one(TaktDocument *document, TaktElement *element)
{
    g_autoptr(GPtrArray) elements = g_ptr_array_new();
    g_ptr_array_add(elements, element);
    takt_edit_delete(document, elements);
}

/* The rate at `part` as a multiple of the rate at which items finish. */
static void assert_visits(TaktDocument *document, const char *part, double visits)
{
    g_autoptr(TaktResult) result = takt_test_solve(document, "simulation", "items=4000");
    g_autofree char *path = g_strconcat(part, ".throughput", NULL);
    takt_assert_near(takt_result_value(result, path) / takt_result_value(result, "throughput"),
                     visits, 0.03);
}

static void test_second_worker(void)
{
    g_autoptr(TaktDocument) document =
        parse_pipeline("<station id='a' time='1'/><station id='old' time='1' workers='3'/>");
    TaktElement *a = find_station(document, "a"), *old = find_station(document, "old");
    set(document, old, "workers", "4");
    g_assert_cmpuint(takt_document_format_version(document), ==, 1);
    set(document, a, "workers", "2");
    g_assert_cmpstr(takt_element_peek(a, "order"), ==, "any");
    takt_document_undo(document);
    g_assert_null(takt_element_peek(a, "workers"));
    g_assert_null(takt_element_peek(a, "order"));

    set(document, a, "workers", "unbounded");
    set(document, a, "workers", "5");
    g_assert_cmpstr(takt_element_peek(a, "order"), ==, "any");
    set(document, a, "order", "kept");
    set(document, a, "workers", "6");
    g_assert_cmpstr(takt_element_peek(a, "order"), ==, "kept");
    set(document, a, "workers", "1");
    g_assert_cmpuint(takt_document_format_version(document), ==, 1);
}

static void test_nothing_is_left_behind(void)
{
    g_autoptr(TaktDocument) document = parse_pipeline(LINE);
    TaktElement *a = find_station(document, "a"), *body = takt_document_get_body(document);
    TaktElement *link = link_between(document, "a", "c");
    set(document, a, "outputs", "chance");
    set(document, link, "chance", "0.3");
    set(document, link, "when-full", "drop");
    set(document, body, "items", "50");
    set(document, body, "duration", "100");
    set(document, body, "warm-up", "10");
    g_assert_null(takt_element_peek(body, "items"));
    g_assert_cmpuint(takt_document_format_version(document), ==, 2);
    set(document, a, "outputs", "all");
    set(document, link, "buffer", "unbounded");
    set(document, body, "duration", "");
    g_assert_cmpuint(takt_document_format_version(document), ==, 1);
}

static void test_rework(void)
{
    static const struct {
        const char *body, *from, *to;
        guint n_added;
        const char *part;
        double visits;
    } cases[] = {
        {LINE, "c", "b", 0, "stations.b", 1 / 0.9},
        {LINE, "b", "b", 0, "stations.c", 1},
        {LINE, "b", "a", 1, "stations.a", 1 / 0.9},
        {LINE, "a", "a", 1, "links.a->a", 1 / 9.0},
        /* A join, a fork, a repair bench, and chances that leave no room. */
        {LINE AND_D "<link from='d' to='b'/>", "c", "b", 1, "stations.d", 1},
        {LINE AND_D "<link from='b' to='d'/>", "b", "b", 1, "stations.d", 1},
        {LINE AND_D "<link from='b' to='d'/>", "d", "b", 0, "stations.d", 1 / 9.0},
        {"<station id='a' time='1'/><station id='b' time='1' outputs='chance'/><station id='c' "
         "time='1'/>" AND_D "<link from='a' to='b'/><link from='b' to='c' chance='0.7'/><link "
         "from='b' to='d' chance='0.3'/>",
         "b", "b", 1, "stations.c", 0.7},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktDocument) document = parse_pipeline(cases[i].body);
        g_autoptr(TaktDocument) before = takt_document_copy(document);
        g_assert_nonnull(link_between(document, cases[i].from, cases[i].to));
        g_assert_cmpuint(takt_document_list(document, TAKT_ELEMENT_STATION)->len, ==,
                         takt_document_list(before, TAKT_ELEMENT_STATION)->len + cases[i].n_added);
        assert_visits(document, cases[i].part, cases[i].visits);
        takt_document_undo(document);
        g_assert_true(takt_document_equal(document, before));
    }
}

/* Wherever a link is drawn backwards, the pipeline stays valid and Tidy keeps its direction. */
static void test_any_loop_is_valid(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    for (guint seed = 0; seed < 200; seed++) {
        g_autoptr(TaktDocument) document = random_pipeline(seed);
        g_autoptr(TaktGraph) plain = takt_graph_new(document);
        const GPtrArray *stations = takt_document_list(document, TAKT_ELEMENT_STATION);
        guint to = g_rand_int_range(rand, 1, (int)stations->len), from = to;
        while (takt_graph_degree(plain, from, TAKT_DOWNSTREAM) > 0 && g_rand_boolean(rand))
            from = plain->to[takt_graph_link(plain, from, TAKT_DOWNSTREAM, 0)];
        g_assert_nonnull(takt_edit_connect(document, TAKT_ELEMENT_LINK, stations->pdata[from],
                                           stations->pdata[to], NULL));
        g_autoptr(TaktModel) model = takt_test_model(document, NULL);
        const TaktGraph *graph = takt_model_pipeline(model)->graph;
        g_assert_cmpuint(graph->n_back_links, ==, 1);
        g_autofree TaktPoint *at =
            seed % 25 ? takt_layout_by_stage(graph) : takt_tidy_positions(graph, NULL, NULL);
        for (guint i = 0; i < graph->n_links; i++)
            g_assert_cmpint(at[graph->to[i]].x > at[graph->from[i]].x, ==, !graph->is_back[i]);
    }
}

static void test_rewiring_a_loop(void)
{
    g_autoptr(TaktDocument) document = parse_pipeline(LINE AND_D "<link from='c' to='d'/>");
    TaktElement *b = find_station(document, "b"), *c = find_station(document, "c");
    TaktElement *back = link_between(document, "c", "c");
    set(document, back, "chance", "0.5");
    g_assert_true(takt_rewire_reconnect(document, back, c, b, NULL));
    g_assert_null(takt_element_peek(c, "inputs"));
    assert_visits(document, "stations.b", 2);
    g_assert_true(takt_rewire_reconnect(document, back, find_station(document, "d"), b, NULL));
    g_assert_null(takt_element_peek(c, "outputs"));
    assert_visits(document, "stations.d", 2);

    TaktElement *repair = takt_edit_add_station(document, "computation", 0, -200);
    g_assert_true(takt_rewire_insert(document, back, repair, NULL));
    assert_visits(document, "stations.cp1", 1);
    delete_one(document, repair);
    g_assert_cmpuint(takt_document_format_version(document), ==, 1);
}

static void test_copying_a_loop(void)
{
    g_autoptr(TaktDocument) document = parse_pipeline(LINE);
    link_between(document, "c", "b");
    g_autoptr(GPtrArray) chosen = g_ptr_array_new();
    g_ptr_array_add(chosen, find_station(document, "c"));
    g_autofree char *half = takt_clipboard_copy(document, chosen);
    g_ptr_array_add(chosen, find_station(document, "b"));
    g_autofree char *whole = takt_clipboard_copy(document, chosen);

    g_autoptr(TaktDocument) other = parse_pipeline("<station id='a' time='1'/>");
    g_ptr_array_unref(takt_clipboard_paste(other, half, NULL, NULL));
    g_assert_cmpuint(takt_document_format_version(other), ==, 1);
    takt_document_undo(other);
    g_ptr_array_unref(takt_clipboard_paste(other, whole, NULL, NULL));
    link_between(other, "a", "b");
    assert_visits(other, "stations.b", 1 / 0.9);
}

static void assert_new_time(const char *body, const char *kind, const char *expected)
{
    g_autoptr(TaktDocument) document = parse_pipeline(body);
    g_assert_cmpstr(takt_element_get(takt_edit_add_station(document, kind, 0, 0), "time"), ==,
                    expected);
}

static void test_new_stations_keep_up(void)
{
    assert_new_time("<station id='in' kind='arrivals' time='exponential(0.03)'/>", "computation",
                    "exponential(0.02)");
    assert_new_time("<station id='a' time='normal(40, 2)'/><station id='b' time='1'/>", "arrivals",
                    "exponential(60)");
    assert_new_time("<station id='a' time='7'/><station id='in' kind='arrivals' time='9'/>",
                    "communication", "7");
    assert_new_time("<station id='a' time='0'/>", "arrivals", "exponential(15)");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/routing-edits/second-worker", test_second_worker);
    g_test_add_func("/routing-edits/nothing-is-left-behind", test_nothing_is_left_behind);
    g_test_add_func("/routing-edits/rework", test_rework);
    g_test_add_func("/routing-edits/any-loop-is-valid", test_any_loop_is_valid);
    g_test_add_func("/routing-edits/rewiring-a-loop", test_rewiring_a_loop);
    g_test_add_func("/routing-edits/copying-a-loop", test_copying_a_loop);
    g_test_add_func("/routing-edits/new-stations-keep-up", test_new_stations_keep_up);
    return g_test_run();
}
