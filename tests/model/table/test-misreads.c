/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a table may hold that a plain reader would silently take for something else. */
#include "tests/support/importing.h"

#include "model/edit/pin-times.h"
#include "model/table/pattern.h"
#include "tests/support/folder.h"

#define PARTS "part,t\nP1,10\nP2,25\nP3,40\n"
#define KEPT "10 25 40"
#define PAIRS "item id;from e=in;to e=out"
#define LOG(headings, entry, exit) "id,e," headings "\na,in," entry "\na,out," exit "\n"

static void test_summaries(void)
{
    static const TableCase cases[] = {
        {PARTS "Total,75\nMean,25\nStd dev,15\nSpread,30\n", "t", KEPT " | 4 totals"},
        {PARTS "Total (s),n/a\nCV,60%\n", "t", KEPT " | 2 totals"},
        {PARTS ",75\n,25\n", "t", KEPT " | 2 totals"},
        {PARTS ",25\n", "t", KEPT " | 1 total"},
        {PARTS ",31\n", "t", KEPT " 31"},
        {PARTS "Sum,75\nP4,5\nP5,6\nSum,11\n", "t", KEPT " 5 6 | 2 totals"},
        {PARTS "Min,10\nMax,40\nP4,5\n", "t", KEPT " 5 | 2 totals"},
        {"part,t\nMean,25\nP1,10\nP2,25\nP3,40\n", "t", KEPT " | 1 total"},
        {"shift,part,t\nA,x,1\nA,y,2\nA Total,,3\nB,z,9\nB,Total,9\n", "t", "1 2 9 | 2 totals"},
        {"name,t\nf,4\nf,6\nf_mean,5\nf_median,5\nf_stddev,1\nf_cv,0.2\ng,8\n", "t",
         "4 6 8 | 4 totals"},
        {"t\n3\n1\n4\n1\n5\n14\n", NULL, "3 1 4 1 5 | 1 total"},
        {"t\n1\n2\n3\n6\n", NULL, "1 2 3 6 | The time on line 5 is the sum"},
        {PARTS "Yhteensä,75\nP4,5\n", "t", KEPT " 5 | 1 total"},
        {PARTS "Keskiarvo,25\n", "t", KEPT " | 1 total"},
        {PARTS "rework,7\n", "t", KEPT " 7"},
        {"part,t\nAverage,11\nTarget,15\n1,10\n2,12\n3,11\n", "t", "10 12 11 | 2 totals"},
        {"who,n,t\nA,1,4\n,2,5\n,3,6\nB,1,7\n,2,8\n,3,9\n", "n", "1 2 3 1 2 3"},
        {PARTS ",75\nP4,1\nP5,2\nP6,4\n,7\n", "t", KEPT " 1 2 4 | 2 totals"},
        {PARTS "rework,7\nFinal sum,3\nTotal,85\n", "t", KEPT " 7 3 | 1 total"},
        {"step,t\nload,4\ncount,3\nTotal,7\n", "t", "4 3 | 1 total"},
        {"name,t\nf/8,4\nf/8,6\nf/8_stddev,1\nf_sum,8\ng,3\n", "t", "4 6 8 3 | 1 total"},
        {"who,t\nMax,5\nAnna,6\nMax,7\nBo,3\nMax,2\n", "t", "5 6 7 3 2"},
        {"step,t\nload,1\nTotal knee,8\nsum,4\nstore,2\n", "t", "1 8 4 2"},
        {"timer,t\nparse,1\ntotal,3\nparse,2\ntotal,5\n", "t", "3 5", "where timer=total"},
        {"timer,t\nparse,1\nTotal,3\nparse,2\ntotal,5\n", "t", "3 5", "where timer=total"},
        {"op,k,t\nsort,a,8\nsum,a,2\nsort,b,6\nfft,b,7\n", "t", "8 2", "where k=a"},
        {"a,b\n1,3\n2,4\n,7\n,5\n,6\n", "b", "3 4 7 5 6"},
        {"t,note\n3,x\n7,y\n10,\n4,\n6,z\n", "t", "3 7 10 4 6"},
        {PARTS "Tolerance,3\nAvg.,25\nStd. error,8\nMean ± SD,25 ± 15\n", "t", KEPT " | 4 totals"},
        {"no,t\n1,10\n2,25\n3,40\n95th percentile,39\n", "t", KEPT " | 1 total"},
        {"day,t\n2026-01-05,10\n2026-01-06,25\nWeek 1,35\n2026-01-12,40\n", "t", KEPT " | 1 total"},
        {PARTS "Packing,25.2\nAverage,25.05\n", "t", KEPT " 25.2 | 1 total"},
        {"t,ok\n5,y\n6,n\n7,y\n", "t", "5 6 7"},
        {"id,brand,t\n1,Shell,3\n2,Total,8\n3,BP,4\n4,Esso,9\n", "t", "3 8 4 9"},
        {"id,step,t\n1,cut,3\n2,sew,8\n3,Total,12\n", "t", "3 8 | 1 total"},
        {"t\n1\n2\n4\n8\n16\n32\n64\n128\n256\n512\n1024\n", "t",
         "1 2 4 8 16 32 64 128 256 512 1024"},
        {"a,b\n1,5\n2,7\n4,6\n7,18\n", "b", "5 7 6 | 1 total"},
        {PARTS "Mean,25\nBest,10\nRating,110%\nAll parts,75\n", "t", KEPT " | 4 totals"},
    };
    check_tables(cases, G_N_ELEMENTS(cases));
}

