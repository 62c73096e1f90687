/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/methods.h"
#include "solvers/study/catalogue.h"
#include "tests/widgets/paint/samples.h"
#include "widgets/paint/plot/sweep-plot.h"

static GPtrArray *studies_of(TaktDocument *document)
{
    g_autoptr(TaktModel) model = takt_model_new(document, NULL, NULL);
    return takt_studies_of(document, model);
}

static TaktStudyResults *try_study(TaktDocument *document, const TaktStudy *study, GError **error)
{
    TaktRun run = {.seed = 1, .replications = 4};
    const TaktMethod *method = takt_method_find(TAKT_KIND_PIPELINE, "recurrence", NULL);
    g_autoptr(TaktStudyResults) results =
        takt_results_for_study(document, NULL, study, method, error);
    return results && takt_results_solve(results, &run, error) ? g_steal_pointer(&results) : NULL;
}

static TaktStudyResults *solve(TaktDocument *document, const char *x, const char *curves,
                               const char *metric, const char *methods)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TaktStudy) study = takt_study_new("", x, curves, metric);
    study->methods = g_strdup(methods);
    TaktStudyResults *results = try_study(document, study, &error);
    g_assert_no_error(error);
    return results;
}

static const TaktPlotPoint *point_of(const TaktPlot *plot, guint series, guint index)
{
    return takt_series_point(plot->series->pdata[series], index);
}

static void test_built_in_ranges(void)
{
    static const char *const cases[][3] = {
        {"50", "all.sd=0:50:10", "all.sd=0:50:10"},
        {"0.003", "all.sd=0:0.003:0.0005", "all.sd=0:0.003:0.001"},
        {"8000", "all.sd=0:8000:1000", "all.sd=0:8000:2000"},
    };
    g_autoptr(TaktDocument) document = sample_document(SAMPLE_LINE);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        sample_set_parameter(document, "mean", cases[i][0]);
        g_autoptr(GPtrArray) studies = studies_of(document);
        g_assert_cmpuint(studies->len, ==, 2);
        const TaktStudy *spread = studies->pdata[0], *buffers = studies->pdata[1];
        g_assert_cmpstr(spread->x, ==, cases[i][1]);
        g_assert_cmpstr(spread->curves, ==, "all.buffer=0,1,10,20");
        g_assert_true(g_str_has_prefix(buffers->x, "all.buffer="));
        g_assert_cmpstr(buffers->curves, ==, cases[i][2]);
    }
}

static void test_built_ins_suit_any_drawing(void)
{
    static const char *const drawings[] = {
        "<pipeline items='20'><station id='a' time='3'/></pipeline>",
        "<pipeline items='20'><station id='a' time='0'/></pipeline>",
        "<pipeline items='1'><station id='a' time='3'/><station id='b' "
        "time='exponential(2)'/><link from='a' to='b'/></pipeline>",
        "<pipeline items='20'><station id='a' kind='arrivals' time='exponential(9)'/><station "
        "id='b' time='uniform(1, 2)'/><link from='a' to='b'/></pipeline>",
    };
    for (guint i = 0; i < G_N_ELEMENTS(drawings); i++) {
        g_autoptr(TaktDocument) document = sample_document(drawings[i]);
        g_autoptr(GPtrArray) studies = studies_of(document);
        g_assert_cmpuint(studies->len, >, 0);
        for (guint k = 0; k < studies->len; k++) {
            g_autoptr(GError) error = NULL;
            g_autoptr(TaktStudyResults) results = try_study(document, studies->pdata[k], &error);
            g_assert_no_error(error);
        }
    }
}

static void test_everything_on_offer_solves(void)
{
    g_autoptr(TaktDocument) document = sample_document(
        "<parameter name='t' value='2.5'/><parameter name='n' value='2' min='1' max='4'/><pipeline "
        "items='20'>"
        "<station id='a' time='exponential(t)' workers='n' mtbf='100' mttr='3'/><station id='b' "
        "time='3'/>"
        "<link from='a' to='b' buffer='2'/><credit from='b' to='a' tokens='3'/></pipeline>");
    g_autoptr(TaktModel) model = takt_model_new(document, NULL, NULL);
    g_auto(GStrv) names = takt_catalogue_settings(document, model);
    g_assert_true(g_strv_contains((const char *const *)names, "b->a.tokens"));
    for (char **name = names; *name; name++) {
        g_autofree char *values = takt_setting_suggest(document, model, *name, FALSE);
        g_autofree char *x = g_strconcat(*name, "=", values, NULL);
        g_autoptr(TaktStudyResults) results = solve(document, x, NULL, "makespan", NULL);
        g_assert_cmpuint(takt_results_layer(results, 0)->sweep->n_points, >=, 4);
    }
    g_auto(GStrv) paths = takt_catalogue_metrics(document, takt_method_default(model), NULL);
    g_assert_true(g_strv_contains((const char *const *)paths, "stations.b.busy"));
}

