/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/advice/advice.h"
#include "solvers/advice/compare.h"
#include "tests/support/documents.h"

#define LINE                                                                                       \
    "<resource id='cpu'/><station id='a' time='4'/><station id='b' label='Encode' time='10'/>"     \
    "<station id='c' time='6'/><link from='a' to='b'/><link from='b' to='c'/>"

static TaktAdvice *advise(TaktDocument *document, const char *overrides, GError **error)
{
    g_autoptr(TaktModel) model = takt_test_model(document, overrides);
    TaktRun run = takt_run_for(model);
    return takt_advise(model, TRUE, &run, error);
}

static void assert_says(char *(*say)(const TaktAdvice *), const TaktAdvice *advice,
                        const char *part)
{
    g_autofree char *text = say(advice);
    takt_assert_contains(text, part);
}

static void test_constant_line(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(10000, LINE);
    g_autoptr(TaktAdvice) advice = advise(document, NULL, NULL);
    assert_says(takt_advice_say_bottleneck, advice,
                "“Encode” is on the critical path 100% of the time; making it 10% faster gives 10% "
                "more throughput.");
    assert_says(takt_advice_say_worker, advice, "at “Encode”, where it gives 67% more throughput");
    assert_says(takt_advice_say_lockstep, advice, "buys nothing");
    takt_assert_near(g_array_index(advice->workers, TaktGain, 1).gain, 0, 0);

    takt_advice_add_worker(advice, &g_array_index(advice->workers, TaktGain, 0), document);
    takt_assert_near(takt_test_value(document, "recurrence", NULL, "ac_plus"), 6, 1e-3);
    g_assert_true(takt_document_undo(document));
    takt_assert_near(takt_test_value(document, "recurrence", NULL, "ac_plus"), 10, 1e-12);
}

/* A faster station is faster in every part of its service: 5 + 2 + 1.5 + 1.5. */
static void test_overheads_speed_up(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        10000, "<station id='a' time='1'/><station id='b' time='5' receive='2' send='1.5'/>"
               "<link from='a' to='b' buffer='1' overhead='1.5'/>");
    g_autoptr(TaktAdvice) advice = advise(document, NULL, NULL);
    takt_assert_near(advice->bottleneck.gain, 0.1, 1e-3);
}

/* The critical share would promise 10%, but the next station soon takes over. */
static void test_gain_is_measured(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(10000, LINE);
    g_autoptr(TaktAdvice) advice = advise(document, "c.time=9.8", NULL);
    takt_assert_near(advice->critical, 1, 1e-3);
    takt_assert_near(advice->bottleneck.gain, 10 / 9.8 - 1, 1e-2);
}

/* One item at a time takes 20; with two, the station of 10 sets the pace. */
static void test_credit(void)
{
    g_autoptr(TaktDocument) document =
        takt_test_pipeline(10000, LINE "<credit from='c' to='a' tokens='1'/>");
    g_autoptr(TaktAdvice) tight = advise(document, NULL, NULL);
    assert_says(takt_advice_say_bottleneck, tight, "from “c” to “a” gives 100% more throughput");
    g_autoptr(TaktAdvice) loose = advise(document, "c->a.tokens=3", NULL);
    g_autofree char *sentence = takt_advice_say_bottleneck(loose);
    g_assert_null(strstr(sentence, "token"));
}

/* M/M/1 at half load: the latency 1 / (μ − λ) falls from 2 to 1 / 0.6. */
static void test_arrivals(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        10000, "<station id='door' kind='arrivals' time='exponential(2)'/>"
               "<station id='desk' time='exponential(1)'/><link from='door' to='desk'/>");
    g_autoptr(TaktAdvice) advice = advise(document, NULL, NULL);
    takt_assert_near(advice->bottleneck.gain, 1.0 / 6, 0.03);
    assert_says(takt_advice_say_bottleneck, advice, "keeps up with “door”. “desk”");
    assert_says(takt_advice_say_worker, advice, "less latency");
    assert_says(takt_advice_say_lockstep, advice, "no lock-step");

    g_autoptr(TaktAdvice) overloaded = advise(document, "desk.mean=3", NULL);
    g_assert_null(overloaded->arrivals);
    takt_assert_near(overloaded->bottleneck.gain, 0.1, 0.01);
    takt_assert_contains(overloaded->warnings->pdata[0], "overloaded");
}

