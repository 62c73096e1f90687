/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each reader of logs against the rules of its format. */
#include "tests/support/logs.h"

#include "model/base/number.h"

typedef struct {
    const char *text;
    const char *outcome; /* the spans; or a part of "error: " and the message */
    const char *note;    /* a part of one, or NULL */
} Case;

static int by_start(gconstpointer a, gconstpointer b)
{
    const TaktLogSpan *first = a, *second = b;
    return (first->start > second->start) - (first->start < second->start);
}

/* "STATION#ITEM START+LENGTH", from the first start. */
static char *describe(const TaktLog *log)
{
    GString *text = g_string_new(NULL);
    g_array_sort(log->spans, by_start);
    for (guint i = 0; i < log->spans->len; i++) {
        const TaktLogSpan *span = takt_log_span(log, i);
        g_string_append_printf(
            text, "%s%s#%u %s+%s", i ? ", " : "", (char *)log->names->pdata[span->station],
            span->item, takt_number_rounded(span->start - takt_log_span(log, 0)->start, 9).text,
            takt_number_rounded(span->end - span->start, 9).text);
    }
    return g_string_free(text, FALSE);
}

/* In the texts of JSON, ' stands for ". */
static void check(const Case *cases, guint count)
{
    for (const Case *each = cases; each < cases + count; each++) {
        g_autofree char *text = g_strdelimit(g_strdup(each->text), "'", '"');
        g_autoptr(GError) error = NULL;
        g_autoptr(TaktLog) log = takt_test_read_log(text, &error);
        g_autofree char *outcome =
            log ? describe(log) : g_strconcat("error: ", error->message, NULL);
        if (g_str_has_prefix(each->outcome, "error: "))
            takt_assert_contains(outcome, each->outcome + strlen("error: "));
        else
            g_assert_cmpstr(outcome, ==, each->outcome);
        gboolean is_noted = !each->note;
        for (guint i = 0; log && !is_noted && i < log->notes->len; i++)
            is_noted = strstr(log->notes->pdata[i], each->note) != NULL;
        g_assert_cmpstr(is_noted ? each->note : outcome, ==, each->note);
    }
}

#define X(name, ts, dur, more) "{'name':'" name "','ph':'X','ts':" #ts ",'dur':" #dur more "}"
#define FRAME(n) ",'args':{'frame':" #n "}"
#define TWO X("a", 0, 2, FRAME(1)) "," X("a", 2, 3, FRAME(2))

static void test_chrome(void)
{
    static const Case cases[] = {
        {"{'displayTimeUnit':'ns','traceEvents':[" TWO "],'other':[{}]}", "a#0 0+2, a#1 2+3"},
        /* The array form need not be closed. */
        {"[" TWO, "a#0 0+2, a#1 2+3"},
        {"[" TWO ",\n", "a#0 0+2, a#1 2+3"},
        {"{'traceEvents':[" TWO, "error: cut short"},
        /* Complete events come in any order, with fractions and as strings. */
        {"[" X("a", "5.5", 1e1, FRAME(2)) "," X("a", 0.25, 2, FRAME(1)) "]",
         "a#1 0+2, a#0 5.25+10"},
        /* An end closes the last begin of its thread, and their arguments are merged. */
        {"[{'name':'a','ph':'B','ts':0,'tid':1},{'name':'b','ph':'B','ts':1,'tid':2" FRAME(
             1) "},"
                "{'ph':'E','ts':3,'tid':1" FRAME(2) "},{'ph':'E','ts':7,'tid':2},"
                                                    "{'name':'a','ph':'B','ts':8,'tid':1" FRAME(
                                                        3) "},{'ph':'E','ts':9,'tid':5}]",
         "a#1 0+3, b#0 1+6", "2 spans without a start or an end"},
        /* Asynchronous events pair by category and id, on any thread. */
        {"[{'name':'a','cat':'c','ph':'b','id':'0x1','ts':0,'tid':1},"
         "{'name':'a','cat':'c','ph':'b','id2':{'global':'0x2'},'ts':1},"
         "{'name':'a','cat':'c','ph':'e','id':'0x1','ts':4,'tid':2},"
         "{'name':'a','cat':'c','ph':'e','id2':{'global':'0x2'},'ts':9}]",
         "a#0 0+4, a#1 1+8"},
        {"[{'name':'thread_name','ph':'M','args':{'name':'x'}},{'ph':'i','ts':1},{'ph':'C','ts':1}"
         "," TWO "]",
         "a#0 0+2, a#1 2+3"},
        {"[" TWO "," X("inner", 3, 1, "") "]", "a#0 0+2, a#1 2+3", "part of its work"},
        {"[" X("main", 0, 99, "") "," X("frame", 1, 9, "") "," X("a", 1, 4, "") "," X(
             "b", 5, 5, "") "," X("frame", 10, 9, "") "," X("a", 10, 3, "") "," X("b", 13, 6,
                                                                                  "") "]",
         "a#0 0+4, b#0 4+5, a#1 9+3, b#1 12+6", "gave way to the steps"},
        {"[" X("\\u00e9\\ud83d\\ude00\\/", 0, 1, FRAME(1)) "," X("b", 1, 1, FRAME(2)) "]",
         "é😀/#0 0+1, b#1 1+1"},
        {"[" X("a", 0, 1, ",'args':{'size':1}") "]",
         "error: choose the argument that names the item"},
        {"[" TWO ",\n{'ph':'X','ts':'soon'}]", "error: line 2: an event needs a number"},
        {"[" TWO ",\n\n{'ph' 'X'}]", "error: line 3: the JSON is malformed at"},
    };
    check(cases, G_N_ELEMENTS(cases));
}