static void test_titles(void)
{
    static const char *const cases[][3] = {
        {"all.sd", "Standard deviation", "ms"},
        {"all.buffer", "Buffer size", "places"},
        {"a.workers", "Workers of “a”", NULL},
        {"a->b.buffer", "Buffer size of “a → b”", "places"},
        {"items", "Items", NULL},
        {"slow", "slow", NULL},
    };
    g_autoptr(TaktDocument) document = sample_document(SAMPLE_PAIR);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *unit;
        g_autofree char *title = takt_setting_title(document, cases[i][0], &unit);
        g_assert_cmpstr(title, ==, cases[i][1]);
        g_assert_cmpstr(unit, ==, cases[i][2]);
    }
}

static void test_saved_studies(void)
{
    g_autoptr(TaktDocument) document = sample_document(SAMPLE_PAIR);
    g_autoptr(TaktStudy) study =
        takt_study_new("Mine & <yours>", "slow=1:3", "a->b.buffer=0,unbounded", "ac");
    study->methods = g_strdup("recurrence bound");
    study->look = (TaktStudyAppearance){TAKT_STYLE_HEAT_MAP, FALSE, TRUE, TRUE};
    takt_study_store(study, document);

    g_autofree char *xml = takt_document_to_xml(document);
    g_autoptr(TaktDocument) again = takt_document_parse(xml, strlen(xml), NULL, NULL);
    g_autoptr(TaktStudy) read = takt_study_find(again, NULL, study->name, NULL);
    g_assert_true(takt_study_same_question(study, read));
    g_assert_cmpmem(&study->look, sizeof study->look, &read->look, sizeof read->look);

    g_autoptr(GError) error = NULL;
    g_assert_true(takt_document_undo(document));
    g_assert_null(takt_study_find(document, NULL, study->name, &error));
    g_assert_nonnull(strstr(error->message, "“spread”, “buffers”"));
}

static void test_csv_and_speedup(void)
{
    g_autoptr(TaktDocument) document = sample_document(SAMPLE_PAIR);
    g_autoptr(TaktStudyResults) one = solve(document, "slow=20,10,2", NULL, "ac_plus", NULL);
    g_autofree char *csv = takt_results_csv(one, TRUE);
    g_assert_cmpstr(csv, ==,
                    "slow,ac_plus,ac_plus_ci95,ac_plus_speedup,ac_plus_speedup_ci95\n20,20,0,1,"
                    "0\n10,10,0,2,0\n2,4,0,5,0\n");

    g_autoptr(TaktStudyResults) two =
        solve(document, "slow=20", NULL, "ac_plus", "recurrence bound");
    g_autofree char *both = takt_results_csv(two, FALSE);
    g_assert_cmpstr(both, ==,
                    "slow,recurrence.ac_plus,recurrence.ac_plus_ci95,bound.cycle_time_bound,bound."
                    "cycle_time_bound_ci95\n20,20,0,20,0\n");
    g_assert_null(two->bound);

    g_autoptr(TaktStudyResults) rate = solve(document, "slow=20,10", NULL, "throughput", NULL);
    g_assert_cmpfloat_with_epsilon(takt_layer_value(takt_results_layer(rate, 0), 1, TRUE).value,
                                   2004.0 / 1004, 1e-9);
}

