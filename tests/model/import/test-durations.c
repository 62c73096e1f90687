/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which stations a table of durations gives, when nothing is chosen. */
#include "tests/support/importing.h"

#include "model/import/measured.h"
#include "model/import/table-plan.h"

typedef struct {
    const char *text;
    const char *outcome; /* each station as ID=COUNT×MEAN; or a part of the error, after “?” */
    const char *note;    /* or NULL */
} Case;

static void check(const Case *each)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TaktTable) table = takt_table_parse(each->text, strlen(each->text), NULL, &error);
    g_assert_no_error(error);
    g_auto(TaktTablePlan) plan = {0};
    takt_table_plan(table, NULL, &plan);
    const TaktTableImport request = {
        .file = "t.csv", .named = plan.by_name && plan.sure ? &(TaktNamedColumns){NULL} : NULL};
    g_autoptr(TaktImport) import = takt_import_table(table, &request, &error);
    g_autoptr(GString) outcome = g_string_new(error ? error->message : NULL);
    for (guint i = 0; import && i < import->measured->len; i++) {
        const TaktMeasured *measured = import->measured->pdata[i];
        g_string_append_printf(outcome, "%s%s=%u×%s", i ? " " : "", measured->station,
                               measured->count, takt_number_rounded(measured->mean, 9).text);
    }
    if (*each->outcome == '?')
        takt_assert_contains(outcome->str, each->outcome + 1);
    else
        g_assert_cmpstr(outcome->str, ==, each->outcome);
    if (each->note)
        assert_noted(import, each->note);
}

static void check_all(const Case *cases, guint count)
{
    for (guint i = 0; i < count; i++)
        check(cases + i);
}

static void test_columns(void)
{
    static const Case cases[] = {
        {"id,cut,finish\n1,10,30\n2,12,32\n", "cut=2×11 finish=2×31", "left out: id."},
        {",cut\n0,1.5\n1,2.5\n", "cut=2×2"},
        {"frame,timeStamp,gpu_ms,bytes,responseCode\n1,1700000000,3,500,200\n2,1700000001,5,9,"
         "404\n",
         "gpu_ms=2×4", "4 other columns"},
        {"start,end,cut\n0,4,3\n2,9,5\n", "cut=2×4"},
        {"order,part,cut\n50017,7,3\n50003,2,5\n", "cut=2×4"},
        {"fetch,memory,write\n1,4,2\n3,6,2\n", "fetch=2×2 memory=2×5 write=2×2"},
        {"part,cut,weld,total\nP1,1,2,3\nP2,3,4,7\n", "cut=2×2 weld=2×3"},
        {"cut (min.),weld (s)\n2,30\n3,90\n", "cut=2×2.5 weld=2×1"},
        {"cut (s),weld (s)\n2,30\n", "cut (s)=1×2 weld (s)=1×30"},
        {"cut (min),weld (s)\n2,30\n3,90\n", "cut (min)=2×2.5 weld (s)=2×1"},
        {"\"cut, min\",cure-hrs\n2,1\n", "cut, min=1×2 cure-hrs=1×60"},
        {"load,process,unload\n2,30,3\n", "load=1×2 process=1×30 unload=1×3"},
        {"start,run,stop\n2,30,3\n6,20,5\n", "start=2×4 run=2×25 stop=2×4"},
        {"read_ms,mux_ms,put\n2,9,3\n", "read_ms=1×2 mux_ms=1×9 put=1×3"},
        {"cut (s),weld\n2,30\n", "cut (s)=1×2 weld=1×30"},
        {"Lap,Lap time,Split\n1,12,12\n2,13,25\n3,11,36\n", "Lap time=3×12"},
        {"Unit,cut\n1,3\n2,5\n3,4\nAvg time,5\nTakt,30\n", "cut=3×4", "2 totals"},
        {"Line,Month,cut\n2,3,4\n1,3,6\n", "cut=2×5"},
        {"job,time\na,1\nb,3\n", "time=2×2", "If “job” names stations"},
        {"job,time\nJ1,1\nJ1,3\nJ2,1\nJ2,3\n", "time=4×2"},
        {"target,t\n//a:b,1\n//c:d,3\n", "t=2×2"},
        {"Line efficiency study,\nCut,Sew\n8,12\n10,14\n", "Cut=2×9 Sew=2×13"},
        {"Work order,pts,Saw\n231,0,4\n118,3003,6\n", "Saw=2×5"},
        {"Step,Time (in s)\nCut,1\nCut,2\nSew,12\nSew,70\n", "Cut=2×1.5 Sew=2×41"},
        {"job,M1,M2\nJ1,1,2\nJ2,3,4\n", "M1=2×2 M2=2×3"},
        {"a,b,c\n1,NA,3\n,2,\n3,4,5\n", "a=2×2 b=2×3 c=2×4", "3 empty or NA cells"},
    };
    check_all(cases, G_N_ELEMENTS(cases));
}