static void test_odd_rows(void)
{
    static const TableCase cases[] = {
        {"target,t\n@a,1\n//b:c,2\n// a note\n", "t", "1 2 | 1 row that starts with # or //"},
        {"target,t\n//a,1\n//b,2\n", "t", "1 2 | 2 rows that start"},
        {"#version,2\nroom,t\n#general,1\nhall,2\n", "t", "1 2 | 1 row that starts"},
        {"part,t\nP1,NaN\nP2,4\nP3,6\n", "2", "4 6 | 1 empty"},
        {"part,t\nP1,about 3\nP2,4\nP3,6\n", "2", "error: line 2:"},
        {PARTS "#P4,900\n", "t", KEPT " | 1 row that is commented out"},
        {"a,t\n1,2\n//3,4\n5,6\n", "t", "2 6 | 1 row that is commented out"},
        {"who,t\nAl,3\nBo,5\n#warm-up,800\nCy,4\n", "t", "3 5 4 | 1 row that is commented"},
        {"who,t\nAl,3\nBo,5\n//lib:core,8\nCy,4\n", "t", "3 5 8 4 | 1 row that starts"},
        {"t,retries\n50,1\n60\n70,2\n80,1\n", "t",
         "50 60 70 80 | 1 row with too few cells was taken"},
        {"t,retries\n50,1\n2\n70,2\n80,1\n", "t", "50 70 80 | 1 row with too few cells was left"},
        {"step,t\nload,inf\nweld,30\nload,11\nweld,29\n", "2", "error: line 2:"},
        {PARTS "part,t\nP4,5\n", "t", KEPT " 5 | 1 repeat of the header"},
        {"t,text,n\n1,a,7\n2,b\nc\nd,8\n3,e,9\n4,f,6\n5,g,5\n", "n",
         "7 8 9 6 5 | 1 row whose cells"},
        {"a,b,c\n1,2,3\n4,6\n7,8,9\n1,5,2\n", "b", "2 8 5 | 1 row with too few cells was left out"},
        {"t,note\n1,a\n2\n3,b\n4,c\n", "t", "1 2 3 4 | 1 row with too few cells was taken"},
        {"a,b\n1,2\n3\n4\n5,6\n7,8\n9,1\n", "a",
         "1 3 4 5 7 9 | 2 rows with too few cells were taken"},
    };
    check_tables(cases, G_N_ELEMENTS(cases));
}

static void test_lined_up(void)
{
    static const TableCase cases[] = {
        {"JobID   Partition    Elapsed\n------ ---------- ----------\n"
         "1           short   00:01:00\n1.batch           1-00:00:00\n",
         "Elapsed", "60 86400", NULL, "s"},
        {"Title of the run\n--------------------\nStep name     Time  n\n--------------------\n"
         "lösen ab     12 ms  1\nweld        1.5 s    \ncheck         3 ms  2\n",
         "Time", "12 1500 3", NULL, "ms"},
        {"7   a    00:01:00 2026-01-05T10:00:00\n8        00:02:00 2026-01-05T11:00:00\n"
         "9   b    00:03:00 2026-01-05T12:00:00\n",
         "3", "60 120 180", NULL, "s"},
    };
    check_tables(cases, G_N_ELEMENTS(cases));

    gsize length;
    g_autofree char *wide =
        g_convert("Name      Time\r\n----      ----\r\nbuild it    12\r\ntest        30\r\n", -1,
                  "UTF-16", "UTF-8", NULL, &length, NULL);
    g_autofree char *outcome = read_bytes(wide, length, "Time", NULL, NULL);
    g_assert_cmpstr(outcome, ==, "12 30");
}

