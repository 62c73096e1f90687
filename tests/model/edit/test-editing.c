/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/documents.h"

#include "model/edit/edit.h"
#include "model/edit/layout.h"
#include "model/edit/tidy.h"
#include "model/storage/storage.h"

static TaktElement *pick(GRand *rand, TaktDocument *document, TaktElementType type)
{
    const GPtrArray *list = takt_document_list(document, type);
    return list->len ? list->pdata[g_rand_int_range(rand, 0, (gint32)list->len)] : NULL;
}

static void delete_one(TaktDocument *document, TaktElement *element)
{
    g_autoptr(GPtrArray) elements = g_ptr_array_new();
    if (element)
        g_ptr_array_add(elements, element);
    takt_edit_delete(document, elements);
}

/* Some of these are refused, and must then change nothing. */
static void edit_at_random(GRand *rand, TaktDocument *document)
{
    static const char *const words[] = {"a",    "b",   "sd",   "2", "<&\"'>",       "名前",
                                        "=1+1", "]]>", "a\tb", "",  "gamma(sd, 1)", "unbounded",
                                        "-1",   "\x01"};
    static const TaktElementType types[] = {TAKT_ELEMENT_ROOT,    TAKT_ELEMENT_PARAMETER,
                                            TAKT_ELEMENT_STATION, TAKT_ELEMENT_STATION,
                                            TAKT_ELEMENT_LINK,    TAKT_ELEMENT_CREDIT};
    TaktElement *from = pick(rand, document, TAKT_ELEMENT_STATION),
                *to = pick(rand, document, TAKT_ELEMENT_STATION);
    TaktElement *any = pick(rand, document, types[g_rand_int_range(rand, 0, G_N_ELEMENTS(types))]);
    int action = g_rand_int_range(rand, 0, 10);
    if (action == 0 || !from) {
        takt_edit_add_station(document, "communication", g_rand_double(rand) * 900, -0.1);
    } else if (action <= 2) {
        takt_edit_connect(document, action == 1 ? TAKT_ELEMENT_LINK : TAKT_ELEMENT_CREDIT, from, to,
                          NULL);
    } else if (action == 3) {
        delete_one(document, any);
    } else if (action == 4) {
        takt_layout_pin(document);
    } else if (any) {
        const TaktElementInfo *info = takt_schema_element(any->type);
        const TaktAttribute *attribute =
            &info->attributes[g_rand_int_range(rand, 0, (gint32)info->n_attributes)];
        takt_edit_set(document, any, attribute->name,
                      action == 5 ? takt_element_id(to)
                                  : words[g_rand_int_range(rand, 0, G_N_ELEMENTS(words))],
                      NULL);
    }
}

static void assert_reopens(TaktDocument *document)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *xml = takt_document_to_xml(document);
    g_autoptr(TaktDocument) reopened = takt_document_parse(xml, strlen(xml), NULL, &error);
    g_assert_no_error(error);
    g_assert_true(takt_document_equal(document, reopened));
    const GPtrArray *stations = takt_document_list(document, TAKT_ELEMENT_STATION);
    for (guint i = 0; i < stations->len; i++)
        g_assert_true(takt_document_find(document, TAKT_ELEMENT_STATION,
                                         takt_element_id(stations->pdata[i])) ==
                      stations->pdata[i]);
}

/* `states` has a copy for each step; a step may end as it began, as when it adds and deletes. */
static void make_step(GRand *rand, TaktDocument *document, GPtrArray *states, guint *at,
                      guint *saved)
{
    gboolean abandoned = g_rand_int_range(rand, 0, 6) == 0;
    g_autofree char *label = g_strdup_printf("step %u", g_rand_int(rand));
    takt_document_begin(document, label);
    for (int edits = g_rand_int_range(rand, 1, 5); edits > 0; edits--)
        edit_at_random(rand, document);
    (abandoned ? takt_document_rollback : takt_document_commit)(document);
    if (g_strcmp0(takt_document_get_undo_label(document), label) != 0)
        return;
    if (*saved > *at)
        *saved = G_MAXUINT;
    g_ptr_array_set_size(states, (gint)++ * at);
    g_ptr_array_add(states, takt_document_copy(document));
}

static void test_random_history(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(8);
    for (guint round = 0; round < 30; round++) {
        g_autoptr(TaktDocument) document = takt_test_example("parallel.takt");
        g_autoptr(GPtrArray) states = g_ptr_array_new_with_free_func(g_object_unref);
        g_ptr_array_add(states, takt_document_copy(document));
        guint at = 0, saved = 0;
        for (guint step = 0; step < 150; step++) {
            int action = g_rand_int_range(rand, 0, 12);
            if (action < 3) {
                g_assert_cmpint(takt_document_undo(document), ==, at > 0);
                at -= at > 0;
            } else if (action < 5) {
                g_assert_cmpint(takt_document_redo(document), ==, at + 1 < states->len);
                at += at + 1 < states->len;
            } else if (action == 5) {
                takt_document_set_modified(document, FALSE);
                saved = at;
            } else {
                make_step(rand, document, states, &at, &saved);
            }
            g_assert_true(takt_document_equal(document, states->pdata[at]));
            g_assert_cmpint(takt_document_is_modified(document), ==, at != saved);
            assert_reopens(document);
        }
    }
}