static void test_nesting_limit(void)
{
    g_autofree char *brackets = g_strnfill(100000, '[');
    g_autofree char *text = g_strconcat("{'traceEvents':[],'a':", brackets, NULL);
    check(&(Case){text, "error: nested more than 256 deep"}, 1);
}

#define SPAN(trace, id, parent, name, start, end)                                                  \
    "{'traceId':'" trace "','spanId':'" id "','parentSpanId':'" parent "','name':'" name           \
    "','startTimeUnixNano':'17676000000000000" start "','endTimeUnixNano':17676000000000000" end   \
    "}"
#define SERVICE(name, spans)                                                                       \
    "{'resourceSpans':[{'scopeSpans':[{'scope':{},'spans':[" spans "]}],'resource':{'attributes':" \
    "[{'value':{'stringValue':'" name "'},'key':'service.name'}]}}]}\n"
#define REQUEST(trace, tens)                                                                       \
    SPAN(trace, "0a", "", "GET", tens "0", tens "9")                                               \
    "," SPAN(trace, "02", "0A", "auth", tens "1",                                                  \
             tens "3") "," SPAN(trace, "03", "0a", "db", tens "3",                                 \
                                tens "8") "," SPAN(trace, "04", "03", "disk", tens "4", tens "5")

static void test_otlp(void)
{
    static const Case cases[] = {
        /* Nanoseconds since 1970 keep every digit, and ids are in either case. */
        {SERVICE("s", REQUEST("a", "1") "," REQUEST("b", "2")),
         "auth#0 0+2, db#0 2+5, auth#1 10+2, db#1 12+5", "“GET”"},
        {SERVICE("x", SPAN("a", "1", "", "run", "10", "12"))
             SERVICE("y", SPAN("b", "1", "", "run", "13", "14")),
         "x: run#0 0+2, y: run#1 3+1"},
        /* A consumer is the child of a producer that has ended. */
        {SERVICE("s", SPAN("a", "1", "", "send", "10", "12") "," SPAN(
                          "a", "2", "1", "take", "15",
                          "19") "," SPAN("b", "1", "", "send", "20",
                                         "21") "," SPAN("b", "2", "", "late", "30", "29")),
         "send#0 0+2, take#0 5+4, send#1 10+1", "1 span without"},
        {"{'resource_spans':[{'instrumentation_library_spans':[{'spans':["
         "{'trace_id':'a','name':'n','start_time_unix_nano':1,'end_time_unix_nano':3},"
         "{'trace_id':'b','name':'n','start_time_unix_nano':2,'end_time_unix_nano':3}]}]}]}",
         "n#0 0+2, n#1 1+1"},
        {SERVICE("s", SPAN("a", "1", "2", "p", "10", "20") "," SPAN(
                          "a", "2", "1", "q", "10", "20") "," SPAN("b", "1", "", "p", "30", "31")),
         "p#1 0+1"},
        {SERVICE("s", REQUEST("a", "1")), "error: follows only one item"},
    };
    check(cases, G_N_ELEMENTS(cases));
}

#define EVENT(name, transition, time)                                                              \
    "<event><string key='concept:name' value='" name "'><string key='concept:name' value='meta'/>" \
    "</string><string key='lifecycle:transition' value='" transition                               \
    "'/><date key='time:timestamp' value='2026-01-05T" time "'/></event>\n"
#define OTHER                                                                                      \
    "<trace>" EVENT("z", "START", "09:00:00Z") EVENT("z", "COMPLETE", "09:00:01Z") "</trace>"
#define XES(events)                                                                                \
    "<?xml version='1.0'?><!-- c --><log xmlns='http://www.xes-standard.org/'><global "            \
    "scope='event'>"                                                                               \
    "<string key='concept:name' value='none'/></global><trace><string key='concept:name' "         \
    "value='1'/>" events "</trace>" OTHER "</log>"