static void test_units(void)
{
    static const TableCase cases[] = {
        {"t,unit\n900,us\n2,ms\n", "t", "0.9 2", NULL, "ms"},
        {"unit,t\nmin,1\ns,2\n", "t", "60 2", NULL, "s"},
        {"a,a_unit,b,b_unit\n1,s,1,min\n", "b", "60", NULL, "s"},
        {"t,unit\n1,s\n2,kB\n", "t", "error: line 3: column 1 (t), “2”: this row’s unit"},
        {"t,unit\n1,s\n2,\n", "t", "error: line 3: column 1 (t), “2”: some times"},
        {"t,size\n1,S\n2,M\n", "t", "1 2", NULL, "ms"},
        {"t,unit\n5,ICU\n6,HR\n", "t", "5 6", NULL, "min"},
        {"t,business unit\n5,US\n6,US\n", "t", "5 6", NULL, "min"},
        {"t,size\n5,s\n6,m\n", "t", "5 6", NULL, "min"},
        {"t,country\n5,us\n6,us\n", "t", "5 6", NULL, "min"},
        {"t (min)\n1:30\n2\n", NULL, "90 120 | Times such as 1:30", NULL, "s"},
        {"t [h]\n1:30\n", NULL, "90", NULL, "min"},
        {"t (mm:ss)\n1:30\n", NULL, "90", NULL, "s"},
        {"t (min)\n1:30:00\n", NULL, "90 | The heading says minutes", NULL, "min"},
        {"t\n1-01:00:00\n2.00:00:01.5\n01:02.5\n", NULL, "90000 172801.5 62.5", NULL, "s"},
        {"t\nPT1M30S\nP1DT2H\nPT0.5H\nP1W\nP0Y0M0DT0H0M2.5S\n", NULL, "90 93600 1800 604800 2.5",
         NULL, "s"},
        {"t\nPT1S\nP1M\nPT2S\n", NULL, "error: line 3:", NULL, "s"},
        {"s,a,b,c\nx,1,2,3\ny,4,5,6\n", "a..b", "1 2 4 5"},
    };
    check_tables(cases, G_N_ELEMENTS(cases));
    static const char *const headings[][2] = {
        {"cut (min.)", "min"},  {"Zeit in Min.", "min"},  {"time/s", "s"},
        {"cut (s/part)", "s"},  {"t [ms] mean", "ms"},    {"DurationMs", "ms"},
        {"MsBusy", "ms"},       {"parts/s", NULL},        {"parts (per s)", NULL},
        {"BytesPerSec", NULL},  {"length (m)", NULL},     {"TimeMin", NULL},
        {"part(s) made", NULL}, {"Trocknen [Std.]", "h"}, {"time (std)", NULL},
    };
    for (guint i = 0; i < G_N_ELEMENTS(headings); i++) {
        const TaktTimeUnit *unit = takt_time_unit_in_heading(headings[i][0]);
        g_assert_cmpstr(unit ? unit->symbol : NULL, ==, headings[i][1]);
    }
}

