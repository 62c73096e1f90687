/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Standard Task Graphs, WfFormat and SDF3. */
#include "solvers/advice/concurrency.h"
#include "tests/support/importing.h"

static double bound_of(const char *name, const char *text, const char *metric)
{
    g_autoptr(TaktImport) import = import_text(name, text);
    return takt_test_value(import->document, "bound", NULL, metric);
}

static void refuse_edit(const char *name, const char *text, const char *old, const char *new,
                        const char *part)
{
    g_autofree char *changed = edited(text, old, new);
    assert_refused(name, changed, part);
}

static const char stg[] =
    "4\n0 0 0\n1 3 1 0\n2 5 1 1\n3 2 1 1\n4 1 2 2 3\n5 0 1 4\n# CP Length : 9\n";

static void test_stg(void)
{
    g_autoptr(TaktImport) import = import_text("g.stg", stg);
    g_assert_cmpuint(takt_document_list(import->document, TAKT_ELEMENT_STATION)->len, ==, 4);
    g_assert_cmpfloat(takt_test_value(import->document, "recurrence", NULL, "makespan"), ==, 9);
    g_assert_null(takt_document_get_path(import->document));
    assert_noted(import, "dummy tasks");
    g_assert_cmpfloat(bound_of("g.STG", "2 16\r\n1 3 0\r\n2 4 1 1\r\n3 0 1 2\r\n", "phi"), ==, 7);
    g_assert_cmpfloat(
        bound_of("g.stg", "2\n0 0 0\n1 3 1\n  0 0\n2 4 1\n  1 10\n3 0 1\n  2 0\n", "phi"), ==, 17);
    g_assert_cmpfloat(bound_of("g.stg", "2\n0 0 0\n1 4 1 0\n2 5 1 1\n", "phi"), ==, 9);
    g_assert_cmpfloat(bound_of("g.stg", "3\n0 0 0\n1 4 0\n2 5 1 1\n", "phi"), ==, 9);

    refuse_edit("g.stg", stg, "2 2 3", "2 2", "g.stg:6: task 4 does not list");
    refuse_edit("g.stg", stg, "2 2 3", "2 2 9", "g.stg:6: “9” is referred to");
    refuse_edit("g.stg", stg, "1 3 1 0", "1 3 1 4", "cycle");
    refuse_edit("g.stg", stg, "2 5", "2 5,5", "g.stg:4:");
    refuse_edit("g.stg", stg, "4 1 2 2 3\n5 0 1 4\n", "", "cut short");
    cut_at_every_byte("g.stg", stg);
}

static const char workflow[] =
    "{\"schemaVersion\": \"1.5\", \"workflow\": {\"specification\": {\"tasks\": ["
    "{\"id\": \"a\", \"name\": \"x\", \"children\": [\"b\"]}, {\"id\": \"b\", \"name\": \"x\", "
    "\"parents\": []},"
    "{\"id\": \"c\", \"parents\": [\"a\"]}]}, \"execution\": {\"tasks\": ["
    "{\"id\": \"c\", \"runtimeInSeconds\": 7}, {\"id\": \"a\", \"runtimeInSeconds\": 1.5}, "
    "{\"id\": \"b\", \"runtimeInSeconds\": 2}]}}}";

static void test_wfformat(void)
{
    g_autoptr(TaktImport) import = import_text("w.json", workflow);
    g_assert_cmpuint(takt_document_list(import->document, TAKT_ELEMENT_LINK)->len, ==, 2);
    g_assert_cmpfloat(takt_test_value(import->document, "bound", NULL, "phi"), ==, 8.5);
    assert_has_xml(import, "time-unit=\"s\"");
    g_assert_cmpfloat(bound_of(NULL,
                               "{\"workflow\": {\"jobs\": [{\"name\": \"a\", \"runtime\": 2}, "
                               "{\"name\": \"b\", \"runtime\": 3, \"parents\": [\"a\"]}]}}",
                               "phi"),
                      ==, 5);

    refuse_edit("w.json", workflow, "\"runtimeInSeconds\": 7", "\"x\": 7",
                "“c” has no “runtimeInSeconds”");
    refuse_edit("w.json", workflow, ": 7", ": -7", "task “c”");
    refuse_edit("w.json", workflow, "[\"a\"]", "[\"z\"]", "“z” is referred to");
    assert_refused("w.json", "[1, 2]", "not a WfFormat");
    assert_refused("w.json", "{\"a\": 1} {\"b\": 2}", "text outside");
    g_autofree char *deep = g_strnfill(1000000, '[');
    assert_refused("w.json", deep, "nested");
    cut_at_every_byte("w.json", workflow);
}