static void test_xes(void)
{
    static const Case cases[] = {
        {XES(EVENT("a &amp; b", "schedule", "07:00:00Z")
                 EVENT("a &amp; b", "start", "09:59:00.000+01:00")
                     EVENT("a &amp; b", "complete", "08:59:30.500Z")),
         "a & b#0 0+30.5, z#1 60+1", "1 event of another kind"},
        {XES(EVENT("a", "start", "08:59:00Z") EVENT("a", "suspend", "08:59:10Z")
                 EVENT("a", "resume", "08:59:20Z") EVENT("a", "complete", "08:59:25Z")
                     EVENT("b", "complete", "08:59:30Z")),
         "a#0 0+10, a#0 20+5, z#1 60+1", "1 exit without an entry"},
        {"<log><trace>" EVENT("a", "complete", "08:00:00Z") "</trace></log>",
         "error: not when they started"},
        {XES("\n" EVENT("a", "start", "25:61")),
         "error: line 2: “2026-01-05T25:61” is no timestamp"},
        {"<log><trace>\n<event></trace></log>", "error: line 2: this is not well-formed XML"},
        {"<log>" OTHER OTHER, "error: this is not well-formed XML"},
    };
    check(cases, G_N_ELEMENTS(cases));
}

#define TASKS "task_id\thash\tname\tstatus\tsubmit\tduration\trealtime\n"
#define TASK(name, status, second, times)                                                          \
    "1\tab/cd\t" name "\t" status "\t2026-01-05 08:00:" second "\t" times "\n"

static void test_nextflow(void)
{
    static const Case cases[] = {
        /* The work is “realtime”, at the end of “duration”. */
        {TASKS TASK("A:trim (s (1))", "COMPLETED", "00.000", "1m 2s\t1m")
             TASK("A:trim (s2)", "COMPLETED", "10.000", "900ms\t400ms")
                 TASK("A:trim (s3)", "FAILED", "11.000", "1s\t-")
                     TASK("A:trim (s4)", "CACHED", "12.000", "1s\t1s")
                         TASK("index", "COMPLETED", "13.000", "1s\t1s"),
         "A:trim#0 0+60, A:trim#1 8.5+0.4", "2 tasks that failed"},
        {TASKS TASK("p (a)", "COMPLETED", "00.000", "1s\t1s") TASK(
             "p (b)", "COMPLETED", "01.000", "1s\t1s") TASK("p (c)", "CACHED", "02.000", "1s\t1s")
             TASK("q (a)", "CACHED", "02.000", "2s\t2s"),
         "p#0 0+1, p#1 1+1", "No task of “q” ran"},
        {"task_"
         "id\tprocess\ttag\tstart\trealtime\n1\tp\ta\t1767600000000\t1500\n2\tp\tb\t1767600002000\t"
         "20\n",
         "p#0 0+1500, p#1 2000+20"},
        {TASKS TASK("p (a)", "COMPLETED", "00.000", "1s\t1s")
             TASK("p (b)", "COMPLETED", "01.000", "1s\t1s")
                 TASK("q (ab)", "COMPLETED", "00.500", "2s\t2s"),
         "error: 2 tags such as “a”, 50% of the work: “p”"},
    };
    check(cases, G_N_ELEMENTS(cases));
}

static void test_tables(void)
{
    static const Case cases[] = {
        {"id;step;start;end\n1;a;0;1,5\n1;b;2;3\n2;a;;4\n2;b;6;5\n", "a#0 0+1.5, b#0 2+1",
         "1 row that ends before it starts was skipped. 1 row without"},
        {"job,stage,started,duration (ms)\nj,a,2026-01-05 08:00:00,250\nj,b,2026-01-05 "
         "08:00:01,1500\n",
         "a#0 0+0.25, b#0 1+1.5"},
        {"job,stage,started,duration\nj,a,2026-01-05 08:00:00,250\nj,b,2026-01-05 08:00:01,1500\n",
         "error: only one of start and duration has a unit"},
        {"case,activity,start,end\n1,a,01/02/2026 23:59,02/02/2026 00:01\n1,b,13/02/2026 00:00,"
         "13/02/2026 00:01\n",
         "a#0 0+120, b#0 950460+60"},
        {"case,activity,start,end\n1,a,01/02/2026 23:59,02/02/2026 00:01\n",
         "error: the day or the month may come first"},
        {"case:concept:name,concept:name,start_timestamp,time:timestamp\n"
         "1,a,2026-01-05 08:00:00,2026-01-05 08:00:09\n",
         "a#0 0+9"},
        /* Events of one instant come in either order. */
        {"item,station,event,time\n1,a,out,7\n1,a,in,0\n1,a,in,7\n1,a,out,9\n1,b,out,9\n1,b,in,"
         "9\n1,c,in,9\n",
         "a#0 0+7, a#0 7+2, b#0 9+0", "1 entry without an exit"},
    };
    check(cases, G_N_ELEMENTS(cases));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_test_add_func("/log-readers/chrome", test_chrome);
    g_test_add_func("/log-readers/nesting-limit", test_nesting_limit);
    g_test_add_func("/log-readers/otlp", test_otlp);
    g_test_add_func("/log-readers/xes", test_xes);
    g_test_add_func("/log-readers/nextflow", test_nextflow);
    g_test_add_func("/log-readers/tables", test_tables);
    return g_test_run();
}