static void test_timestamps(void)
{
    static const TableCase cases[] = {
        {LOG("date,time", "2026-03-02,23:59:50", "2026-03-03,00:00:30"), "time", "40", PAIRS},
        {LOG("date,time", "2026-03-02,23:59:50", "2026-03-03,00:00:30"), "date", "40", PAIRS},
        {LOG("date,time", "20260302,235950", "20260303,000030"), "time", "40", PAIRS},
        {LOG("date,time", "46083,11:59 PM", "46084,12:01 AM"), "time", "120", PAIRS},
        {LOG("t", "20260302235950", "20260303000030"), "t", "40", PAIRS},
        {LOG("t", "20260302235950500", "20260303000030250"), "t", "39.75", PAIRS},
        {LOG("time", "260302235950", "260303000030"), "time", "40", PAIRS},
        {LOG("t", "20260302T235950Z", "20260303T010030+0100"), "t", "40", PAIRS},
        {LOG("t", "26-03-02 23:59:50", "26-03-03 00:00:30"), "t", "40 | The dates were", PAIRS},
        {LOG("t", "02.03.26 23:59:50", "03.03.26 00:00:30"), "t", "40", PAIRS},
        {LOG("t", "Mon Mar  2 23:59:50 2026", "\"Mar 3, 2026 12:00:30 AM\""), "t", "40", PAIRS},
        {LOG("t", "02/Mar/2026:23:59:50 +0000", "03/Mar/2026:00:00:30 +0000"), "t", "40", PAIRS},
        {LOG("t", "2026-03-02_23-59-50", "03-MAR-26 00.00.30"), "t", "40", PAIRS},
        {LOG("t", "46083.9998842593", "46084.0003472222"), "t", "40", PAIRS},
        {LOG("t", "46083.123456789", "46084.623456789"), "t", "1.5 | If the timestamps", PAIRS},
        {LOG("t (s)", "46083.5", "46084"), "t", "0.5", PAIRS},
        {"date,time\n2026-03-02,0:01:30\n2026-03-02,0:02:00\n", "time", "90 120"},
    };
    check_tables(cases, G_N_ELEMENTS(cases));
}

static void test_patterns(void)
{
    const char *text = "n,t\nGET /a,1\nget /b,2\nPUT /ä,4\nSELECT *,8\nSELECT * FROM,16\na|b,32\n";
    const TableCase cases[] = {
        {text, "t", "1 2", "where n=GET*"},
        {text, "t", "1 2 4", "where n=*/?"},
        {text, "t", "4 8 16 32", "where n!=get *"},
        {text, "t", "2 4", "where n=*b?* | put /Ä|get /b"},
        {text, "t", "8", "where n=SELECT *"},
        {text, "t", "8 16", "where n=SELECT [*]*"},
        {text, "t", "32", "where n=a|b"},
    };
    check_tables(cases, G_N_ELEMENTS(cases));

    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (guint i = 0; i < 3000; i++) {
        char pattern[8] = "", cell[8] = "";
        for (guint k = 0; k < 1 + i % 6; k++)
            pattern[k] = "ab*?"[g_rand_int_range(rand, 0, 4)];
        for (guint k = 0; k < i % 7; k++)
            cell[k] = "ab"[g_rand_boolean(rand)];
        g_auto(GStrv) split = takt_pattern_split(pattern);
        g_assert_cmpint(takt_pattern_matches(split[0], cell), ==,
                        g_pattern_match_simple(pattern, cell));
    }
}

static void test_filters_see_written_cells(void)
{
    const char *groups = "batch,t\nA,1\n,2\n,7\nB,4\n,5\n,9\n";
    const char *days = "date,t\n20250101,5\n20250102,6\n20250101,7\n";
    const TableCase cases[] = {
        {groups, "t", "2 7 5 9 | An empty cell", "where batch="},
        {groups, "t", "1 4 | An empty cell", "where batch!="},
        {groups, "t", "1 2 7 | An empty cell", "where batch=A"},
        {"note,t\njam,1\n,2\n,3\nslip,4\n,5\n,7\n", "t", "1", "where note=jam"},
        {"type,t\nI,10\n,2\n,3\nI,40\n,5\n,7\n", "t", "10 40", "where type=I"},
        {"mode,t\ncold,90\n,2\n,7\n,4\n,5\n,8\n", "t", "2 7 4 5 8", "where mode!=cold"},
        {days, "t", "5 7", "where date=20250101"},
        {days, "t", "5 7", "where date=2025-01-01"},
        {days, "t", "6", "where date>20250101"},
        {"date,t\n45688,5\n45689,6\n", "t", "5", "where date!=45689"},
        {"date,time,t\n2025-01-31,08:00:00,5\n2025-01-31,09:00:00,6\n", "t", "5",
         "where time=08:00:00"},
    };
    check_tables(cases, G_N_ELEMENTS(cases));
}

