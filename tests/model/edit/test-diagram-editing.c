/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The edits that the canvas is made of: splicing, copying and tidying. */
#include "model/edit/clipboard.h"
#include "model/edit/edit.h"
#include "model/edit/rewire.h"
#include "model/edit/tidy.h"
#include "model/evaluated/model.h"
#include "tests/support/drawn-pipelines.h"

static const GPtrArray *stations_of(TaktDocument *document)
{
    return takt_document_list(document, TAKT_ELEMENT_STATION);
}

static void assert_no_overlap(const TaktPoint *at, guint n)
{
    for (guint i = 0; i < n; i++)
        for (guint j = 0; j < i; j++)
            g_assert_true(ABS(at[i].x - at[j].x) >= TAKT_STATION_WIDTH ||
                          ABS(at[i].y - at[j].y) >= TAKT_STATION_HEIGHT);
}

static void test_candidates(void)
{
    for (guint seed = 0; seed < 200; seed++) {
        g_autoptr(TaktDocument) document = random_pipeline(seed / 4);
        const GPtrArray *stations = stations_of(document);
        TaktElementType type = seed & 1 ? TAKT_ELEMENT_CREDIT : TAKT_ELEMENT_LINK;
        gboolean incoming = (seed & 2) != 0;
        for (guint i = 0; i < stations->len; i++) {
            g_autofree gboolean *valid =
                takt_rewire_candidates(document, type, stations->pdata[i], incoming);
            for (guint j = 0; j < stations->len; j++)
                g_assert_cmpint(valid[j], ==,
                                takt_edit_can_connect(document, type,
                                                      stations->pdata[incoming ? j : i],
                                                      stations->pdata[incoming ? i : j], NULL));
        }
    }
}

static void test_refused_splices(void)
{
    g_autoptr(TaktDocument) document = parse_pipeline(
        "<station id='a' time='1'/><station id='b' time='1'/><station id='c' time='1'/>"
        "<link from='a' to='b'/><link from='b' to='c'/>");
    TaktElement *second = takt_document_list(document, TAKT_ELEMENT_LINK)->pdata[1];
    TaktElement *a = find_station(document, "a"), *b = find_station(document, "b");
    g_assert_false(takt_rewire_insert(document, second, a, NULL));
    g_assert_false(takt_rewire_reconnect(document,
                                         takt_document_list(document, TAKT_ELEMENT_LINK)->pdata[0],
                                         b, find_station(document, "c"), NULL));
    g_assert_true(takt_rewire_reconnect(document, second, b, find_station(document, "c"), NULL));
    g_assert_false(takt_document_is_modified(document));
}

static void test_copy_takes_what_it_uses(void)
{
    g_autoptr(TaktDocument) source = parse_document(
        "<parameter name='base' value='2'/><parameter name='unused' value='1'/>"
        "<parameter name='sd' value='base * 3'/><parameter name='cores' value='4'/><parameter "
        "name='w' value='5'/>",
        "<station id='a' time='normal(9, sd)' resource='cpu'/><station id='b' time='1'/>"
        "<station id='c' time='unused' resource='disk'/>"
        "<link from='a' to='b'/><link from='b' to='c'/><credit from='b' to='a' tokens='w'/>"
        "<resource id='cpu' servers='cores'/><resource id='disk'/>",
        NULL);
    g_autoptr(GPtrArray) chosen = g_ptr_array_new();
    g_assert_null(takt_clipboard_copy(source, chosen));
    g_ptr_array_add(chosen, find_station(source, "b"));
    g_ptr_array_add(chosen, find_station(source, "a"));
    g_autofree char *text = takt_clipboard_copy(source, chosen);

    g_autoptr(TaktDocument) target =
        parse_document("<parameter name='w' value='7'/>", "<station id='a' time='1'/>", NULL);
    g_autoptr(GPtrArray) pasted = takt_clipboard_paste(target, text, NULL, NULL);
    g_assert_cmpuint(pasted->len, ==, 4);
    g_assert_cmpuint(takt_document_list(target, TAKT_ELEMENT_PARAMETER)->len, ==, 4);
    g_autoptr(TaktModel) model = takt_model_new(target, NULL, NULL);
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    g_assert_cmpstr(pipeline->stations[pipeline->links[0].from].id, ==, "a2");
    g_assert_cmpfloat(pipeline->stations[1].time.args[1], ==, 6);
    g_assert_cmpuint(pipeline->n_resources, ==, 1);
    g_assert_cmpuint(pipeline->resources[0].servers, ==, 4);
    g_assert_cmpuint(pipeline->credits[0].tokens, ==, 7);
}

