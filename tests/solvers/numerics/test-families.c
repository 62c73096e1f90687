/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Holds each family's rows in the several tables against each other. */
#include "tests/support/documents.h"

#include "solvers/numerics/cdf.h"
#include "solvers/numerics/family-functions.h"
#include "solvers/numerics/sampling/sampler.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>

#define ITEMS 2048
#define DRAWS ((gsize)ITEMS * TAKT_LANES)

/* Made from the family's row, so that a new family is tested unasked. */
static char *example_of(TaktFamily family)
{
    static const char *const args[] = {"4", "4, 5", "4, 5, 9"};
    const TaktFamilyInfo *info = takt_family_info(family);
    return g_strdup_printf("%s(%s)", info->name, args[info->n_args - 1]);
}

static void assert_drawn_from(const TaktDistribution *time, double *values)
{
    double sd = takt_distribution_sd(time);
    g_assert_cmpfloat_with_epsilon(gsl_stats_mean(values, 1, DRAWS), takt_distribution_mean(time),
                                   4 * sd / sqrt(DRAWS));
    takt_assert_near(gsl_stats_sd(values, 1, DRAWS), sd, 0.06);
    gsl_sort(values, 1, DRAWS);
    g_assert_cmpfloat(values[0], >=, takt_distribution_least(time));
    for (gsize i = 0; i < DRAWS; i += 64)
        if (values[i] > 0)
            g_assert_cmpfloat_with_epsilon(takt_distribution_cdf(time, values[i]),
                                           ((double)i + 0.5) / DRAWS, 1.95 / sqrt(DRAWS));
}

static void test_family(gconstpointer data)
{
    TaktFamily family = GPOINTER_TO_UINT(data);
    g_autofree char *text = example_of(family);
    g_autoptr(TaktDocument) document = takt_test_pipeline(1, "<station id='s' time='%s'/>", text);
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    const TaktStation *station = &takt_model_pipeline(model)->stations[0];
    g_autofree char *written = takt_distribution_to_string(&station->time);
    g_assert_cmpstr(written, ==, text);

    TaktSampler sampler;
    double *values = (double *)takt_lanes_new(TaktLanes, ITEMS);
    takt_sampler_init(&sampler, station, 0, 1, 0);
    takt_sampler_fill(&sampler, ITEMS, (TaktLanes *)values);
    assert_drawn_from(&station->time, values);

    for (gsize i = 0; i < DRAWS; i++)
        values[i] = takt_family_functions(family)->draw(&station->time, ((double)i + 0.5) / DRAWS);
    assert_drawn_from(&station->time, values);
    takt_lanes_free(values);

    /* So long a loop is summed as a formula. */
    g_autofree char *body =
        g_strdup_printf("<program>process main = seq (i = 1, 1e9) delay(%s)</program>", text);
    g_autoptr(TaktDocument) program = takt_test_document(body);
    takt_assert_near(takt_test_value(program, "bound", NULL, "lower_bound"),
                     1e9 * takt_distribution_mean(&station->time), 1e-9);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (TaktFamily family = TAKT_FAMILY_NORMAL; family < TAKT_N_FAMILIES; family++) {
        const TaktFamilyInfo *info = takt_family_info(family);
        if (info->args == TAKT_ARGS_FILE || info->args == TAKT_ARGS_TIMES)
            continue;
        g_autofree char *path = g_strconcat("/families/", info->name, NULL);
        g_test_add_data_func(path, GUINT_TO_POINTER(family), test_family);
    }
    return g_test_run();
}
