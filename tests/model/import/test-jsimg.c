/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/importing.h"

#include "model/import/record.h"

/* The formatter cannot lay out strings that are joined through macros. */
/* clang-format off */
#define VALUE(name, value) "<subParameter name='" name "'><value>" value "</value></subParameter>"
#define SETTING(name, value) "<parameter name='" name "'><value>" value "</value></parameter>"
#define SECTION(class, body) "<section className='" class "'>" body "</section>"
#define NODE(name, sections) "<node name='" name "'>" sections "</node>\n"
#define CONNECT(from, to) "<connection source='" from "' target='" to "'/>\n"

#define FOR(class, entry) "<refClass>" class "</refClass>" entry
#define ARRAY(name, entries) "<parameter name='" name "'>" entries "</parameter>"
#define LIST(entries) "<subParameter>" entries "</subParameter>"
#define STRATEGY(class, body) "<subParameter classPath='s." class "'>" body "</subParameter>"

#define DRAW(class, values) STRATEGY("ServiceTimeStrategy", STRATEGY(class, "") LIST(values))
#define RATE(rate) DRAW("Exponential", VALUE("lambda", rate))
#define TIME(class, values) ARRAY("ServiceStrategy", DRAW(class, values))
#define EXPONENTIAL(rate) ARRAY("ServiceStrategy", RATE(rate))
#define RATES(a, b) ARRAY("ServiceStrategy", FOR("B", RATE(b)) FOR("A", RATE(a)))

#define ROUTER(entries) SECTION("Router", ARRAY("RoutingStrategy", entries))
#define CHANCE(to, chance) LIST(VALUE("stationName", to) VALUE("probability", chance))
#define CHANCES(entries) STRATEGY("EmpiricalStrategy", LIST(entries))
#define SOURCE(name, rate) NODE(name, SECTION("RandomSource", EXPONENTIAL(rate)))
#define SINK NODE("out", SECTION("JobSink", ""))
#define OPEN "<sim><userClass name='c' type='open'/>"

#define QUEUE(size)                                                                                \
    SECTION("Queue",                                                                               \
            SETTING("size", size)                                                                  \
            "<parameter name='dropStrategies'>" VALUE("rule", "BAS blocking") "</parameter>")
#define SERVER(name, size, time)                                                                   \
    NODE(name, QUEUE(size) SECTION("Server", SETTING("maxJobs", "1") time) SECTION("Router", ""))

/* “säge” in ISO-8859-1. */
#define SAW "s\344ge"

static const char fork_join[] =
    "<?xml version='1.0' encoding='ISO-8859-1'?>\n"
    "<archive><sim><userClass name='c' type='open'/>\n"
    NODE("in", SECTION("RandomSource", EXPONENTIAL("0.1")))
    NODE("fork", QUEUE("-1") SECTION("Fork", SETTING("jobsPerLink", "1") SETTING("block", "-1")))
    SERVER(SAW, "4", EXPONENTIAL("0.5"))
    SERVER("b", "-1", TIME("DeterministicDistr", VALUE("t", "3")))
    NODE("join", SECTION("Join", "<parameter name='JoinStrategy'>"
                                 "<subParameter classPath='s.NormalJoin'/></parameter>"))
    NODE("out", SECTION("JobSink", ""))
    CONNECT("in", "fork")
    CONNECT("fork", SAW)
    CONNECT("fork", "b")
    CONNECT(SAW, "join")
    CONNECT("b", "join")
    CONNECT("join", "out")
    "</sim></archive>";

static const char closed_loop[] =
    "<sim><userClass type='closed' customers='3' referenceSource='a'/>"
    SERVER("a", "-1", EXPONENTIAL("1"))
    SERVER("b", "-1", EXPONENTIAL("1"))
    CONNECT("a", "b")
    CONNECT("b", "a")
    "</sim>";

static const char two_open[] =
    "<sim><userClass name='A' type='open' priority='1'/><userClass name='B' type='open'/>"
    NODE("in", SECTION("RandomSource", RATES("0.2", "0.3")))
    NODE("q", SECTION("Queue", ARRAY("QueuePutStrategy", STRATEGY("TailStrategyPriority", "")
                                                         STRATEGY("TailStrategyPriority", "")))
              SECTION("Server", RATES("1", "1")))
    SINK CONNECT("in", "q") CONNECT("q", "out") "</sim>";