static void test_content_decides(void)
{
    static const Case cases[] = {
        {"prep,cycle,finish\n4,30,9\n6,20,5\n", "prep=2×5 cycle=2×25 finish=2×7"},
        {"run,sort\n13,9\n3,7\n", "run=2×8 sort=2×8"},
        {"fill,label,case\n4,6,5\n5,9,8\n", "fill=2×4.5 label=2×7.5 case=2×6.5", "alone: case."},
        {"lex,size,code\n14,25,31\n10,19,17\n", "lex=2×12 size=2×22 code=2×24", "size, code."},
        {"wash,size\n1.5,2.5\n3.5,1.5\n", "wash=2×2.5 size=2×2", "alone: size."},
        {"read,zip,put\n14,25,31\n10,19,17\n", "read=2×12 zip=2×22 put=2×24"},
        {"load,machine,unload\n4,45,3\n6,45,5\n5,45,4\n", "load=3×5 machine=3×45 unload=3×4"},
        {"machine,deburr\n41,20\n35,24\n38,22\n", "machine=3×38 deburr=3×22"},
        {"fill,date stamp,print code\n9,3,5\n7,5,3\n", "fill=2×8 date stamp=2×4 print code=2×4"},
        {"cut to length,drill\n12,20\n10,24\n", "cut to length=2×11 drill=2×22"},
        {"start,work,end\n3,30,7\n2,20,9\n", "start=2×2.5 work=2×25 end=2×8"},
        {"start,work,end\n50,3,53\n2,5,7\n", "work=2×4"},
        {"scan,total,pay\n20,3,9\n30,5,7\n", "scan=2×25 total=2×4 pay=2×8"},
        {"setup,cycle time,clean\n2,30,9\n4,50,7\n", "setup=2×3 cycle time=2×40 clean=2×8"},
        {"decode,encode,wait_time\n10,30,2\n12,20,1\n", "decode=2×11 encode=2×25 wait_time=2×1.5"},
        {"name,prep,cycle,finish\na,4,30,9\nb,6,20,5\n", "prep=2×5 cycle=2×25 finish=2×7"},
        {"cut,file size\n10.5,31.5\n30.5,12.5\n", "cut=2×20.5"},
        {"cut,weight\n10,310\n30,420\n", "cut=2×20", "left out: weight."},
        {"id,cut,size\n1,10,51\n2,30,42\n", "cut=2×20"},
        {"cut,Time limit\n10 s,1 h\n30 s,2 h\n", "cut=2×20"},
        {"pick,date\n3.5,2.5\n4.5,1.5\n", "pick=2×4 date=2×2", "alone: date."},
        {"rate,score\n3.5,2.5\n4.5,1.5\n", "rate=2×4 score=2×2"},
        {"cut,code\n310,200\n330,404\n320,200\n", "?which columns"},
        {"cut,code\n110,200\n130,404\n120,200\n", "cut=3×120", "left out: code."},
        {"cut,size\n10,9120\n30,411\n", "cut=2×20"},
        {"cut,size\n10.5,31\n30.5,12\n", "cut=2×20.5"},
        {"cut_ms,size\n10,31\n30,12\n", "cut_ms=2×20"},
        {"cut,bytes\n10,31\n30,12\n", "cut=2×20"},
        {"cut,date\n3.5,46085.5\n4.5,46083.25\n", "cut=2×4"},
        {"case,cut\n12,10\n17,30\n", "cut=2×20"},
        {"cut,machine\n4,2\n6,1\n5,2\n", "cut=3×5"},
        {"start,cut\n2,10\n31,30\n64,20\n95,20\n", "cut=4×20"},
        {"station,cycle,count\nA,10,31\nB,30,12\n", "A=1×10 B=1×30"},
    };
    check_all(cases, G_N_ELEMENTS(cases));
}

