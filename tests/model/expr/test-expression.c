/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/documents.h"

#include "model/expr/parser.h"

static TaktScope *new_scope(void)
{
    TaktScope *scope = takt_scope_new();
    takt_scope_set(scope, "sd", 3);
    takt_scope_set(scope, "größe", 10);
    return scope;
}

static void test_values(void)
{
    static const struct {
        const char *text;
        double value;
    } cases[] = {
        {"1 + 2 * 3", 7},
        {"10 - 4 - 3", 3},
        {"2 ^ 3 ^ 2", 512},
        {"-2 ^ 2", -4},
        {"2 ^ -1", 0.5},
        {"(-2) ^ 2", 4},
        {"-7 mod 3", 2},
        {"-7 div 2", -4},
        {"1 - (2 - 3)", 2},
        {" .5e1 ", 5},
        {"größe / (sd + 2)", 2},
        {"1 < 2 and not 3 <= 2", 1},
        {"0 and 1 / 0", 0},
        {"(1 < 2) == 1", 1},
        {"max(1, sd, 2) + min(4, 5)", 7},
        {"gcd(12, 18) + ceil(0.1) + abs(-1)", 8},
        {"sqrt(16) # root", 4},
    };
    g_autoptr(TaktScope) scope = new_scope();
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktExpr) expr = takt_expr_parse(cases[i].text, NULL);
        g_assert_nonnull(expr);
        g_autofree char *printed = takt_expr_to_string(expr);
        double value = NAN, again = NAN;
        g_assert_true(takt_expr_evaluate(expr, scope, &value, NULL));
        g_assert_true(takt_evaluate_text(printed, scope, &again, NULL));
        g_assert_cmpfloat(value, ==, cases[i].value);
        g_assert_cmpfloat(again, ==, value);
    }
}

static void assert_refused(const char *text, const char *words)
{
    g_autoptr(TaktDocument) document = takt_document_new(TAKT_KIND_PIPELINE);
    g_autoptr(TaktScope) scope = new_scope();
    g_autoptr(GError) error = NULL;
    TaktDistribution time;
    g_assert_false(takt_document_evaluate_time(document, scope, text, &time, &error));
    takt_assert_contains(error->message, words);
}