static const char two_closed[] =
    "<sim><userClass name='A' type='closed' customers='1' referenceSource='think'/>"
    "<userClass name='B' type='closed' customers='1' referenceSource='think'/>"
    NODE("think", SECTION("Delay", RATES("1", "1")))
    NODE("cpu", SECTION("PSServer", RATES("1", "0.5")))
    CONNECT("think", "cpu") CONNECT("cpu", "think") "</sim>";

static const char switching[] =
    "<sim><userClass name='A' type='open'/><userClass name='B' type='open'/>"
    NODE("in", SECTION("RandomSource", ARRAY("ServiceStrategy", FOR("A", RATE("0.2")))))
    NODE("q", SECTION("PSServer", RATES("1", "0.5"))
              ROUTER(CHANCES(CHANCE("switch", "1")) CHANCES(CHANCE("out", "1"))))
    NODE("switch", SECTION("ClassSwitch", ARRAY("matrix", LIST(VALUE("", "0.25") VALUE("", "0.75"))
                                                          LIST(VALUE("", "0") VALUE("", "1")))))
    SINK CONNECT("in", "q") CONNECT("q", "switch") CONNECT("switch", "q") CONNECT("q", "out")
    "</sim>";

static const char balanced[] =
    OPEN
    NODE("in", SECTION("RandomSource", EXPONENTIAL("1")) ROUTER(STRATEGY("RandomStrategy", "")))
    SERVER("a", "-1", EXPONENTIAL("1")) SERVER("b", "-1", EXPONENTIAL("1")) SINK
    CONNECT("in", "a") CONNECT("in", "b") CONNECT("a", "out") CONNECT("b", "out") "</sim>";

static const char lossy[] =
    "<archive>" OPEN SOURCE("x", "0.5") SOURCE("y", "0.5")
    NODE("q--1", SECTION("Queue", SETTING("size", "3")) SECTION("Server", EXPONENTIAL("1")))
    SINK CONNECT("x", "q--1") CONNECT("y", "q--1") CONNECT("q--1", "out")
    "<measure name='n' type='Number of Customers'/><measure name='p' type='System Power'/></sim>"
    "<results><measure name='n' referenceStation='q--1' finalValue='1.5'/>"
    "<measure name='p' finalValue='2'/></results></archive>";

static const char blocking[] =
    OPEN SOURCE("in", "1") SERVER("q", "2", EXPONENTIAL("1")) SINK
    CONNECT("in", "q") CONNECT("q", "out") "</sim>";

static const char shared_queue[] =
    OPEN SOURCE("x", "0.2") SOURCE("y", "0.2") SERVER("a", "-1", EXPONENTIAL("1"))
    SERVER("b", "-1", EXPONENTIAL("1")) SERVER("q", "4", EXPONENTIAL("1")) SINK
    CONNECT("x", "a") CONNECT("y", "b") CONNECT("a", "q") CONNECT("b", "q") CONNECT("q", "out")
    "</sim>";
/* clang-format on */

static void assert_simulated(const char *text, const char *path, double expected)
{
    g_autoptr(TaktImport) import = import_text("m.jsimg", text);
    takt_document_set(import->document, takt_document_get_root(import->document), "replications",
                      "8");
    takt_assert_near(takt_test_value(import->document, "simulation", NULL, path), expected, 0.03);
}

static void test_fork_join(void)
{
    g_autoptr(TaktImport) import = import_text("m.jsimg", fork_join);
    assert_has_xml(import, "id=\"in\" kind=\"arrivals\" time=\"exponential(10)\"");
    assert_has_xml(import, "to=\"säge\" buffer=\"unbounded\"");
    assert_has_xml(import, "version=\"1\"");
    assert_noted(import, "never blocks “fork”");
    g_assert_cmpfloat(takt_test_value(import->document, "bound", NULL, "phi"), ==, 13);
    cut_at_every_byte("m.jsimg", fork_join);
}

