/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Workbooks against ECMA-376, gzip against RFC 1952, benchmarks' JSON, and what is not read. */
#include "tests/support/importing.h"

#include "model/base/gzip.h"
#include "model/table/workbook.h"
#include "tests/support/workbook.h"

#define TEXT(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define ROW(cells) "<row>" cells "</row>"
#define NUMBER(value) "<c><v>" value "</v></c>"
#define STYLED(style, value) "<c s='" style "'><v>" value "</v></c>"

/* mm:ss, [h]:mm:ss, a date with its time, a time of day, a date, a number of minutes. */
static const char styles[] =
    "<numFmts><numFmt numFmtId='164' formatCode='0.0&quot; min&quot;'/></numFmts>"
    "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
    "<cellXfs><xf numFmtId='0'/><xf numFmtId='45'/><xf numFmtId='46'/><xf numFmtId='22'/>"
    "<xf numFmtId='21'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs>";

static void check_bytes(GBytes *taken, const char *column, const char *clauses, const char *wanted)
{
    g_autoptr(GBytes) bytes = taken;
    g_autofree char *outcome =
        read_bytes(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), column, clauses, "s");
    if (strpbrk(wanted, "|:"))
        takt_assert_contains(outcome, wanted);
    else
        g_assert_cmpstr(outcome, ==, wanted);
}

static void check_rows(const char *rows, const char *column, const char *wanted)
{
    check_bytes(workbook_of((TestWorkbook){rows, .styles = styles}), column, NULL, wanted);
}

static void test_cells(void)
{
    check_bytes(
        workbook_of((TestWorkbook){
            "<row r='2'><c r='B2' t='s'><v>1</v></c><c r='AB2' t='s'><v>0</v></c></row>"
            "<row r='3'><c r='AB3'><f>1/8</f><v>1.125</v></c></row>"
            "<row r='7'><c r='B7' t='b'><v>1</v></c><c r='AB7' t='e'><v>#N/A</v></c></row>"
            "<row><c r='AA8' t='str'><v>#a</v></c><c><v>0.30000000000000004</v></c></row>",
            "<si><r><t>c</t></r><r><t>ut</t></r><rPh><t>x</t></rPh></si><si><t>ok</t></si>"}),
        "cut", NULL, "1.125 0.3 | 1 empty or NA cell was skipped, on line 7.");
    check_rows(ROW(TEXT("t")) ROW(STYLED("1", "1.0416666666666667E-3")) ROW(STYLED("2", "1.5"))
                   ROW(STYLED("4", "5.7870370370370367E-6")) ROW(STYLED("6", "2")),
               "t", "90 129600 0.5 120");
    check_rows(ROW(TEXT("t")) ROW(NUMBER("1")) "<row r='9'>" TEXT("x") "</row>" ROW(NUMBER("2")),
               "t", "error: line 9: column 1 (t), “x”");
    check_rows(ROW("<c t='s'><v>7</v></c>"), "1", "error: the workbook’s part xl/sheets/a.xml");
    check_rows(ROW("<c r='XFE1'><v>7</v></c>"), "1", "error: the workbook’s part");
    check_rows("<row r='1048577'/>", "1", "error: the workbook’s part");
}

static char *first_cell(const char *value, const char *properties)
{
    g_autofree char *rows = g_strdup_printf(ROW(STYLED("3", "%s")), value);
    g_autoptr(GBytes) bytes = workbook_of((TestWorkbook){rows, NULL, styles, NULL, properties});
    g_autoptr(TaktTable) table =
        takt_table_parse(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), NULL, NULL);
    return g_strdup(takt_row_cell(table->head->pdata[0], 0));
}