static void test_faults(void)
{
    static const char *const cases[][2] = {
        {"", "the text ends"},
        {"1 +", "column 4"},
        {"größe 2", "column 7"},
        {"1,5", "with a point"},
        {"(1", "“)”"},
        {"1e999", "too large"},
        {"0x10", "x10"},
        {"inf", "no parameter"},
        {"1 / 0", "no finite value"},
        {"1 < 2 < 3", "“and”"},
        {"sdd", "did you mean “sd”"},
        {"nromal(1, 2)", "did you mean “normal”"},
        {"normal(1)", "2 arguments"},
        {"normal(50, -3)", "-3"},
        {"-1", "negative"},
        {"uniform(2, 1)", "low ≤ high"},
        {"triangular(1, 5, 2)", "mode"},
        {"gamma(0, 1)", "times its mean"},
        {"exponential(1) - 1", "negative"},
        {"exponential(1) * exponential(1)", "may be added"},
        {"exponential(1) - exponential(1)", "may be added"},
        {"1 / exponential(1)", "may be added"},
        {"exponential(1) + uniform(2, 1)", "low ≤ high"},
        {"mix()", "pairs"},
        {"mix(0.5, 1, 0.5)", "pairs"},
        {"mix(0.5, 1, 0.4, 2)", "add up to 0.9,"},
        {"mix(3, 0.5, 4, 0.5)", "before its time"},
        {"mix(-0.5, 1, 1.5, 2)", "-0.5"},
        {"mix(0.5, -1, 0.5, 2)", "negative"},
        {"mix(uniform(0, 1), 1, 0.5, 2)", "fixed number"},
        {"mix(1 - 1e-8, 1, 1e-8, 1e9)", "too rare"},
        {"mixx(1, 2)", "did you mean “mix”"},
        {"normal(exponential(1), 1)", "fixed number"},
        {"exponential(1) / 0", "at most"},
        {"trace(1)", "in quotes"},
        {"trace('open", "never closed"},
        {"trace('/dev/zero')", "device"},
        {"\xff", "UTF-8"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_refused(cases[i][0], cases[i][1]);
}

static char *repeat(const char *before, guint count, const char *after)
{
    GString *text = g_string_new("1");
    for (guint i = 0; i < count; i++)
        g_string_append(g_string_prepend(text, before), after);
    return g_string_free(text, FALSE);
}

static void test_depth(void)
{
    g_autofree char *allowed = repeat("(1 + ", 200, ")");
    double value = 0;
    g_assert_true(takt_evaluate_text(allowed, NULL, &value, NULL));
    g_assert_cmpfloat(value, ==, 201);

    static const char *const shapes[][3] = {{"(", ")", "nested"},
                                            {"-", "", "nested"},
                                            {"1^", "", "nested"},
                                            {"abs(", ")", "nested"},
                                            {"", "+1", "chains"}};
    for (guint i = 0; i < G_N_ELEMENTS(shapes); i++) {
        g_autofree char *text = repeat(shapes[i][0], 20000, shapes[i][1]);
        assert_refused(text, shapes[i][2]);
    }
}

static void assert_time(const char *time, const char *overrides, const char *wanted)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(1, "<station id='s' time='%s'/>", time);
    g_autoptr(TaktModel) model = takt_test_model(document, overrides);
    g_autofree char *text =
        takt_distribution_describe(&takt_model_pipeline(model)->stations[0].time);
    g_assert_cmpstr(text, ==, wanted);
}

static void test_spread_settings(void)
{
    assert_time("50", "all.sd=10", "normal(50, 10)");
    assert_time("0", "all.sd=10", "0");
    assert_time("lognormal(8, 1)", "all.cv=0.5", "lognormal(8, 4)");
    assert_time("exponential(4)", "all.sd=1", "gamma(4, 1)");
    assert_time("exponential(4)", "all.sd=0", "4");
    assert_time("uniform(4, 6)", "all.sd=sqrt(3)", "uniform(2, 8)");
    assert_time("uniform(4, 6)", "all.sd=4", "gamma(5, 4)");
    assert_time("1 + 2 * normal(3, 1)", "all.sd=1 s.sd=5", "1 + normal(6, 5)");
    assert_time("normal(50, 10)", "s.mean=25", "normal(25, 5)");
    assert_time("mix(0.75, 2, 0.25, exponential(10))", "s.mean=8",
                "mix(0.75, 4, 0.25, exponential(20))");
    assert_time("1 + exponential(1) + uniform(1, 3)", "s.mean=2",
                "0.5 + exponential(0.5) + uniform(0.5, 1.5)");
    assert_time("mix(0.75, 2, 0.25, exponential(10))", "all.cv=0.5", "gamma(4, 2)");
    assert_time("exponential(1) + uniform(1, 3)", "all.sd=0", "3");
}

static void test_buffer_settings(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        1, "<station id='in' kind='arrivals' time='1'/><station id='a' time='1'/><station id='b.1' "
           "time='1'/><station id='c' time='1'/><link from='in' to='a'/><link from='a' "
           "to='b.1'/><link from='a' to='c'/><link from='b.1' to='c'/>");
    g_autoptr(TaktModel) model =
        takt_test_model(document, "b.1->c.buffer=9 c.buffer=7 all.buffer=5 b.1.workers=2");
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    const guint wanted[] = {TAKT_UNBOUNDED, 5, 7, 9};
    for (guint i = 0; i < G_N_ELEMENTS(wanted); i++)
        g_assert_cmpuint(pipeline->links[i].buffer, ==, wanted[i]);
    g_assert_cmpuint(pipeline->stations[2].workers, ==, 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/expression/values", test_values);
    g_test_add_func("/expression/faults", test_faults);
    g_test_add_func("/expression/depth", test_depth);
    g_test_add_func("/expression/spread-settings", test_spread_settings);
    g_test_add_func("/expression/buffer-settings", test_buffer_settings);
    return g_test_run();
}
