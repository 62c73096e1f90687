/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a table may hold that a plain reader would silently take for something else. */
#include "tests/support/importing.h"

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
        {"cut (min.)", "min"},  {"Zeit in Min.", "min"}, {"time/s", "s"},
        {"cut (s/part)", "s"},  {"t [ms] mean", "ms"},   {"DurationMs", "ms"},
        {"MsBusy", "ms"},       {"parts/s", NULL},       {"parts (per s)", NULL},
        {"BytesPerSec", NULL},  {"length (m)", NULL},    {"TimeMin", NULL},
        {"part(s) made", NULL},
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

static void test_remarks_are_no_groups(void)
{
    const char *text = "note,t\njam,1\n,2\n,3\njam,4\n,5\n,7\n";
    g_autofree char *outcome = read_bytes(text, strlen(text), "t", "where note=jam", NULL);
    g_assert_cmpstr(outcome, ==, "1 4");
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
    g_test_add_func("/misreads/remarks", test_remarks_are_no_groups);
    g_test_add_func("/misreads/lined-up", test_lined_up);
    g_test_add_func("/misreads/units", test_units);
    g_test_add_func("/misreads/timestamps", test_timestamps);
    g_test_add_func("/misreads/patterns", test_patterns);
    g_test_add_func("/misreads/one-warning", test_one_warning);
    return g_test_run();
}