static void test_dates(void)
{
    static const char *const cases[][3] = {
        {"1", "", "1900-01-01"},
        {"59.5", "", "1900-02-28 12:00:00"},
        {"61", "", "1900-03-01"},
        {"35981", "date1904='false'", "1998-07-05"},
        {"34519", "date1904='1'", "1998-07-05"},
        {"46083.999999999", "", "2026-03-03"},
        {"2958465.25", "", "9999-12-31 06:00:00"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *cell = first_cell(cases[i][0], cases[i][1]);
        g_assert_cmpstr(cell, ==, cases[i][2]);
    }
    check_bytes(workbook_of((TestWorkbook){
                    ROW(TEXT("id") TEXT("e") TEXT("Date") TEXT("Time")) ROW(
                        TEXT("a") TEXT("in") STYLED("5", "46083") STYLED("4", "0.999305555555556"))
                        ROW(TEXT("a") TEXT("out") STYLED("5", "46084") STYLED("4", "0")),
                    .styles = styles}),
                "Time", "item id;from e=in;to e=out", "60");
}

static void test_number_formats(void)
{
    static const struct {
        const char *code;
        TaktCellKind kind;
    } cases[] = {
        {"General", TAKT_CELL_NUMBER},
        {"[Red]#,##0.00_);\\(0\\)", TAKT_CELL_NUMBER},
        {"0 \"days\"", TAKT_CELL_NUMBER},
        {"0\\ \\m\\s", TAKT_CELL_NUMBER},
        {"[$USD] 0.00E+00", TAKT_CELL_NUMBER},
        {"0.0%", TAKT_CELL_PERCENT},
        {"[mm]", TAKT_CELL_TIME},
        {"m:ss.000", TAKT_CELL_TIME},
        {"[$-409]h:mm AM/PM;@", TAKT_CELL_TIME},
        {"d hh:mm", TAKT_CELL_DAYS},
        {"mmm", TAKT_CELL_DATE},
        {"DD.MM.YYYY HH:MM", TAKT_CELL_DATE},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpint(takt_cell_style_of(164, cases[i].code).kind, ==, cases[i].kind);
}

static void test_sheets(void)
{
    const TestWorkbook book = {ROW(NUMBER("4")) ROW(NUMBER("5")) ROW(NUMBER("7")),
                               .first_rows = ROW(TEXT("Year")) ROW(NUMBER("2026"))};
    check_bytes(workbook_of(book), NULL, NULL, "4 5 7 | The sheet “Times” was read");
    check_bytes(workbook_of(book), NULL, "sheet times", "4 5 7");
    check_bytes(workbook_of(book), NULL, "sheet r&d", "2026");
    check_bytes(workbook_of(book), NULL, "sheet 1", "2026");
    check_bytes(workbook_of(book), NULL, "sheet 3", "choose from: R&D, Times");
    check_bytes(g_bytes_new("1\n", 2), NULL, "sheet 1", "error: this is not a workbook");

    const TestWorkbook shares = {
        book.rows,
        .styles = "<numFmts><numFmt numFmtId='164' formatCode='0&quot;%&quot;'/></numFmts>"
                  "<cellXfs><xf numFmtId='0'/><xf numFmtId='9'/><xf numFmtId='164'/></cellXfs>",
        .first_rows = ROW(STYLED("2", "85")) ROW(STYLED("1", "0.9")) ROW(STYLED("1", "0.8"))};
    check_bytes(workbook_of(shares), NULL, NULL, "4 5 7 | The sheet “Times” was read");
    check_bytes(workbook_of(shares), NULL, "sheet 1;header 0", "“85 %”: this is not a time");
}

static void test_gzip(void)
{
    g_autoptr(GString) packed = g_string_new(NULL);
    append_gzip(packed, "t\n4\n", 4);
    gsize first = packed->len;
    append_gzip(packed, "5\n", 2);
    for (gsize length = 3; length < packed->len; length++)
        check_bytes(g_bytes_new(packed->str, length), "t", NULL,
                    length == first ? "4" : "error: this gzip file is damaged");
    g_string_append_len(packed, "\0\0\0", 3);
    check_bytes(g_bytes_new(packed->str, packed->len), "t", NULL, "4 5");

    g_autoptr(GError) error = NULL;
    g_assert_null(takt_gzip_unpack(fmemopen(packed->str, packed->len, "r"), 5, &error));
    takt_assert_contains(error->message, "larger than the limit");
    packed->str[first - 8] ^= 1;
    check_bytes(g_bytes_new(packed->str, packed->len), "t", NULL, "error: this gzip file");
}

/* Blocks of input and of output end at every kind of place. */
static void test_long_gzip(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    g_autoptr(GString) text = g_string_new(NULL), packed = g_string_new(NULL);
    for (guint i = 0; i < 150000; i++)
        g_string_append_printf(text, "%u\n", i < 50000 ? g_rand_int(rand) : 7);
    append_gzip(packed, text->str, text->len);
    FILE *stream = takt_gzip_unpack(fmemopen(packed->str, packed->len, "r"), text->len, NULL);
    gsize length;
    g_autofree char *data = takt_stream_read(stream, text->len, &length, NULL);
    fclose(stream);
    g_assert_cmpmem(data, length, text->str, text->len);
}

static void test_benchmarks(void)
{
    const char *hyperfine =
        "{\"results\": [{\"command\": \"a, \\\"b\\\"\", \"mean\": 9, \"times\": "
        "[1.5, 2]}, {\"command\": \"c\", \"times\": [1e-3]}]}";
    const char *google = "{\"context\": {\"num_cpus\": 2}, \"benchmarks\": ["
                         "{\"name\": \"a\", \"real_time\": 5, \"time_unit\": \"ms\", \"x\": NaN},"
                         "{\"name\": \"a\", \"real_time\": 7e3, \"time_unit\": \"us\"},"
                         "{\"name\": \"a_stddev\", \"real_time\": 1, \"time_unit\": \"ms\"}]}";
    const TableCase cases[] = {
        {hyperfine, "time", "1.5 2", "where command=a, \"b\""},
        {google, "real_time", "5 7 | 1 total", NULL, "ms"},
        {"{\"results\": [{\"command\": \"a\"}]}", NULL, "error: hyperfine’s result 1 has no"},
        {"{\"results\": [{\"command\": \"a\", \"times\": [1", NULL, "error: this JSON is damaged"},
    };
    check_tables(cases, G_N_ELEMENTS(cases));
    check_bytes(g_bytes_new(hyperfine, strlen(hyperfine)), NULL, NULL, "1.5 2 0.001");
    g_assert_cmpint(takt_data_kind(google, strlen(google), TAKT_FILE_GRAPH), ==, TAKT_FILE_TABLE);
}

static void test_other_formats(void)
{
    static const TableCase cases[] = {
        {"\xd0\xcf\x11\xe0\xa1", NULL, "error: this is an old Excel workbook"},
        {"PAR1\x15\x04", NULL, "error: this is a Parquet file; export"},
        {"\xfd"
         "7zXZ",
         NULL, "error: this is packed by xz; unpack"},
        {"%PDF-1.7\n1 0 obj\n", NULL, "error: this is a PDF document"},
        {"<?xml version='1.0'?>\n<testResults>", NULL, "error: this is JMeter’s results as XML"},
        {"{\"t\": 1}\n{\"t\": 2}\n", NULL, "error: this is JSON Lines"},
        {"[1, 2]", NULL, "error: this is JSON, but not"},
        {"[ms]\n1\n2\n", NULL, "1 2"},
        {"PAR1,t\nx,1\n", "t", "1"},
    };
    check_tables(cases, G_N_ELEMENTS(cases));
    check_bytes(zip_of((const char *[]){"content.xml", "<a/>", NULL}), NULL, NULL,
                "error: this is an OpenDocument");
    check_bytes(zip_of((const char *[]){"t.csv", "1\n", NULL}), NULL, NULL,
                "error: this is a ZIP archive");
    check_bytes(zip_of((const char *[]){"_rels/.rels", "<!DOCTYPE a [<!ENTITY e 'x'>]><a/>", NULL}),
                NULL, NULL, "error: the workbook’s part _rels/.rels");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/containers/cells", test_cells);
    g_test_add_func("/containers/dates", test_dates);
    g_test_add_func("/containers/number-formats", test_number_formats);
    g_test_add_func("/containers/sheets", test_sheets);
    g_test_add_func("/containers/gzip", test_gzip);
    g_test_add_func("/containers/long-gzip", test_long_gzip);
    g_test_add_func("/containers/benchmarks", test_benchmarks);
    g_test_add_func("/containers/other-formats", test_other_formats);
    return g_test_run();
}