static void test_names(void)
{
    static const Case cases[] = {
        {"name,duration\nload,1\nsum,2\nput,4\nload,3\nsum,8\nput,2\n", "load=2×2 sum=2×5 put=2×3"},
        {"job,elapsed\nbuild,1\ntest,4\nbuild,3\ntest,8\n", "build=2×2 test=2×6"},
        {"Step,Time\nLoad,1\nWeld,4\nTotal,5\n", "Load=1×1 Weld=1×4", "1 row that sums up"},
        {"task,t\na*,1\nab,3\na*,3\nab,5\n,9\n", "a*=2×2 ab=2×4", "1 row without a name"},
        {"Step,1,2,3,Average\nLoad,9,11,10,10\nWeld,4,6,8,6\n", "Load=3×10 Weld=3×6"},
        {"No.,Element,1,2,3,Avg\n1,Load,9,11,10,10\n2,Weld,4,6,8,6\n", "Load=3×10 Weld=3×6"},
        {"Op,Description,Time\n10,Load,12\n20,Drill,30\n", "Load=1×12 Drill=1×30"},
        {"station,seconds\n10,5\n20,9\n10,7\n20,7\n", "10=2×6 20=2×8"},
        {"step,time\n1,5\n2,9\n3,4\n", "time=3×6"},
        {"Row Labels,Average of Time\nCut,10\nSew,60\nGrand Total,35\n", "Cut=1×10 Sew=1×60"},
        {"Station,Run,Time\nCut,1,14\n,2,10\n,3,12\n,,36\nWeld,1,22\n,2,20\n", "Cut=3×12 Weld=2×21",
         "the name above it"},
        {"Station,Run,Time\nA,1,1\n,2,2\n,3,3\nB,1,5\n,2,6\n,3,7\nTotal,12,24\n", "A=3×2 B=3×6"},
        {"Step,Time,UoM\nCut,90,SEC\nWeld,2,MIN\nCure,1,HR\n", "Cut=1×90 Weld=1×120 Cure=1×3600"},
        {"Vorgang;Dauer;in\nA;90;Sek\nB;2;Min.\nC;1;Std.\n", "A=1×90 B=1×120 C=1×3600"},
        {"Step,Time,Shift\nCut,90,Day\nWeld,2,Day\n", "Cut=1×90 Weld=1×2", "no unit"},
        {"No.,Element,Obs 1,Obs 2\n1,Load,9,11\n2,Weld,,8\n", "Load=2×10 Weld=1×8"},
    };
    check_all(cases, G_N_ELEMENTS(cases));
}

static void test_tools(void)
{
    static const Case cases[] = {
        {"timeStamp,elapsed,label,responseMessage,Thread Name\n1700000000000,9,home,OK,a\n"
         "1700000000000,4,home-0,OK,a\n1700000000010,5,pay,OK,a\n"
         "1700000000000,14,visit,Number of samples in transaction : 2,a\n",
         "home=1×9 pay=1×5", "Times are in ms."},
        {"metric_name,timestamp,metric_value,check,name\nhttp_reqs,1700000000,1,,/a\n"
         "http_req_duration,1700000000,12.5,,/a\nvus,1700000000,3,,\n",
         "/a=1×12.5", "2 rows were left out"},
        {"task_id\tname\tstatus\tduration\trealtime\n1\ttrim (a)\tCOMPLETED\t9s\t2s\n"
         "2\ttrim\tCACHED\t9s\t4s\n3\ttrimmer (a)\tCOMPLETED\t9s\t1s\n4\ttrim "
         "(b)\tFAILED\t9s\t0ms\n",
         "trim=2×3000 trimmer=1×1000"},
        {"Name,Request Count,Failure Count,Median Response Time,Average Response Time\n"
         "/a,9,0,12,13\n/b,9,0,40,45\nAggregated,18,0,20,29\n",
         "/a=1×13 /b=1×45"},
        {"Method,Mean,Error,StdDev\nParse,900 ns,9 ns,8 ns\nWrite,2 us,1 us,1 us\n",
         "Parse=1×900 Write=1×2000"},
        {"JobID|JobName|Elapsed\n1|align|00:01:00\n1.batch|batch|00:01:00\n2|align|00:03:00\n",
         "align=2×120"},
        {"JobName|Elapsed\nalign|00:01:00\nbatch|00:01:00\nextern|00:01:00\n", "align=1×60"},
        {"JobIDRaw|JobName|Elapsed\n1|align|00:01:00\n1.0|bwa|00:00:50\n", "align=1×60"},
        {"JobID           JobName  Partition    Elapsed\n"
         "------------ ---------- ---------- ----------\n"
         "12345678_100 align_rea+    compute   00:01:00\n"
         "12345678_10+        bwa              00:00:50\n",
         "align_rea+=1×60", "“align_rea+” were cut short"},
        {"JobID|JobName|State|Elapsed\n1|align|RUNNING|00:01:00\n", "align=1×60",
         "No row passes 'where State=COMPLETED'"},
        {"name,iterations,real_time,cpu_time,time_unit\nf,9,4,1,us\nf,9,6,1,us\nf_mean,2,5,1,us\n"
         "f_stddev,2,1,0,us\ng,9,2,1,ms\n",
         "f=2×5 g=1×2000"},
    };
    check_all(cases, G_N_ELEMENTS(cases));
}