static void test_merged_steps(void)
{
    g_autoptr(TaktDocument) document = takt_test_example("linear.takt");
    TaktElement *sd = takt_document_find(document, TAKT_ELEMENT_PARAMETER, "sd");
    for (const char *const *value = (const char *[]){"1", "2", "3", "4", NULL}; *value; value++) {
        takt_document_begin(document, "Slide");
        takt_document_set(document, sd, "value", *value);
        takt_document_commit_merged(document, "slider");
        if (g_str_equal(*value, "2"))
            takt_document_set_modified(document, FALSE);
    }
    g_assert_true(takt_document_undo(document));
    g_assert_cmpstr(takt_element_get(sd, "value"), ==, "2");
    g_assert_false(takt_document_is_modified(document));
    g_assert_true(takt_document_undo(document));
    g_assert_cmpstr(takt_element_get(sd, "value"), ==, "30");
}

static void test_rename(void)
{
    g_autoptr(TaktDocument) document = takt_test_document(
        "<parameter name='max' value='2'/><pipeline><station id='a' time='max( max,1 "
        ")*max'/><station id='aa' time='1'/><link from='a' to='aa'/></pipeline><study name='s' "
        "x='max=1,2' curves='a-&gt;aa.buffer=0:3' metric='stations.a.busy'/>");
    TaktElement *station = takt_document_find(document, TAKT_ELEMENT_STATION, "a");
    g_assert_false(takt_edit_set(document, station, "id", "aa", NULL));
    g_assert_true(takt_edit_set(document, station, "id", "first", NULL));
    g_assert_true(takt_edit_set(document,
                                takt_document_find(document, TAKT_ELEMENT_PARAMETER, "max"), "name",
                                "top", NULL));
    g_autoptr(TaktDocument) wanted = takt_test_document(
        "<parameter name='top' value='2'/><pipeline><station id='first' time='max( top,1 "
        ")*top'/><station id='aa' time='1'/><link from='first' to='aa'/></pipeline><study name='s' "
        "x='top=1,2' curves='first-&gt;aa.buffer=0:3' metric='stations.first.busy'/>");
    g_assert_true(takt_document_equal(document, wanted));
}

/* The short branch's station stands just before the join, as in the paper's Figure 6. */
static void test_stage_labelling(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        1, "<station id='a' time='1'/><station id='b' time='1'/><station id='c' time='1'/><station "
           "id='short' time='1'/><station id='d' time='1'/><link from='a' to='b'/><link from='b' "
           "to='c'/><link from='c' to='d'/><link from='a' to='short'/><link from='short' to='d'/>");
    g_autofree TaktPoint *points = takt_layout_positions(document);
    const double stages[] = {0, 1, 2, 2, 3};
    for (guint i = 0; i < G_N_ELEMENTS(stages); i++)
        g_assert_cmpfloat(points[i].x - points[0].x, ==, stages[i] * TAKT_COLUMN_STEP);
    g_assert_cmpfloat(fabs(points[2].y - points[3].y), ==, TAKT_ROW_STEP);
}

/* No program can be found, so this shows that none is run. */
static void test_huge_graph_is_tidied_by_stage(void)
{
    g_autoptr(GString) xml = g_string_new("<station id='s0' time='1' x='9' y='9'/>");
    for (guint i = 1; i <= 3000; i++)
        g_string_append_printf(
            xml, "<station id='s%u' time='1' x='9' y='9'/><link from='s%u' to='s%u'/>", i, i - 1,
            i);
    g_autoptr(TaktDocument) document = takt_test_pipeline(1, "%s", xml->str);
    g_autoptr(TaktGraph) graph = takt_graph_new(document);
    g_setenv("PATH", "/nonexistent", TRUE);
    g_autofree TaktPoint *points = takt_tidy_positions(graph, NULL, NULL);
    g_assert_nonnull(points);
    g_assert_cmpfloat(points[3000].x - points[0].x, ==, 3000 * TAKT_COLUMN_STEP);
}

static void test_unplaced_stations_go_below(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        1, "<station id='a' time='1' x='40' y='300'/><station id='b' time='1' x='240' y='100'/>"
           "<station id='c' time='1'/>");
    g_autofree TaktPoint *points = takt_layout_positions(document);
    g_assert_cmpfloat(points[0].y, ==, 300);
    g_assert_cmpfloat(points[2].y, ==, 300 + TAKT_ROW_STEP);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/editing/random-history", test_random_history);
    g_test_add_func("/editing/merged-steps", test_merged_steps);
    g_test_add_func("/editing/rename", test_rename);
    g_test_add_func("/editing/stage-labelling", test_stage_labelling);
    g_test_add_func("/editing/huge-graph-is-tidied-by-stage", test_huge_graph_is_tidied_by_stage);
    g_test_add_func("/editing/unplaced-stations-go-below", test_unplaced_stations_go_below);
    return g_test_run();
}