/* A ring of three actors, the second of which may fire three times at once. */
static const char dataflow[] =
    "<?xml version='1.0'?>\n"
    "<sdf3 type='sdf' version='1.0' xmlns:xsi='urn:x' xsi:noNamespaceSchemaLocation='sdf3-sdf.xsd'>"
    "<applicationGraph><sdf>\n"
    "<actor name='a'>"
    "<port name='i' type='in' rate='1'/><port name='o' type='out' rate='1'/></actor>\n"
    "<actor name='b'>"
    "<port name='i' type='in' rate='1'/><port name='o' type='out' rate='1'/></actor>\n"
    "<actor name='c'>"
    "<port name='i' type='in' rate='1'/><port name='o' type='out' rate='1'/></actor>\n"
    "<channel name='ab' srcActor='a' srcPort='o' dstActor='b' dstPort='i'/>\n"
    "<channel name='bc' srcActor='b' srcPort='o' dstActor='c' dstPort='i'/>\n"
    "<channel name='ca' srcActor='c' srcPort='o' dstActor='a' dstPort='i' initialTokens='2'/>\n"
    "<channel name='bb' srcActor='b' srcPort='o' dstActor='b' dstPort='i' initialTokens='3'/>\n"
    "</sdf><sdfProperties>"
    "<actorProperties actor='a'>"
    "<processor type='p'><executionTime time='4'/></processor>"
    "</actorProperties>"
    "<actorProperties actor='b'>"
    "<processor type='p' default='true'><executionTime time='99'/></processor>"
    "<processor type='q' default='true'><executionTime time='9'/></processor>"
    "</actorProperties>"
    "<actorProperties actor='c'>"
    "<processor type='p'><executionTime time='5'/></processor>"
    "</actorProperties>"
    "</sdfProperties></applicationGraph></sdf3>";

static void test_sdf3(void)
{
    g_autoptr(TaktImport) import = import_text("g.xml", dataflow);
    assert_has_xml(import, "<credit from=\"c\" to=\"a\" tokens=\"2\"/>");
    assert_has_xml(import, "id=\"b\" time=\"9\" workers=\"3\"");
    assert_noted(import, "that for “q”");
    /* The cycle's times over its tokens. */
    takt_assert_near(takt_test_value(import->document, "recurrence", NULL, "cycle_time"),
                     (4 + 9 + 5) / 2.0, 1e-3);
    g_autofree char *tight = edited(
        dataflow, "</sdfProperties>",
        "<channelProperties channel='ab'><bufferSize sz='1'/></channelProperties></sdfProperties>");
    takt_assert_near(bound_of("g.xml", tight, "cycle_time_bound"), 4 + 9, 1e-9);
    /* Two of the five places hold the initial tokens. */
    g_autofree char *sized = edited(
        dataflow, "</sdfProperties>",
        "<channelProperties channel='ca'><bufferSize sz='5'/></channelProperties></sdfProperties>");
    g_autoptr(TaktImport) limited = import_text("g.xml", sized);
    assert_has_xml(limited, "<credit from=\"a\" to=\"c\" tokens=\"3\"/>");

    refuse_edit("g.xml", dataflow, "type='out' rate='1'", "type='out' rate='2'",
                "the rates do not balance");
    refuse_edit("g.xml", dataflow, "rate='1'", "rate='2;1'", "phases that run only once");
    refuse_edit("g.xml", dataflow, "rate='1'", "rate='0.5'", "must be a whole number");
    g_autofree char *dead = edited(dataflow, " initialTokens='2'", "");
    g_autoptr(TaktImport) stuck = import_text("g.xml", dead);
    assert_noted(stuck, "it would work with 1 token on the credit “c” → “a”");
    refuse_edit("g.xml", dataflow, "actor='c'", "actor='d'", "“c” has no <executionTime>");
    refuse_edit("g.xml", dataflow, "<sdf3", "<!DOCTYPE sdf3 [<!ENTITY e 'text'>]><sdf3", "DOCTYPE");
    assert_refused("g.xml", "<sdf3 type='sadf'><applicationGraph><sadf/></applicationGraph></sdf3>",
                   "“sadf”");
    assert_refused("g.xml", "<svg/>", "starts with <svg>");
    cut_at_every_byte("g.xml", dataflow);
}