static void test_questions(void)
{
    static const Case cases[] = {
        {"latency,foo\n1,7\n3,9\n", "?--column, from:\n  latency: 2 times, mean 2\n  foo: 2 times"},
        {"Step,Mon,Tue\nLoad,1,2\nWeld,3,4\n", "?--station-column “Step”"},
        {"id,a,b,c,d,e,f,g,h,i,j,k,bytes\n1,2,2,2,2,2,2,2,2,2,2,2,9\n", "?which columns"},
        {"name,time,cpu_time\na,1,1\na,2,1\na,3,2\n", "?--station-column “name”"},
        {"ref,cut\n88123,3\n77001,5\n", "?which columns"},
        {"Age,Triage (min)\n30,4\n61,5\n", "?which columns"},
        {"load_time,step_time,loss\n1,4,0.5\n2,5,0.7\n", "?which columns"},
        {"fill,label,case\n4,6,8\n5,9,8\n", "?which columns"},
        {"Produced,cut\n46083,60\n46085,70\n46084,65\n", "?which columns"},
        {"id,bytes\n1,5\n2,9\n", "?the numbers look like ids"},
        {"1700000000000,12,home,200\n1700000000100,14,home,200\n", "?which columns"},
        {"cut,size\n10,31\n30,12\n", "?cut: 2 times, mean 20\n  size: 2 times"},
        {"fill,weight,cap\n4.5,6.5,8.5\n5.5,9.5,7.5\n", "?weight: 2 times"},
        {"item,weight\na,6.5\nb,9.5\n", "?the numbers look like ids"},
        {"priority,cut\n5,11\n2,28\n4,21\n", "?priority: 3 times"},
        {"lot,cut\n17,10\n12,30\n", "?lot: 2 times"},
        {"id,cut,count\n1,10,31\n2,30,12\n", "?count: 2 times"},
        {"cut,weld,total,pack\n1,2,5,3\n3,4,9,2\n", "?total: 2 times"},
        {"who,a,b,latency\nAl,1,2,9\nBo,3,4,20\n", "?--station-column “who”"},
        {"JobID|JobName|MaxRSS|ExitCode\n46630292|sv||0:0\n46630292.batch|batch|12K|0:0\n"
         "46630292.extern|extern|0|0:0\n",
         "?--format JobID,JobName,State,Elapsed"},
        {"71|align|00:01:00\n71.batch|batch|00:01:00\n", "?seems to come from sacct"},
        {"JobName|Elapsed\nalign|00:01:00\nbatch|00:01:00\nbwa|00:00:50\n", "?sacct with -X"},
        {"Day,Cutting efficiency\nMon,85.5\nTue,91.2\n", "?the numbers look like ids"},
        {"Output (%),,\nDay,Cut,Sew\nMon,85.5,70.5\nTue,91.2,80.5\n", "?the numbers look like ids"},
        {"Line efficiency,,\nDay,Cut,Sew\nMon,0.8,0.7\nTue,0.9,0.8\n",
         "?the numbers look like ids"},
        {"x,start,end\na,2026-01-05 10:00,2026-01-05 10:05\n", "?If this is a log"},
        {"a,b\nx,y\n", "?no column holds numbers"},
    };
    check_all(cases, G_N_ELEMENTS(cases));
}

/* A filter that picks one name leaves a column of times, which the station is named after. */
static void test_pinned_name(void)
{
    static const char *const texts[] = {"JobName,Elapsed\na,5\nb,7\na,6\n",
                                        "jobName,duration\na,5\nb,7\na,6\n"};
    g_autoptr(TaktQuery) query =
        takt_query_new(NULL, (const char *[]){"where JobName=a", NULL}, NULL);
    for (guint i = 0; i < 2 * G_N_ELEMENTS(texts); i++) {
        g_autoptr(TaktTable) table =
            takt_table_parse(texts[i / 2], strlen(texts[i / 2]), NULL, NULL);
        g_auto(TaktTablePlan) plan = {0};
        takt_table_plan(table, i % 2 ? query : NULL, &plan);
        g_assert_true(plan.sure);
        g_assert_cmpint(plan.by_name, ==, i % 2 == 0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/durations/columns", test_columns);
    g_test_add_func("/durations/content-decides", test_content_decides);
    g_test_add_func("/durations/names", test_names);
    g_test_add_func("/durations/pinned-name", test_pinned_name);
    g_test_add_func("/durations/tools", test_tools);
    g_test_add_func("/durations/questions", test_questions);
    return g_test_run();
}