static void test_bound_curves(void)
{
    g_autoptr(TaktDocument) document = sample_document(SAMPLE_LINE);
    TaktStudyAppearance look = {0};
    g_autoptr(TaktStudyResults) spread =
        solve(document, "all.sd=50,0", "all.buffer=0,10", "ac_plus", NULL);
    g_autoptr(TaktPlot) shared = takt_results_plot(spread, &look, NULL);
    g_assert_cmpuint(shared->series->len, ==, 3);
    g_assert_cmpint(((TaktSeries *)shared->series->pdata[2])->stroke, ==, TAKT_STROKE_DASHED);
    g_assert_cmpfloat(point_of(shared, 2, 0)->y, ==, 50);
    /* The mean of normal(50, 50) with negative draws made 0. */
    g_assert_cmpfloat_with_epsilon(point_of(shared, 2, 1)->y, 54.166, 0.001);
    g_assert_cmpfloat(point_of(shared, 0, 1)->y, >, point_of(shared, 1, 1)->y);
    g_assert_cmpstr(shared->legend_title, ==, "Buffer size (places)");

    g_autoptr(TaktStudyResults) buffers =
        solve(document, "all.buffer=0,unbounded", "all.sd=0,50", "ac_plus", NULL);
    g_autoptr(TaktPlot) own = takt_results_plot(buffers, &look, NULL);
    g_assert_cmpuint(own->series->len, ==, 4);
    g_assert_true(((TaktSeries *)own->series->pdata[3])->leader == own->series->pdata[1]);
    g_assert_cmpstr(own->x.categories->pdata[1], ==, "∞");
}

static void test_shares_and_pins(void)
{
    g_autoptr(TaktDocument) document = sample_document(SAMPLE_PAIR);
    g_autoptr(TaktStudyResults) before =
        solve(document, "slow=8,16", NULL, "stations.a.busy", NULL);
    g_autoptr(TaktStudyResults) now = solve(document, "slow=10,16", NULL, "stations.a.busy", NULL);
    g_autoptr(TaktStudyResults) other = solve(document, "slow=10,16", NULL, "ac", NULL);
    TaktStudyAppearance look = {TAKT_STYLE_BARS};
    g_autoptr(TaktPlot) plot = takt_results_plot(now, &look, before);
    g_assert_cmpstr(plot->y.unit, ==, "%");
    g_assert_cmpuint(plot->x.categories->len, ==, 3);
    g_assert_cmpfloat(point_of(plot, 0, 0)->x, ==, 1);
    g_assert_cmpfloat_with_epsilon(point_of(plot, 0, 0)->y, 40, 1);
    g_assert_cmpfloat_with_epsilon(point_of(plot, 1, 0)->y, 50, 1);
    g_autoptr(TaktPlot) alone = takt_results_plot(now, &look, other);
    g_assert_cmpuint(alone->series->len, ==, 1);
}

static void test_gap_has_its_reason(void)
{
    g_autoptr(TaktDocument) document = sample_document(
        "<pipeline items='200'><station id='door' kind='arrivals' time='exponential(2)'/>"
        "<station id='desk' time='1'/><link from='door' to='desk'/></pipeline>");
    g_autoptr(TaktStudyResults) results = solve(document, "desk.mean=1,3", NULL, "latency", NULL);
    g_autoptr(TaktPlot) plot = takt_results_plot(results, &(TaktStudyAppearance){0}, NULL);
    g_assert_cmpfloat(point_of(plot, 0, 0)->y, >, 1);
    g_assert_true(isnan(point_of(plot, 0, 1)->y));
    g_assert_nonnull(strstr(point_of(plot, 0, 1)->note, "“desk”"));
}

static void test_faults(void)
{
    static const char *const cases[][4] = {
        {"slow=1:3", "ac_pluss", NULL, "did you mean “ac_plus”"},
        {"slow=1:3", "stations.nobody.busy", NULL, "stations.nobody.busy"},
        {"slow=1:3", "throughput", "recurrence bound", "“bound” has no metric"},
        {"slow=1:3", NULL, "guess", "guess"},
        {"gone=1:3", NULL, NULL, "gone"},
    };
    g_autoptr(TaktDocument) document = sample_document(SAMPLE_PAIR);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(TaktStudy) study = takt_study_new("", cases[i][0], NULL, cases[i][1]);
        study->methods = g_strdup(cases[i][2]);
        g_assert_null(try_study(document, study, &error));
        g_assert_nonnull(strstr(error->message, cases[i][3]));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/study/built-in-ranges", test_built_in_ranges);
    g_test_add_func("/study/built-ins-suit-any-drawing", test_built_ins_suit_any_drawing);
    g_test_add_func("/study/everything-on-offer-solves", test_everything_on_offer_solves);
    g_test_add_func("/study/titles", test_titles);
    g_test_add_func("/study/saved", test_saved_studies);
    g_test_add_func("/study/csv-and-speedup", test_csv_and_speedup);
    g_test_add_func("/study/bound-curves", test_bound_curves);
    g_test_add_func("/study/shares-and-pins", test_shares_and_pins);
    g_test_add_func("/study/gap-has-its-reason", test_gap_has_its_reason);
    g_test_add_func("/study/faults", test_faults);
    return g_test_run();
}
