/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Classes, calendars and rows survive deleting, the clipboard and DOT. */
#include "model/document/rows-summary.h"
#include "model/edit/clipboard.h"
#include "model/edit/edit.h"
#include "model/import/dot-write.h"
#include "solvers/methods.h"
#include "solvers/study/catalogue.h"
#include "tests/support/importing.h"

static TaktDocument *sample(void)
{
    return takt_test_document(
        "<parameter name='quick' value='3'/><parameter name='shift' value='16'/>"
        "<parameter name='unused' value='1'/><pipeline items='300'><resource id='fitter'/>"
        "<class id='x'/><class id='y' share='2'/>"
        "<calendar id='day'><step length='shift'/><step length='8' speed='0'/></calendar>"
        "<station id='a' time='1' outputs='chance'/>"
        "<station id='b' time='2' uptime='50' downtime='4' repairer='fitter' calendar='day' "
        "setup='1'><for class='x' time='quick'/><for class='y' scrap='0.1'/></station>"
        "<link from='a' to='b' chance='1'><for class='y' chance='1' becomes='x'/></link>"
        "<credit from='b' to='a' tokens='2' class='x'/><credit from='b' to='a' tokens='3' "
        "class='y'/>"
        "</pipeline>");
}

static TaktElement *nth(TaktDocument *document, TaktElementType type, guint index)
{
    return takt_document_list(document, type)->pdata[index];
}

static void assert_rows(const TaktElement *element, const char *wanted)
{
    g_autofree char *summary = takt_rows_summary(element);
    g_assert_cmpstr(summary, ==, wanted);
}

static void test_deleting(void)
{
    g_autoptr(TaktDocument) document = sample();
    g_autoptr(TaktDocument) original = takt_document_copy(document);
    g_autoptr(GPtrArray) doomed = g_ptr_array_new();
    for (TaktElementType type = TAKT_ELEMENT_RESOURCE; type <= TAKT_ELEMENT_CALENDAR; type++)
        g_ptr_array_add(doomed, nth(document, type, 0));
    takt_edit_delete(document, doomed);
    const TaktElement *b = nth(document, TAKT_ELEMENT_STATION, 1);
    g_assert_null(takt_element_peek(b, "repairer"));
    g_assert_null(takt_element_peek(b, "calendar"));
    assert_rows(b, "y: Scrap 0.1");
    assert_rows(nth(document, TAKT_ELEMENT_LINK, 0), "y: Chance 1");
    g_assert_cmpuint(takt_document_list(document, TAKT_ELEMENT_CREDIT)->len, ==, 1);
    takt_model_unref(takt_test_model(document, NULL));
    takt_document_undo(document);
    g_assert_true(takt_document_equal(document, original));

    takt_edit_set(document, nth(document, TAKT_ELEMENT_STATION, 0), "outputs", "all", NULL);
    assert_rows(nth(document, TAKT_ELEMENT_LINK, 0), "y: Becomes x");
}

static TaktDocument *paste_all(TaktDocument *document, const char *path)
{
    g_autofree char *text =
        takt_clipboard_copy(document, takt_document_list(document, TAKT_ELEMENT_STATION));
    TaktDocument *other = takt_document_new(TAKT_KIND_PIPELINE);
    takt_document_set_path(other, path);
    g_ptr_array_unref(takt_clipboard_paste(other, text, NULL, NULL));
    return other;
}

static void assert_same_answer(TaktDocument *a, TaktDocument *b)
{
    g_assert_cmpfloat(takt_test_value(a, "simulation", "items=300", "makespan"), ==,
                      takt_test_value(b, "simulation", "items=300", "makespan"));
}

static void test_clipboard(void)
{
    g_autoptr(TaktDocument) document = sample();
    g_autoptr(TaktDocument) other = paste_all(document, NULL);
    assert_same_answer(document, other);
    g_assert_cmpuint(takt_document_list(other, TAKT_ELEMENT_PARAMETER)->len, ==, 2);
}

static void test_traces(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        9, "<class id='x'/><station id='a' time=\"trace('t.csv') + sample('u.csv', 'v')\" "
           "setup=\"trace('s.csv')\"><for class='x' time=\"trace('sub/x.csv')\"/></station>");
    takt_document_set_path(document, "/line/one.takt");
    g_autoptr(TaktDocument) other = paste_all(document, "/line/sub/two.takt");
    const TaktElement *a = nth(other, TAKT_ELEMENT_STATION, 0);
    g_assert_cmpstr(takt_element_get(a, "time"), ==,
                    "trace('/line/t.csv') + sample('/line/u.csv', 'v')");
    g_assert_cmpstr(takt_element_get(a, "setup"), ==, "trace('/line/s.csv')");
    assert_rows(a, "x: Time trace('x.csv')");
}

static void test_dot(void)
{
    g_autoptr(TaktDocument) document = sample();
    g_autofree char *dot = takt_document_to_dot(document, NULL);
    g_autoptr(TaktImport) import = import_text("line.dot", dot);
    TaktDocument *other = import->document;
    assert_same_answer(document, other);
    g_assert_cmpuint(takt_document_list(other, TAKT_ELEMENT_CREDIT)->len, ==, 2);

    g_autoptr(TaktImport) styled =
        import_text("styled.dot", "digraph { a [time=1, class=\"big red\"] }");
    g_assert_null(takt_element_peek(nth(styled->document, TAKT_ELEMENT_STATION, 0), "class"));
}

static void test_settings(void)
{
    g_autoptr(TaktDocument) document = sample();
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    g_auto(GStrv) names = takt_catalogue_settings(document, model);
    static const char *const wanted[] = {"x.share", "y.priority", "day.2.speed",   "b.x.time",
                                         "b.setup", "b.downtime", "b->a.y.tokens", "a->b.y.chance"};
    for (guint i = 0; i < G_N_ELEMENTS(wanted); i++) {
        g_assert_true(g_strv_contains((const char *const *)names, wanted[i]));
        g_autofree char *setting = g_strconcat(wanted[i], "=1", NULL);
        takt_model_unref(takt_test_model(document, setting));
    }
    g_autofree char *range = takt_setting_suggest(document, model, "day.1.length", FALSE);
    g_assert_cmpstr(range, ==, "10:30:5");
    g_auto(GStrv) paths = takt_catalogue_metrics(document, takt_method_default(model), NULL);
    g_assert_true(g_strv_contains((const char *const *)paths, "classes.y.latency"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/class-edits/deleting", test_deleting);
    g_test_add_func("/class-edits/clipboard", test_clipboard);
    g_test_add_func("/class-edits/traces", test_traces);
    g_test_add_func("/class-edits/dot", test_dot);
    g_test_add_func("/class-edits/settings", test_settings);
    return g_test_run();
}
