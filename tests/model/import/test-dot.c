/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/importing.h"

#include "model/import/dot-write.h"

static const char graph[] =
    "/* a */ strict DiGraph \"G\" {\n# 1 \"x\"\n rankdir = LR; node [time=2]\n"
    " read [time=\"1\" + \"0\" label=<<b>R</b> &amp; co>]\n"
    " subgraph cluster { node [time=5]; edge [buffer=3]; x -> y }\n"
    " read:out:e -> {x \"q \\\"\"} -> z [buffer=1][weight=4]; // b\n"
    " u, v [time=1e-1]; z -> read [tokens=4]; u -> z [style=invis]; v -> z [dir=back] }\n";

static void test_language(void)
{
    g_autoptr(TaktImport) import = import_text("anything", graph);
    const char *parts[] = {
        "id=\"read\" label=\"R &amp; co\" time=\"10\"",
        "id=\"y\" time=\"5\"",
        "id=\"z\" time=\"2\"",
        "id=\"u\" time=\"1e-1\"",
        "id=\"v\" time=\"1e-1\"",
        "from=\"x\" to=\"y\" buffer=\"3\"",
        "from=\"read\" to=\"q &quot;\" buffer=\"1\"",
        "from=\"x\" to=\"z\" buffer=\"1\"",
        "<credit from=\"z\" to=\"read\" tokens=\"4\"",
        "<link from=\"z\" to=\"v\"/>",
    };
    for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
        assert_has_xml(import, parts[i]);
    g_assert_cmpuint(takt_document_list(import->document, TAKT_ELEMENT_LINK)->len, ==, 6);
    assert_noted(import, "attribute “time”");
    assert_noted(import, "“weight” was left out");
    cut_at_every_byte("g.dot", graph);
}

static void test_times(void)
{
    g_autoptr(TaktImport) bare = import_text("g.gv", "digraph { a -> b -> c; a -> b }");
    g_assert_cmpfloat(takt_test_value(bare->document, "bound", NULL, "phi"), ==, 3);
    assert_noted(bare, "a time of 1");
    g_autoptr(TaktImport) units = import_text(
        "g.dot", "digraph { a [Duration=\"2 ms\"]; b [duration=1s]; a -> b [delay=3]; b -> c }");
    g_assert_cmpfloat(takt_test_value(units->document, "bound", NULL, "phi"), ==, 1005);
    assert_noted(units, "1 node lacks it");

    const char *text = "digraph { a [size=100, alpha=7] }";
    g_autoptr(TaktImport) chosen = takt_import_parse(
        text, strlen(text), NULL, &(TaktImportOptions){.time_attribute = "alpha"}, NULL);
    assert_has_xml(chosen, "time=\"7\"");
}

static void test_as_graphviz_reads(void)
{
    static const struct {
        const char *text, *metric;
        double value;
    } cases[] = {
        {"digraph { subgraph s { node [time=9] a } subgraph s { b } a -> b }", "phi", 18},
        {"digraph { subgraph s { a [time=9] } subgraph s { b } -> c; c [time=1] }", "phi", 10},
        {"strict digraph { a -> b [time=40] a -> b [time=2] }", "phi", 4},
        {"digraph { a -> b [key=k time=40] a -> b [key=k time=2] a -> b [time=5] }", "phi", 7},
        {"digraph { a -> b; b -> a [tokens=1] b -> a [tokens=8] }", "cycle_time_bound", 2},
        {"digraph { a -> b; b -> a [tokens=2 delay=50] }", "cycle_time_bound", 26},
        {"digraph { p [shape=point] q [label=\"\"] p -> a -> q -> b }", "phi", 2},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktImport) import = import_text("g.dot", cases[i].text);
        g_assert_cmpfloat(takt_test_value(import->document, "bound", NULL, cases[i].metric), ==,
                          cases[i].value);
    }
    g_autoptr(TaktImport) apart =
        import_text("g.dot", "digraph { a -> b -> c; a -> c; d -> e; f }");
    assert_noted(apart, "in 3 pieces");
}