static void test_paste_into_itself(void)
{
    for (guint seed = 0; seed < 50; seed++) {
        g_autoptr(TaktDocument) document = random_pipeline(seed);
        g_autoptr(TaktDocument) before = takt_document_copy(document);
        g_autofree char *text = takt_clipboard_copy(document, stations_of(document));
        g_autoptr(GPtrArray) pasted = takt_clipboard_paste(document, text, NULL, NULL);
        for (TaktElementType type = TAKT_ELEMENT_STATION; type <= TAKT_ELEMENT_CREDIT; type++)
            g_assert_cmpuint(takt_document_list(document, type)->len, ==,
                             2 * takt_document_list(before, type)->len);
        g_autofree TaktPoint *at = takt_layout_positions(document);
        assert_no_overlap(at, stations_of(document)->len);
        g_autofree char *xml = takt_document_to_xml(document);
        g_autoptr(TaktDocument) reread = takt_document_parse(xml, strlen(xml), NULL, NULL);
        g_assert_nonnull(reread);
        takt_document_undo(document);
        g_assert_true(takt_document_equal(document, before));
    }
}

/* Trying every number in turn would take minutes here. */
static void test_many_clashes(void)
{
    const guint count = 20000;
    g_autoptr(GString) text = g_string_new("<takt version='1'><pipeline>");
    for (guint i = 0; i < count; i++)
        g_string_append_printf(text, "<station id='s%u' time='1'/>", 1 + i * 7919 % count);
    g_string_append(text, "</pipeline></takt>");
    g_autoptr(TaktDocument) document = takt_document_parse(text->str, text->len, NULL, NULL);
    g_autoptr(GPtrArray) pasted = takt_clipboard_paste(document, text->str, NULL, NULL);
    g_assert_cmpuint(pasted->len, ==, count);
    for (guint i = 0; i < count; i++) {
        g_autofree char *id = g_strdup_printf("s%u", count + 1 + i);
        g_assert_cmpstr(takt_element_id(pasted->pdata[i]), ==, id);
    }
}

static void test_trace_paths(void)
{
    g_autoptr(TaktDocument) source = parse_document(
        "", "<station id='a' time=\"2 * trace('wan.csv', 'rtt')\"/>", "/data/it's/one.takt");
    g_autoptr(TaktDocument) elsewhere = parse_document("", "", "/other/two.takt");
    g_autofree char *text = takt_clipboard_copy(source, stations_of(source));
    g_autoptr(GPtrArray) home = takt_clipboard_paste(source, text, NULL, NULL);
    g_autoptr(GPtrArray) away = takt_clipboard_paste(elsewhere, text, NULL, NULL);
    g_assert_cmpstr(takt_element_get(home->pdata[0], "time"), ==, "2 * trace('wan.csv', 'rtt')");
    g_assert_cmpstr(takt_element_get(away->pdata[0], "time"), ==,
                    "2 * trace('/data/it''s/wan.csv', 'rtt')");
}

static void test_bad_pastes(void)
{
    static const char *const texts[] = {"", "words", "<takt version='1'><pipeline>",
                                        "<takt version='1'><network/></takt>",
                                        "<takt version='1'><link/></takt>"};
    g_autoptr(TaktDocument) document = random_pipeline(1);
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(takt_clipboard_paste(document, texts[i], NULL, &error));
        g_assert_nonnull(error);
        g_assert_false(takt_document_is_modified(document));
    }
}

static void test_tidy(void)
{
    for (guint seed = 0; seed < 10; seed++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(TaktDocument) document = random_pipeline(seed);
        g_autoptr(TaktGraph) graph = takt_graph_new(document);
        g_autofree TaktPoint *at = takt_tidy_positions(graph, NULL, &error);
        g_assert_no_error(error);
        assert_no_overlap(at, graph->n_stations);
        for (guint i = 0; i < graph->n_links; i++)
            g_assert_cmpfloat(at[graph->to[i]].x, >=, at[graph->from[i]].x + TAKT_COLUMN_STEP);
    }
}

static void test_tidy_failures(void)
{
    g_autoptr(TaktDocument) document = random_pipeline(1);
    g_autoptr(TaktGraph) graph = takt_graph_new(document);
    g_autoptr(GError) error = NULL;
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_assert_null(takt_tidy_positions(graph, cancellable, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_clear_error(&error);

    g_autofree char *path = g_strdup(g_getenv("PATH"));
    g_setenv("PATH", "/nonexistent", TRUE);
    g_assert_null(takt_tidy_positions(graph, NULL, &error));
    g_assert_nonnull(strstr(error->message, "install Graphviz"));
    g_setenv("PATH", path, TRUE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/splice/candidates", test_candidates);
    g_test_add_func("/splice/refused", test_refused_splices);
    g_test_add_func("/clipboard/takes-what-it-uses", test_copy_takes_what_it_uses);
    g_test_add_func("/clipboard/paste-into-itself", test_paste_into_itself);
    g_test_add_func("/clipboard/many-clashes", test_many_clashes);
    g_test_add_func("/clipboard/trace-paths", test_trace_paths);
    g_test_add_func("/clipboard/bad-pastes", test_bad_pastes);
    g_test_add_func("/tidy/failures", test_tidy_failures);
    g_test_add_func("/tidy/left-to-right", test_tidy);
    return g_test_run();
}