static void test_values_that_look_like_patterns(void)
{
    g_autoptr(GString) text = g_string_new("q,t\n");
    for (guint i = 0; i < TAKT_TABLE_HEAD_ROWS; i++)
        g_string_append(text, "SELECT a,2\n");
    g_string_append(text, "SELECT *,5\na|b,6\nb,7\n");
    const TableCase cases[] = {
        {text->str, "t", "5", "where q=SELECT *"},
        {text->str, "t", "6", "where q=a|b"},
        {"q,t\na,2\nb,3\n", "t", "2 3", "where q!=?"},
        {"q,t\na,2\nb,3\n", "t", "2 3", "where q!=*"},
    };
    check_tables(cases, G_N_ELEMENTS(cases));
}

static void test_double_bytes(void)
{
    static const struct {
        const char *encoding, *text, *clause, *outcome;
    } cases[] = {
        {"CP932", "部品|t\nポンプ|12\n竹|13\n弁|14\nポンプ|11\n", "where 部品=ポンプ", "12 11"},
        {"CP932", "ポート|t\na|12\nb|13\n", NULL, "12 13"},
        {"CP950", "n|t\n會|12\n弋|13\nb|14\n", "where n=會", "12"},
        {"CP1252", "n|t\ncafé|12\nthé|13\nvis|14\n", "where n=thé", "13"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *bytes =
            g_convert(cases[i].text, -1, cases[i].encoding, "UTF-8", NULL, NULL, NULL);
        g_autofree char *outcome = read_bytes(bytes, strlen(bytes), "t", cases[i].clause, NULL);
        g_assert_cmpstr(outcome, ==, cases[i].outcome);
    }
}

static double mean_of(TaktDocument *document)
{
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    return takt_distribution_mean(&takt_model_pipeline(model)->stations[0].time);
}

static void test_converted_by_hand(void)
{
    static const struct {
        const char *table, *time;
        double seconds;
    } cases[] = {
        {"timeStamp,elapsed,responseCode\n1,500,200\n", "trace('t.csv', 2) / 1000", 0.5},
        {"t (min.)\n2\n", "1 + 60 * sample('t.csv')", 121},
        {"t,unit\n500,ms\n", "0.001 * trace('t.csv', 1)", 0.5},
        {"t (min.)\n2\n", "2 * trace('t.csv')", 240},
        {"t (min.)\n2\n", "60 * trace('t.csv', 1, 'unit min')", 7200},
        {"t (min)\n2\n", "60 * trace('t.csv')", 7200},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
        takt_test_write(folder, "t.csv", cases[i].table);
        g_autoptr(TaktDocument) document =
            takt_test_pipeline(1, "<station id='a' time=\"%s\"/>", cases[i].time);
        takt_document_set_path(document, takt_test_folder_path(folder, "d.takt"));
        takt_document_set(document, takt_document_get_root(document), "time-unit", "s");
        takt_assert_near(mean_of(document), cases[i].seconds, 1e-9);
        takt_change_time_unit(document, "ms");
        takt_assert_near(mean_of(document), 1000 * cases[i].seconds, 1e-6);
    }
}

static void test_one_warning(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_test_write(folder, "t.csv", "a,b\n1,NA\n,2\n3,\n");
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        1, "<station id='a' time=\"trace('t.csv', 'a')\"/><station id='b' time=\"trace('t.csv', "
           "'b')\"/><link from='a' to='b'/>");
    takt_document_set_path(document, takt_test_folder_path(folder, "d.takt"));
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    g_assert_cmpuint(model->warnings->len, ==, 1);
    g_assert_cmpstr(model->warnings->pdata[0], ==,
                    "t.csv: 3 empty or NA cells were skipped, the first on line 2.");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/misreads/summaries", test_summaries);
    g_test_add_func("/misreads/odd-rows", test_odd_rows);
    g_test_add_func("/misreads/written-cells", test_filters_see_written_cells);
    g_test_add_func("/misreads/like-patterns", test_values_that_look_like_patterns);
    g_test_add_func("/misreads/double-bytes", test_double_bytes);
    g_test_add_func("/misreads/converted-by-hand", test_converted_by_hand);
    g_test_add_func("/misreads/lined-up", test_lined_up);
    g_test_add_func("/misreads/units", test_units);
    g_test_add_func("/misreads/timestamps", test_timestamps);
    g_test_add_func("/misreads/patterns", test_patterns);
    g_test_add_func("/misreads/one-warning", test_one_warning);
    return g_test_run();
}