static void test_gstreamer(void)
{
    g_autoptr(TaktImport) import = import_text(
        "g.dot", "digraph { label=\"<GstPipeline>\" legend\n"
                 "subgraph c1 { label=\"GstV4l2Src\\ncam\" subgraph p { label=\"\" out } }\n"
                 "subgraph c2 { label=\"GstBin\\nbin\" ghost -> proxy\n"
                 "  subgraph c3 { label=\"GstFileSink\\nfile\" in } proxy -> in }\n"
                 "out -> ghost }");
    g_assert_cmpuint(takt_document_list(import->document, TAKT_ELEMENT_STATION)->len, ==, 2);
    assert_has_xml(import, "<link from=\"cam\" to=\"file\"/>");
}

static void test_generated(void)
{
    g_autoptr(GString) text = g_string_new("digraph {");
    for (guint i = 0; i < 3000; i++)
        g_string_append_printf(text, "node [time=%u, color=red, kind=op] n%u\n", i, i);
    g_autoptr(TaktImport) import = import_text("g.dot", g_string_append_c(text, '}')->str);
    assert_has_xml(import, "<station id=\"n2999\" time=\"2999\" x=");
    assert_noted(import, "kind=“op”");
}

static void test_refusals(void)
{
    assert_refused("g.dot", "graph { a -- b }", "undirected");
    assert_refused("g.dot", "digraph {\na -> b\nb -> a\n}", "cycle");
    assert_refused("g.dot", "digraph {\na [time=1,5]\n}", "g.dot:2:");
    assert_refused("g.dot", "digraph {\na [time=\"1,5\"]\n}", "g.dot:2: the time of “a”");
    assert_refused("g.dot", "digraph {\na [time=-1]\n}", "g.dot:2: the time of “a”");
    assert_refused("g.dot", "digraph {\na [label=\"x]\n}\n", "g.dot:2: a string or comment");
    assert_refused("g.dot", "digraph {}", "nothing that could become a station");
    g_autofree char *braces = g_strnfill(100000, '{'),
                    *deep = g_strconcat("digraph ", braces, NULL);
    assert_refused("g.dot", deep, "too deeply nested");
}

static void assert_round_trip(TaktDocument *document)
{
    g_autofree char *dot = takt_document_to_dot(document, NULL);
    g_autoptr(TaktImport) import = import_text(NULL, dot);
    g_autofree char *before = takt_document_to_xml(document),
                    *after = takt_document_to_xml(import->document);
    g_assert_cmpstr(after, ==, before);
}

static void test_round_trip(void)
{
    g_autoptr(TaktDocument) named = takt_test_document(
        "<parameter name='sd' value='3' max='9'/><parameter name='SD' value='2 * sd'/><pipeline "
        "items='5'>"
        "<station id='a &lt;&amp;lt; \"b\"\\' time='normal(8, SD)' resource='c.p.u' x='1' y='2'/>"
        "<station id='node' label='=読む &amp;amp; \\n' time='sd' kind='communication'/><station "
        "id='\\N' time='1'/>"
        "<link from='node' to='\\N' buffer='unbounded' cost='2'/><resource id='c.p.u' servers='2' "
        "discipline='ps'/></pipeline>");
    assert_round_trip(named);
    g_autoptr(TaktDocument) routed =
        takt_test_document("<pipeline duration='90' warm-up='9' deadline='7'><station id='in' "
                           "kind='arrivals' time='2'/>"
                           "<station id='a' time='1' workers='unbounded' order='kept' inputs='any' "
                           "outputs='chance' scrap='0.1'/>"
                           "<station id='b' time='1' outputs='chance'/><link from='in' to='a' "
                           "buffer='2' when-full='drop-oldest'/>"
                           "<link from='a' to='a' chance='1 / 3'/><link from='a' to='b'/><link "
                           "from='b' to='a' chance='0.2' buffer='unbounded'/></pipeline>");
    assert_round_trip(routed);
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    for (guint i = 0; i < 50; i++) {
        g_autoptr(TaktDocument) document =
            takt_test_random_pipeline(rand, 10, TAKT_TEST_EVERYTHING);
        assert_round_trip(document);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/dot/language", test_language);
    g_test_add_func("/dot/times", test_times);
    g_test_add_func("/dot/as-graphviz-reads", test_as_graphviz_reads);
    g_test_add_func("/dot/gstreamer", test_gstreamer);
    g_test_add_func("/dot/generated", test_generated);
    g_test_add_func("/dot/refusals", test_refusals);
    g_test_add_func("/dot/round-trip", test_round_trip);
    return g_test_run();
}
