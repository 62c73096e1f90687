/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the compiler reduces, and how it prints. */
#include "solvers/pamela/symbolic/formula.h"
#include "tests/support/programs.h"

#define HEAD                                                                                       \
    "param P = 7 param N = 100 param S = 6 param think = 10 param service = 1 resource r = 1\n"
#define REPAIR "par (p = 1, P) seq (i = 1, N) { delay(think); use(r, service) }"
#define BLOCKS                                                                                     \
    "par (p = 0, P - 1) seq (i = p * ceil(N / P), min(N, (p + 1) * ceil(N / P)) - 1) use(r[p], 1)"

static TaktModel *model_of(const char *main, const char *overrides)
{
    g_autofree char *text = g_strconcat(HEAD "process main = ", main, NULL);
    return takt_test_program(text, overrides);
}

static void assert_text(const char *main, gboolean latex, const char *wanted)
{
    g_autoptr(TaktModel) model = model_of(main, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(TaktFormula) formula = takt_formula_new(takt_model_program(model), NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(takt_formula_text(formula, TAKT_FORMULA_LOWER_BOUND, latex), ==, wanted);
}

static void test_texts(void)
{
    static const char *const cases[][2] = {
        {REPAIR, "N * max(think + service, P * service)"},
        {"seq (i = 1, N) delay(i)", "N * (N + 1) / 2"},
        {"seq (i = 1, N) par (p = 1, P) use(r[i], think)", "P * N * think"},
        {"par (i = 1, N) use(r[i mod P], 1)", "ceil(N / P)"},
        {"par (i = 1, N) use(r[(S * i) mod P], 1)", "ceil(N * gcd(S, P) / P)"},
        {"par (i = 0, N - 1) use(r[i div S], 1)", "min(N, S)"},
        {"seq (i = 1, N) delay(sqrt(i))", "sum(i, 1, N, sqrt(i))"},
        {"if (N > P) delay(think) else delay(2)", "if(P >= N, 2, think)"},
        {"if (random() < service / 4) delay(N)", "N * service / 4"},
        {"delay(normal(think, S))", "normal_mean(think, S)"},
        {"delay(S); wait(c); delay(N) || delay(P); signal(c)", "N + max(S, P)"},
        {"delay(f(N)) let f(n) = if(n < 1, 0, 1 + f(n / 2))", "f(N)"},
        {"f(P) process f(n) = if (n > 0) { delay(think); f(n - 1) }", "7 * think"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_text(cases[i][0], FALSE, cases[i][1]);
    assert_text("par (i = 1, N) use(r[i mod P], think)", TRUE,
                "\\mathit{think} \\cdot \\left\\lceil \\frac{N}{P} \\right\\rceil");
}

static void test_validity(void)
{
    g_autoptr(TaktModel) model = model_of(REPAIR, NULL);
    g_autoptr(TaktFormula) formula = takt_formula_new(takt_model_program(model), NULL, NULL);
    g_autofree char *validity = takt_formula_describe_validity(formula);
    g_assert_cmpstr(
        validity, ==,
        "Holds for whole P, N, where P >= 1 and N >= 0 and think >= 0 and service >= 0.");
}

/* Each is right at a size that can be enumerated, and takes no more steps at a billion. */
static void test_closed_forms(void)
{
    static const char *const programs[] = {
        "seq (i = 1, N) seq (j = i, N) seq (k = 1, j) delay(i * k + think)",
        "seq (n = 1, N - 1) delay(ceil(n / P))",
        "seq (n = 1, N - 1) delay(n * ceil(n / P))",
        "seq (i = 1, N) delay(i mod P + (N - i) div S)",
        "seq (i = 1, N) if (i < P or i == N) delay(i) else delay(2)",
        "seq (i = 1, N) if (i mod P == 2) delay(i^2)",
        "seq (i = 1, N) if (i div S == 2) delay(i)",
        "par (i = 3, N) use(r[(i + 1) div S], 2)",
        "par (i = 0, N - 1) use(r[i div ceil(N / P)], think)",
        BLOCKS,
        "seq (k = 1, N) par (p = 1, P) seq (t = (k - p) div P + 1, (N - p) div P) delay(k)",
        "par (i = 1, N) { use(r[1], 1); signal(c[i]) || wait(c[i]); use(r[2], think) }",
    };
    for (guint i = 0; i < G_N_ELEMENTS(programs); i++) {
        for (guint large = 0; large < 2; large++) {
            g_autoptr(TaktModel) model = model_of(programs[i], large ? "N=1000000000" : "N=45");
            g_autoptr(GError) error = NULL;
            g_autoptr(TaktFormula) formula =
                takt_formula_new(takt_model_program(model), NULL, &error);
            g_assert_no_error(error);
            const char *text = takt_formula_text(formula, TAKT_FORMULA_LOWER_BOUND, FALSE);
            g_test_message("%s", text);
            g_assert_true(!strstr(text, "sum(") && !strstr(text, "greatest("));
            double value;
            g_assert_true(
                takt_formula_evaluate(formula, TAKT_FORMULA_LOWER_BOUND, 1, &value, NULL));
            g_autoptr(TaktResult) result = takt_test_run(takt_model_program(model)->text, "bound",
                                                         large ? "N=1000000000" : "N=45");
            takt_assert_near(value, takt_result_value(result, "lower_bound"), 1e-12);
        }
    }
}

static void test_no_formula(void)
{
    g_autoptr(TaktModel) model =
        model_of("par (i = 1, 1000) { signal(c[i]); wait(c[1001 - i]) }", NULL);
    g_autoptr(GError) error = NULL;
    g_assert_null(takt_formula_new(takt_model_program(model), NULL, &error));
    takt_assert_contains(error->message, "in a long loop");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/formula/texts", test_texts);
    g_test_add_func("/formula/validity", test_validity);
    g_test_add_func("/formula/closed-forms", test_closed_forms);
    g_test_add_func("/formula/none", test_no_formula);
    return g_test_run();
}
