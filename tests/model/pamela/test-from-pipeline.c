/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A drawing's contention model has the drawing's φ and ω. */
#include "model/pamela/from-pipeline.h"
#include "tests/support/programs.h"

/* Returns the program. */
static char *check(TaktDocument *document, const char *overrides)
{
    g_autoptr(TaktModel) model = takt_test_model(document, overrides);
    char *text = takt_pipeline_to_program(document, model, NULL);
    g_test_message("%s", text);
    g_autoptr(TaktResult) drawn = takt_test_solve(document, "bound", overrides);
    g_autoptr(TaktResult) written = takt_test_run(text, "bound", NULL);
    takt_assert_near(takt_result_value(written, "phi"), takt_result_value(drawn, "phi"), 1e-12);
    takt_assert_near(takt_result_value(written, "omega"), takt_result_value(drawn, "omega"), 1e-12);
    return text;
}

static void test_random_drawings(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    guint with_signals = 0;
    for (guint i = 0; i < 200; i++) {
        g_autoptr(TaktDocument) document =
            takt_test_random_pipeline(rand, i % 2 ? 1000000000 : 7, TAKT_TEST_EVERYTHING);
        g_autofree char *text = check(document, NULL);
        with_signals += strstr(text, "signal(") != NULL;
    }
    g_assert_cmpuint(with_signals, >, 10);
}

static void test_parameters_stay(void)
{
    g_autoptr(TaktDocument) document = takt_test_example("parallel.takt");
    g_autofree char *text = check(document, "sd=20");
    takt_assert_contains(text, "param sd = 20\n");
    takt_assert_contains(text, "normal(50, sd)");
    g_assert_null(strstr(text, "signal"));
    g_autofree char *changed = check(document, "all.cv=0.1");
    takt_assert_contains(changed, "normal(50, 5)");
}

static void test_awkward_names(void)
{
    g_autoptr(TaktDocument) document = takt_test_document(
        "<parameter name='seq' value='2'/><parameter name='items' value='3'/><pipeline items='9'>"
        "<resource id='main' servers='2' discipline='ps'/><station id='use' time='seq' "
        "resource='main'/>"
        "<station id='a-b' time='items' workers='3' resource='main'/><station id='a_b' "
        "time='1'/><station id='P' time='1'/>"
        "<link from='use' to='a-b' buffer='2' overhead='30' overhead-in='buffer'/><link from='a-b' "
        "to='P'/></pipeline>");
    g_free(check(document, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/pipeline/random-drawings", test_random_drawings);
    g_test_add_func("/pipeline/parameters-stay", test_parameters_stay);
    g_test_add_func("/pipeline/awkward-names", test_awkward_names);
    return g_test_run();
}
