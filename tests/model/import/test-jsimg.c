/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/importing.h"

/* The formatter cannot lay out strings that are joined through macros. */
/* clang-format off */
#define VALUE(name, value) "<subParameter name='" name "'><value>" value "</value></subParameter>"
#define SETTING(name, value) "<parameter name='" name "'><value>" value "</value></parameter>"
#define SECTION(class, body) "<section className='" class "'>" body "</section>"
#define NODE(name, sections) "<node name='" name "'>" sections "</node>\n"
#define CONNECT(from, to) "<connection source='" from "' target='" to "'/>\n"

#define TIME(class, values)                                                                        \
    "<parameter name='ServiceStrategy'><subParameter classPath='s.ServiceTimeStrategy'>"           \
    "<subParameter classPath='jmt.engine.random." class "'/>"                                      \
    "<subParameter>" values "</subParameter>"                                                      \
    "</subParameter></parameter>"
#define EXPONENTIAL(rate) TIME("Exponential", VALUE("lambda", rate))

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
/* clang-format on */

static void test_fork_join(void)
{
    g_autoptr(TaktImport) import = import_text("m.jsimg", fork_join);
    assert_has_xml(import, "id=\"in\" kind=\"arrivals\" time=\"exponential(10)\"");
    assert_has_xml(import, "to=\"säge\" buffer=\"3\"");
    assert_has_xml(import, "to=\"b\" buffer=\"unbounded\"");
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
         "gamma(2.5, 3.27871926215)"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = edited(fork_join, EXPONENTIAL("0.5"), cases[i][0]);
        g_autoptr(TaktImport) import = import_text("m.jsimg", text);
        assert_has_xml(import, cases[i][1]);
        if (strstr(text, "HyperExp"))
            assert_noted(import, "no hyperexponential");
    }
}

/* With N customers and two equal exponential servers, the throughput is μ N / (N + 1). */
static void test_closed_loop(void)
{
    g_autoptr(TaktImport) import = import_text("m.jsimg", closed_loop);
    takt_assert_near(takt_test_value(import->document, "recurrence", NULL, "throughput"), 0.75,
                     0.01);
}

static void test_refusals(void)
{
    static const char *const cases[][3] = {
        {"<userClass", "<userClass/><userClass", "m.jsimg:2: the model has 2 classes"},
        {"</sim>", "<blockingRegion/></sim>", "finite capacity region"},
        {QUEUE("4"), SECTION("Queue", SETTING("size", "4")), "m.jsimg:5: “säge” drops jobs"},
        {"'Fork'", "'Router'", "“fork” routes each job"},
        {"'Join'", "'Queue'", "merge at “join”"},
        {"NormalJoin", "PartialJoin", "does not wait for all"},
        {SETTING("jobsPerLink", "1"), SETTING("jobsPerLink", "2"), "several tasks"},
        {SETTING("block", "-1"), SETTING("block", "5"), "finite capacity"},
        {"'Server'", "'PSServer'", "processor sharing"},
        {"'Server'", "'Delay'", "overtake"},
        {"'Server'", "'ClassSwitch'", "ClassSwitch"},
        {"DeterministicDistr", "Pareto", "Pareto"},
        {"0.5", "0", "out of range"},
        {CONNECT("fork", "b"), "", "no job can reach “b”"},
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
    g_test_add_func("/jsimg/refusals", test_refusals);
    return g_test_run();
}
