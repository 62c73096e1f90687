/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Work that should grow no faster than its input, at a usual size and at ten times that. */
#include "model/pamela/from-pipeline.h"
#include "solvers/methods.h"
#include "solvers/study/sweep.h"
#include "tests/support/folder.h"
#include "tests/support/measure.h"
#include "tests/support/programs.h"

#define MAX_TIME_RATIO 20
#define MAX_KILOBYTES_A_POINT 4
#define MAX_SET_PENALTY 2
#define ROWS 5000

static TaktDocument *new_line(guint count, char *(*attributes)(guint number, const char *file),
                              const char *file)
{
    g_autoptr(GString) xml = g_string_new(NULL);
    for (guint i = 0; i < count; i++) {
        g_autofree char *own = attributes(i, file);
        g_string_append_printf(xml, "<station id='s%u' %s/>", i, own);
        if (i > 0)
            g_string_append_printf(xml, "<link from='s%u' to='s%u'/>", i - 1, i);
    }
    return takt_test_pipeline(20, "%s", xml->str);
}

static char *random_time(guint number, const char *file)
{
    return g_strdup("time='normal(10, 2)'");
}

static char *column_time(guint number, const char *file)
{
    return g_strdup_printf("time=\"sample('%s', 'c%u')\"", file, number);
}

static char *logged_time(guint number, const char *file)
{
    return g_strdup_printf("time=\"sample('%s', 'at', 'where station=s%u', 'item item', 'from "
                           "event=in', 'to event=out')\"",
                           file, number);
}

static double megabytes_after_sweep(guint points)
{
    g_autoptr(TaktDocument) document = new_line(200, random_time, NULL);
    g_autofree char *range = g_strdup_printf("s0.mean=1:%u", points);
    g_autoptr(GPtrArray) variations =
        g_ptr_array_new_with_free_func((GDestroyNotify)takt_variation_free);
    g_ptr_array_add(variations, takt_variation_parse(range, NULL));
    g_autoptr(TaktSweep) sweep = takt_sweep_new(
        document, NULL, variations, takt_method_find(TAKT_KIND_PIPELINE, "recurrence", NULL), NULL);
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    TaktRun run = takt_run_for(model);
    run.metrics = (const char *const[]){"ac_plus", "stations.s1.busy", NULL};
    g_assert_true(takt_sweep_solve(sweep, &run, NULL));
    return takt_test_peak_megabytes();
}

static double seconds_to_evaluate(TaktDocument *document)
{
    double start = takt_test_cpu_seconds();
    takt_model_unref(takt_test_model(document, NULL));
    return takt_test_cpu_seconds() - start;
}

static double read_columns(guint count)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    g_autoptr(GString) table = g_string_new(NULL);
    for (guint row = 0; row <= ROWS; row++)
        for (guint i = 0; i < count; i++)
            g_string_append_printf(table, "%s%u%c", row ? "1." : "c", row * 7 % 97 + i,
                                   i + 1 < count ? ',' : '\n');
    g_autoptr(TaktDocument) document =
        new_line(count, column_time, takt_test_write(folder, "t.csv", table->str));
    return seconds_to_evaluate(document);
}

static double read_log(guint count)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    g_autoptr(GString) table = g_string_new("item,station,event,at\n");
    for (guint item = 0; item < ROWS / 5; item++)
        for (guint i = 0; i < count; i++)
            g_string_append_printf(table, "%u,s%u,in,%u\n%u,s%u,out,%u\n", item, i, item + i, item,
                                   i, item + i + 1);
    g_autoptr(TaktDocument) document =
        new_line(count, logged_time, takt_test_write(folder, "t.csv", table->str));
    return seconds_to_evaluate(document);
}

static double seconds_to_contend(guint count, const char *resources)
{
    g_autofree char *text = g_strdup_printf(
        "resource bus = 1\nresource cpu = 1\nresource mem = 1\nprocess main = par (p = 1, %u) seq "
        "(i = 1, 5) "
        "{ use(mem, exponential(1)); use(%s, exponential(1)); use(bus, exponential(1)) }",
        count, resources);
    double start = takt_test_cpu_seconds();
    takt_result_unref(takt_test_run(text, "simulation", NULL));
    return takt_test_cpu_seconds() - start;
}

/* Ten times the processes outgrow the processor's cache, with or without sets. */
static gboolean compare_sets(void)
{
    const char *set = "{cpu[p], bus, mem}";
    double small = seconds_to_contend(1000, set), large = seconds_to_contend(10000, set);
    double plain = seconds_to_contend(10000, "mem") / seconds_to_contend(1000, "mem");
    return takt_test_verdict(large / small <= MAX_SET_PENALTY * plain,
                             "Processes that contend for sets: %.3f s for 1000, %.3f s for 10000; "
                             "%.1f times, and %.1f without sets",
                             small, large, large / small, plain);
}

/* The ids differ only in their symbols. */
static double export_colliding_ids(guint count)
{
    g_autoptr(GString) xml = g_string_new(NULL);
    for (guint i = 0; i < count; i++)
        g_string_append_printf(xml, "<station id='s&#%u;&#%u;' time='1'/>", 0x2500 + i % 128,
                               0x2500 + i / 128);
    g_autoptr(TaktDocument) document = takt_test_pipeline(1, "%s", xml->str);
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    double start = takt_test_cpu_seconds();
    g_autofree char *text = takt_pipeline_to_program(document, model, NULL);
    g_assert_nonnull(text);
    return takt_test_cpu_seconds() - start;
}

static gboolean compare_sizes(const char *what, double (*seconds)(guint count), guint count)
{
    double small = fmin(seconds(count), seconds(count)), large = seconds(10 * count);
    return takt_test_verdict(large <= MAX_TIME_RATIO * small,
                             "%s: %.3f s for %u, %.3f s for %u; %.1f times", what, small, count,
                             large, 10 * count, large / small);
}

int main(void)
{
    double small = megabytes_after_sweep(1000), large = megabytes_after_sweep(10000);
    double each = (large - small) * 1024 / 9000;
    gboolean met = takt_test_verdict(
        each <= MAX_KILOBYTES_A_POINT,
        "A sweep of 200 stations: %.0f MB for 1000 points, %.0f MB for 10000; %.1f kB a point",
        small, large, each);
    met &= compare_sizes("Stations on the columns of one table", read_columns, 20);
    met &= compare_sizes("Stations of one event log", read_log, 20);
    met &= compare_sets();
    met &= compare_sizes("Colliding ids as PAMELA", export_colliding_ids, 1000);
    return !met;
}
