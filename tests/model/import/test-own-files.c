/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Takt's own files, as people edit and move them. */
#include "tests/support/importing.h"

#include "model/base/csv-write.h"
#include "model/edit/missing-traces.h"
#include "tests/support/folder.h"

#define BODY                                                                                       \
    "<takt version='1'>\r\n<pipeline>\r\n<station id='Säge' "                                     \
    "time='2'/>\r\n</pipeline>\r\n</takt>\r\n"
#define DECLARING(encoding) "<?xml version='1.0' encoding='" encoding "'?>\r\n" BODY

static TaktDocument *parse_as(const char *text, const char *encoding, const char *name)
{
    gsize length;
    g_autoptr(GError) error = NULL;
    g_autofree char *data = g_convert(text, -1, encoding, "UTF-8", NULL, &length, NULL);
    TaktDocument *document = takt_document_parse(data, length, name, &error);
    g_assert_no_error(error);
    return document;
}

static void test_encodings(void)
{
    static const char *const cases[][2] = {
        {DECLARING("UTF-8"), "UTF-8"},
        {"\ufeff" DECLARING("UTF-8"), "UTF-8"},
        {DECLARING("ISO-8859-1"), "ISO-8859-1"},
        {DECLARING("macintosh"), "MACINTOSH"},
        {"\ufeff" DECLARING("UTF-16"), "UTF-16BE"},
        {DECLARING("UTF-16"), "UTF-16LE"},
        /* Saved in another encoding by an editor that left the declaration alone. */
        {"\ufeff" DECLARING("UTF-8"), "UTF-16LE"},
        {"\ufeff" DECLARING("ISO-8859-1"), "UTF-8"},
        {DECLARING("UTF-16"), "UTF-8"},
        {DECLARING("UTF-8"), "CP1252"},
        {"\n" BODY, "CP1252"},
        {"  " DECLARING("UTF-8"), "UTF-8"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktDocument) document = parse_as(cases[i][0], cases[i][1], NULL);
        const TaktElement *station = takt_document_find(document, TAKT_ELEMENT_STATION, "Säge");
        g_assert_nonnull(station);
        g_assert_cmpuint(station->line, ==, 4);
    }
    const char *encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "CP1252"};
    for (guint i = 0; i < G_N_ELEMENTS(encodings); i++) {
        g_autoptr(TaktDocument) program = parse_as(
            &"\ufeff# é\r\nprocess main = delay(1)\r"[i == 3 ? 3 : 0], encodings[i], "p.PAM");
        g_assert_cmpstr(takt_element_get(takt_document_get_body(program), "text"), ==,
                        "# é\nprocess main = delay(1)\n");
    }
}

static void test_faults_are_named(void)
{
    static const char *const cases[][4] = {
        {"<station", "<staton", "d.takt:3: ", "<staton>; did you mean “station”?"},
        {"time=", "tiem=", "d.takt:3: ", "“tiem”; did you mean “time”?"},
        {"version='1'", "novelty='x' version='99'", "d.takt:1: ", "version 99, which is newer"},
        {"<takt", "<?xml version='1.0' encoding='Klingon'?><takt", "d.takt: ", "Klingon"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = edited(BODY, cases[i][0], cases[i][1]);
        g_autoptr(GError) error = NULL;
        g_assert_null(takt_document_parse(text, strlen(text), "d.takt", &error));
        takt_assert_contains(error->message, cases[i][2]);
        takt_assert_contains(error->message, cases[i][3]);
    }
}

static void test_names_survive(void)
{
    static const char *const cases[][2] = {
        {"a<b & c>d", "a<b & c>d"},
        {"\"it's\"", "\"\"\"it's\"\"\""},
        {"読む שלום 👩‍💻", "読む שלום 👩‍💻"},
        {"&amp; ]]>", "\"&amp; ]]>\""},
        {"=SUM(A1)", "'=SUM(A1)"},
        {"+1", "'+1"},
        {"@x,y", "\"'@x,y\""},
    };
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    const char *path = takt_test_folder_path(folder, "d.takt");
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktDocument) document = takt_document_new(TAKT_KIND_PIPELINE);
        takt_document_append(document, takt_element_new(TAKT_ELEMENT_STATION, "id", cases[i][0],
                                                        "label", cases[i][0], "time", "1", NULL));
        g_assert_true(takt_document_save(document, path, NULL));
        g_autoptr(TaktDocument) again = takt_document_load(path, NULL);
        g_assert_true(takt_document_equal(document, again));
        g_autoptr(GString) csv = g_string_new(NULL);
        takt_csv_append_text(csv, cases[i][0]);
        g_assert_cmpstr(csv->str, ==, cases[i][1]);
    }
}

static void test_save_as_keeps_traces(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_test_write(folder, "old/it's/t.csv", "app,t\n(a,3\nb,9\n");
    takt_test_write(folder, "new/deep/keep", "");
    const char *path =
        takt_test_write(folder, "old/d.takt",
                        "<takt version='1'><pipeline><station id='s' time=\"2 * "
                        "sample('it''s/t.csv', 't', 'where app=(a')\"/></pipeline></takt>");
    g_autoptr(TaktDocument) document = takt_document_load(path, NULL);
    g_assert_true(
        takt_document_save(document, takt_test_folder_path(folder, "new/deep/d.takt"), NULL));
    takt_assert_contains(takt_test_read(folder, "new/deep/d.takt"),
                         "sample('../../old/it''s/t.csv', 't', 'where app=(a')");
    g_assert_cmpfloat(takt_test_value(document, "bound", NULL, "phi"), ==, 6);
}

static void test_locating(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    const char *moved = takt_test_write(folder, "new/renamed.csv", "1\n");
    takt_test_write(folder, "new/b.csv", "10\n");
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        1,
        "<station id='a' time=\"trace('old/a.csv')\"/><station id='b' time=\"trace('old/b.csv')\"/>"
        "<station id='c' time=\"2 * sample('old/a.csv', 1)\"/><link from='a' to='b'/><link "
        "from='b' to='c'/>");
    takt_document_set_path(document, takt_test_folder_path(folder, "d.takt"));
    TaktElement *station = takt_document_find(document, TAKT_ELEMENT_STATION, "c");
    g_autofree char *file = takt_missing_trace(document, station, "time");
    g_assert_cmpstr(file, ==, "old/a.csv");
    takt_relocate_trace(document, file, moved);
    g_assert_cmpstr(takt_element_get(station, "time"), ==, "2 * sample('new/renamed.csv', 1)");
    g_assert_cmpfloat(takt_test_value(document, "bound", NULL, "phi"), ==, 13);
    g_assert_true(takt_document_undo(document));
    g_assert_false(takt_document_is_modified(document));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/own-files/encodings", test_encodings);
    g_test_add_func("/own-files/faults-are-named", test_faults_are_named);
    g_test_add_func("/own-files/names-survive", test_names_survive);
    g_test_add_func("/own-files/save-as-keeps-traces", test_save_as_keeps_traces);
    g_test_add_func("/own-files/locating", test_locating);
    return g_test_run();
}