static void test_distributions(void)
{
    static const char *const cases[][2] = {
        {TIME("Erlang", VALUE("alpha", "2") VALUE("r", "4")), "gamma(2, 1)"},
        {TIME("GammaDistr", VALUE("alpha", "4") VALUE("beta", "3")), "gamma(12, 6)"},
        {TIME("Weibull", VALUE("alpha", "5") VALUE("r", "1")), "weibull(5, 5)"},
        {TIME("Lognormal", VALUE("mu", "0") VALUE("sigma", "1")),
         "lognormal(1.6487212707, 2.1611974159)"},
        /* The mean is exp(μ + σ² / 2), and the sd that times √(exp(σ²) − 1). */
        {TIME("Lognormal", VALUE("mu", "2") VALUE("sigma", "0.5")),
         "lognormal(8.37289748813, 4.46225491807)"},
        {TIME("Uniform", VALUE("min", "1") VALUE("max", "2")), "uniform(1, 2)"},
        {TIME("HyperExp", VALUE("p", "0.5") VALUE("lambda1", "1") VALUE("lambda2", "0.25")),
         "mix(0.5, exponential(1), 0.5, exponential(4))"},
        {TIME("CoxianDistr", VALUE("lambda0", "1") VALUE("lambda1", "0.25") VALUE("phi0", "0.75")),
         "exponential(1) + mix(0.75, 0, 0.25, exponential(4))"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = edited(fork_join, EXPONENTIAL("0.5"), cases[i][0]);
        g_autoptr(TaktImport) import = import_text("m.jsimg", text);
        assert_has_xml(import, cases[i][1]);
    }
}

/* With N customers and two equal exponential servers, the throughput is μ N / (N + 1). */
static void test_closed_loop(void)
{
    g_autoptr(TaktImport) import = import_text("m.jsimg", closed_loop);
    takt_assert_near(takt_test_value(import->document, "recurrence", NULL, "throughput"), 0.75,
                     0.01);
    assert_simulated(closed_loop, "latency", 4);
}

/* Cobham's formula: the waits are 0.5 / 0.8 and 0.5 / (0.8 × 0.5). */
static void test_priorities(void)
{
    assert_simulated(two_open, "classes.A.latency", 1.625);
    assert_simulated(two_open, "classes.B.latency", 2.25);
}

/* Mean value analysis: each finds the other at the processor with the chance D / (1 + D). */
static void test_closed_classes(void)
{
    assert_simulated(two_closed, "classes.A.latency", 1 + 1 * (1 + 2.0 / 3));
    assert_simulated(two_closed, "classes.B.throughput", 1 / (1 + 2 * (1 + 1.0 / 2)));
}

/* A job comes 4/3 times as A and once as B, which loads the processor to 2/3. */
static void test_class_switch(void)
{
    assert_simulated(switching, "stations.q.throughput", 0.2 * 7 / 3);
    assert_simulated(switching, "wip", 2);
    cut_at_every_byte("m.jsimg", switching);
}

/* Two M/M/1 queues; in turn they are E2/M/1, whose root is (3 − √5) / 2. */
static void test_routing(void)
{
    g_autofree char *turns = edited(balanced, "RandomStrategy", "RoundRobinStrategy");
    g_autofree char *text =
        edited(balanced, "RandomStrategy", "ShortestQueueLengthRoutingStrategy");
    g_autofree char *other = edited(balanced, "RandomStrategy", "PowerOfKRoutingStrategy");
    g_autoptr(TaktImport) shortest = import_text("m.jsimg", text);
    assert_simulated(balanced, "latency", 2);
    assert_simulated(turns, "latency", 1.618);
    assert_has_xml(shortest, "outputs=\"shortest\"");
    assert_refused("m.jsimg", other, "PowerOfK");
}

/* Two sources share the three places of an M/M/1/3 queue at a load of 1. */
static void test_dropping(void)
{
    assert_simulated(lossy, "loss", 0.25);
}

/* Two jobs in the node, one turned away and one in the source make five states, all as likely. */
static void test_blocking(void)
{
    assert_simulated(blocking, "throughput", 0.8);
    g_autoptr(TaktImport) import = import_text("m.jsimg", shared_queue);
    assert_has_xml(import, "from=\"b\" to=\"q (entry)\" buffer=\"0\"");
    assert_has_xml(import, "from=\"q (entry)\" to=\"q\" buffer=\"2\"");
}

/* A run outlasts the filling of a crowded model, long stays and a queue near a load of 1. */
static void test_long_enough(void)
{
    g_autofree char *crowd = edited(closed_loop, "customers='3'", "customers='2000'");
    assert_simulated(crowd, "throughput", 1);

    g_autofree char *delay = edited(two_open, SECTION("Server", RATES("1", "1")),
                                    SECTION("Delay", RATES("1e-4", "1e-4")));
    g_autoptr(TaktImport) slow = import_text("m.jsimg", delay);
    assert_has_xml(slow, "duration=\"500000\" warm-up=\"50000\"");

    g_autofree char *near = edited(two_open, RATES("0.2", "0.3"), RATES("0.49", "0.49"));
    g_autoptr(TaktImport) heavy = import_text("m.jsimg", near);
    assert_has_xml(heavy, "duration=\"200000\"");
    g_autofree char *nearer = edited(two_open, RATES("0.2", "0.3"), RATES("0.499", "0.5"));
    g_autoptr(TaktImport) heavier = import_text("m.jsimg", nearer);
    assert_noted(heavier, "too short for the model to settle");
}

static void test_record(void)
{
    g_autoptr(TaktImport) import = import_text("m.jsimg", lossy);
    g_assert_null(takt_import_recall(import->document));
    takt_import_record(import);
    g_autofree char *xml = takt_document_to_xml(import->document);
    g_autoptr(TaktDocument) saved = takt_document_parse(xml, strlen(xml), NULL, NULL);
    g_autoptr(TaktImport) again = takt_import_recall(saved);
    g_assert_cmpuint(again->notes->len, ==, import->notes->len);
    assert_noted(again, "in seconds");
    g_assert_cmpuint(again->stored->len, ==, 2);
    const TaktStoredResult *jobs = again->stored->pdata[0], *power = again->stored->pdata[1];
    g_assert_cmpstr(jobs->path, ==, "stations.q--1.queue_length");
    assert_simulated(lossy, jobs->path, jobs->value);
    g_assert_null(power->path);
}

static void test_tasks(void)
{
    g_autofree char *text =
        edited(fork_join, SETTING("jobsPerLink", "1"), SETTING("jobsPerLink", "2"));
    assert_simulated(text, "stations.b.busy", 0.6);
    assert_simulated(text, "throughput", 0.1);
}

static void test_refusals(void)
{
    static const char *const cases[][3] = {
        {"</sim>", "<blockingRegion/></sim>", "finite capacity region"},
        {QUEUE("4"), SECTION("Queue", SETTING("size", "4")), "m.jsimg:5: Takt cannot represent"},
        {CONNECT("b", "join"), CONNECT("b", SAW), "must keep apart"},
        {CONNECT("join", "out"), "", "no way on from “join”"},
        {SETTING("maxJobs", "1"), SETTING("quantum", "1"), "uses quantum"},
        {SETTING("maxJobs", "1"), ARRAY("classParallelism", VALUE("", "2")), "classParallelism"},
        {QUEUE("4"), SECTION("Queue", ARRAY("QueuePutStrategy", STRATEGY("HeadStrategy", ""))),
         "HeadStrategy"},
        {SETTING("size", "4"), "<parameter name='FCFSstrategy' classPath='s.LCFSstrategy'/>",
         "uses LCFSstrategy"},
        {"'Server'", "'Storage'", "Petri net"},
        {"NormalJoin", "PartialJoin", "does not wait for all"},
        {SETTING("block", "-1"), SETTING("block", "5"), "finite capacity"},
        {"DeterministicDistr", "Pareto", "Pareto"},
        {"0.5", "0", "out of range"},
        {"target='out'", "target='gone'", "“gone” is referred to"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = edited(fork_join, cases[i][0], cases[i][1]);
        assert_refused("m.jsimg", text, cases[i][2]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/jsimg/fork-join", test_fork_join);
    g_test_add_func("/jsimg/distributions", test_distributions);
    g_test_add_func("/jsimg/closed-loop", test_closed_loop);
    g_test_add_func("/jsimg/priorities", test_priorities);
    g_test_add_func("/jsimg/closed-classes", test_closed_classes);
    g_test_add_func("/jsimg/class-switch", test_class_switch);
    g_test_add_func("/jsimg/routing", test_routing);
    g_test_add_func("/jsimg/dropping", test_dropping);
    g_test_add_func("/jsimg/blocking", test_blocking);
    g_test_add_func("/jsimg/long-enough", test_long_enough);
    g_test_add_func("/jsimg/record", test_record);
    g_test_add_func("/jsimg/tasks", test_tasks);
    g_test_add_func("/jsimg/refusals", test_refusals);
    return g_test_run();
}