/* Both channels start empty, and only the phases let the cycle run. */
static const char phased[] =
    "<sdf3 type='csdf'><applicationGraph><csdf>"
    "<actor name='a'><port name='i' rate='0,6'/><port name='o' rate='4,0'/></actor>"
    "<actor name='b'><port name='i' rate='2*2'/><port name='o' rate='2*3'/></actor>"
    "<channel name='ab' srcActor='a' srcPort='o' dstActor='b' dstPort='i'/>"
    "<channel name='ba' srcActor='b' srcPort='o' dstActor='a' dstPort='i'/>"
    "</csdf><csdfProperties>"
    "<actorProperties actor='a'><processor><executionTime "
    "time='2,3'/></processor></actorProperties>"
    "<actorProperties actor='b'><processor><executionTime "
    "time='7,7'/></processor></actorProperties>"
    "</csdfProperties></applicationGraph></sdf3>";

static void test_cyclo_static(void)
{
    g_autoptr(TaktImport) import = import_text("g.xml", phased);
    assert_has_xml(import, "tokens=\"0\" produce=\"cycle(1, 1)\" consume=\"cycle(0, 2)\"");
    takt_assert_near(bound_of("g.xml", phased, "period"), 2 + 7 + 7 + 3, 1e-9);
    takt_assert_near(takt_test_value(import->document, "simulation", NULL, "period"), 19, 1e-9);
    cut_at_every_byte("g.xml", phased);
}

/* Five tokens go round in 18, but c alone takes 5 for each. */
static void test_auto_concurrency(void)
{
    g_autofree char *ring = edited(dataflow, "initialTokens='2'", "initialTokens='5'");
    g_autoptr(TaktImport) single = import_text("g.xml", ring);
    takt_concurrency_note(single);
    assert_noted(single, "the period is 5 with one firing at a time, and 3.6 with");
    g_autoptr(TaktImport) many = takt_import_parse(
        ring, strlen(ring), "g.xml", &(TaktImportOptions){.auto_concurrency = TRUE}, NULL);
    takt_assert_near(takt_test_value(many->document, "bound", NULL, "period"), 18 / 5.0, 1e-9);

    g_autoptr(TaktImport) same = import_text("g.xml", dataflow);
    guint n_notes = same->notes->len;
    takt_concurrency_note(same);
    g_assert_cmpuint(same->notes->len, ==, n_notes);
}

static void test_parents_by_id(void)
{
    const char *text = "{\"workflow\": {\"tasks\": ["
                       "{\"name\": \"x\", \"id\": \"1\", \"runtime\": 2},"
                       "{\"name\": \"x\", \"id\": \"2\", \"runtime\": 3, \"parents\": [\"1\"]}]}}";
    g_assert_cmpfloat(bound_of("w.json", text, "phi"), ==, 5);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/graphs/stg", test_stg);
    g_test_add_func("/graphs/wfformat", test_wfformat);
    g_test_add_func("/graphs/sdf3", test_sdf3);
    g_test_add_func("/graphs/cyclo-static", test_cyclo_static);
    g_test_add_func("/graphs/auto-concurrency", test_auto_concurrency);
    g_test_add_func("/graphs/parents-by-id", test_parents_by_id);
    return g_test_run();
}