static void test_shared_resource(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(1000, LINE);
    g_autoptr(TaktAdvice) advice = advise(document, "b.resource=cpu c.resource=cpu", NULL);
    g_assert_cmpstr(takt_advice_station(advice, &advice->bottleneck)->id, ==, "b");
    takt_assert_near(advice->bottleneck.gain, 16 / (6 + 10 / 1.1) - 1, 0.01);
    assert_says(takt_advice_say_worker, advice, "would not help");
}

static void test_edges(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(1, LINE);
    g_autoptr(TaktAdvice) single = advise(document, NULL, NULL);
    takt_assert_near(single->critical, 0.5, 1e-9);
    assert_says(takt_advice_say_lockstep, single, "only one item");

    g_autoptr(TaktAdvice) endless = advise(document, "items=1e12", NULL);
    g_assert_cmpuint(endless->items, <, 1e7);

    g_autoptr(GError) error = NULL;
    g_assert_null(advise(document, "a.time=0 b.time=0 c.time=0", &error));
    g_assert_error(error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED);
}

static const TaktMethodOutcome *find(const GArray *outcomes, const char *name)
{
    for (guint i = 0; i < outcomes->len; i++)
        if (g_str_equal(g_array_index(outcomes, TaktMethodOutcome, i).method->name, name))
            return &g_array_index(outcomes, TaktMethodOutcome, i);
    g_error("no method %s", name);
}

static void test_compare(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(1000, LINE);
    g_autoptr(TaktModel) model = takt_test_model(document, "b.resource=cpu c.resource=cpu");
    TaktRun run = takt_run_for(model);
    g_autoptr(TaktComparison) comparison = takt_compare(model, &run, NULL);
    g_assert_cmpstr(g_array_index(comparison->solved, TaktMethodOutcome, 0).method->name, ==,
                    "simulation");
    takt_assert_contains(find(comparison->refused, "recurrence")->refusal, "“cpu”");
    const TaktResult *bound = find(comparison->solved, "bound")->result;
    g_assert_cmpfloat_with_epsilon(
        takt_comparison_difference(comparison, bound, takt_comparison_answer(bound)), 0, 2e-3);
}

static void test_formula_is_measured_against_simulation(void)
{
    g_autoptr(TaktDocument) document =
        takt_test_document("<network size='8' buffer='2' rate='0.8'/>");
    g_autoptr(TaktModel) model = takt_test_model(document, "replications=2");
    TaktRun run = takt_run_for(model);
    g_autoptr(TaktComparison) comparison = takt_compare(model, &run, NULL);
    const TaktResult *formula = g_array_index(comparison->solved, TaktMethodOutcome, 1).result;
    g_assert_cmpstr(formula->method->name, ==, "formula");
    g_assert_cmpfloat(
        takt_comparison_difference(comparison, formula, takt_result_find(formula, "throughput")), <,
        0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/advice/constant-line", test_constant_line);
    g_test_add_func("/advice/overheads-speed-up", test_overheads_speed_up);
    g_test_add_func("/advice/gain-is-measured", test_gain_is_measured);
    g_test_add_func("/advice/credit", test_credit);
    g_test_add_func("/advice/arrivals", test_arrivals);
    g_test_add_func("/advice/shared-resource", test_shared_resource);
    g_test_add_func("/advice/edges", test_edges);
    g_test_add_func("/advice/compare", test_compare);
    g_test_add_func("/advice/formula-against-simulation",
                    test_formula_is_measured_against_simulation);
    return g_test_run();
}
