/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One replication's sampler against that replication's lane, on every instruction set. */
#include "tests/support/documents.h"

#include "solvers/numerics/sampling/sampler.h"
#include "solvers/numerics/sampling/single-sampler.h"

#include <glib/gstdio.h>
#include <unistd.h>

#define ITEMS 700
#define SEED 7
#define FIRST_REPLICATION 32
#define OVERHEAD 0.3

/* FILE stands for a file of measured times. */
static const char *const times[] = {
    "3",
    "normal(5, 5)",
    "1 + exponential(3) / 7",
    "uniform(2, 7)",
    "triangular(1, 2, 9)",
    "lognormal(3, 2)",
    "gamma(10, 3)",
    "gamma(1, 1)",
    "gamma(2, 5)",
    "gamma(2, 1e-6)",
    "weibull(5, 1)",
    "1 + 2 * trace(FILE)",
    "1 + 2 * sample(FILE)",
    "mix(0.8, 1, 0.2, 6)",
    "gamma(1, 1) + gamma(2, 5) + normal(1, 1)",
    "1 + 2 * mix(0.3, lognormal(2, 1) + gamma(1, 1), 0.6, sample(FILE), 0.1, weibull(1, 2))",
    "exponential(1) + mix(0.4, 0, 0.6, uniform(0, 2) + mix(0.5, 0, 0.5, triangular(0, 1, 3)))",
};

static void fill_lanes(const TaktStation *station, TaktLanes *services, TaktLanes *total)
{
    TaktSampler sampler;
    takt_sampler_init(&sampler, station, OVERHEAD, SEED, FIRST_REPLICATION);
    takt_sampler_fill(&sampler, ITEMS, services);
    *total = sampler.total;
}

static void assert_lane(const TaktStation *station, const TaktLanes *wanted, double total,
                        guint lane)
{
    TaktSingleSampler sampler;
    takt_single_sampler_init(&sampler, &station->time, takt_seed_key(SEED, station->id),
                             FIRST_REPLICATION + lane);
    takt_single_sampler_set_service(&sampler, OVERHEAD, station->mtbf, station->mttr);
    TaktSingleSampler copy = sampler;
    double services[ITEMS], drawn[ITEMS], repairs[ITEMS], at_once[ITEMS], sum = 0;
    for (guint done = 0, size = 0; done < ITEMS; done += size) {
        size = MIN((done * 7 + lane) % 90 + 1, ITEMS - done);
        takt_single_sampler_fill(&sampler, size, services + done, drawn + done, repairs + done);
    }
    takt_single_sampler_fill(&copy, ITEMS, at_once, NULL, NULL);
    g_assert_cmpmem(services, sizeof services, at_once, sizeof at_once);
    for (guint k = 0; k < ITEMS; k++) {
        g_assert_cmpmem(&services[k], sizeof(double), &wanted[k].lane[lane], sizeof(double));
        takt_assert_near(drawn[k] + OVERHEAD + repairs[k], services[k], 1e-14);
        sum += drawn[k];
    }
    g_assert_cmpfloat(sum, ==, total);
}

static void assert_station(const TaktStation *station)
{
    TaktLanes *wanted = takt_lanes_new(TaktLanes, ITEMS), *got = takt_lanes_new(TaktLanes, ITEMS);
    TaktLanes total;
    g_setenv("TAKT_VECTOR", takt_path_name(TAKT_PATH_PORTABLE), TRUE);
    fill_lanes(station, wanted, &total);
    for (TaktPath path = 0; path < TAKT_N_PATHS; path++) {
        if (!takt_path_is_supported(path))
            continue;
        g_setenv("TAKT_VECTOR", takt_path_name(path), TRUE);
        fill_lanes(station, got, &total);
        g_assert_cmpmem(got, ITEMS * sizeof *got, wanted, ITEMS * sizeof *wanted);
        for (guint lane = 0; lane < TAKT_LANES; lane++)
            assert_lane(station, wanted, total.lane[lane], lane);
    }
    takt_lanes_free(wanted);
    takt_lanes_free(got);
}

static void test_time(gconstpointer text)
{
    g_autofree char *path = NULL;
    close(g_file_open_tmp("times-XXXXXX.csv", &path, NULL));
    g_assert_true(g_file_set_contents(path, "1.5\n4\n0.25\n9\n2\n", -1, NULL));
    g_autofree char *quoted = g_strdup_printf("'%s'", path);
    g_autoptr(GString) time = g_string_new(text);
    g_string_replace(time, "FILE", quoted, 0);
    g_autoptr(TaktDocument) document = takt_test_pipeline(
        1, "<station id='sound' time=\"%s\"/><station id='frail' time=\"%s\" mtbf='4' mttr='1'/>",
        time->str, time->str);
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    g_unlink(path);
    for (guint i = 0; i < 2; i++)
        assert_station(&takt_model_pipeline(model)->stations[i]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(times); i++) {
        g_autofree char *name = g_strcanon(g_strdup(times[i]), G_CSET_a_2_z G_CSET_DIGITS ".", '-');
        g_autofree char *path = g_strconcat("/single-sampler/", name, NULL);
        g_test_add_data_func(path, times[i], test_time);
    }
    return g_test_run();
}
