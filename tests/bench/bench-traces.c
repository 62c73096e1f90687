/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Ten million rows: the time to read them beside a bare loop of fgets and strtod, and the memory.
 */
#include "model/distribution/trace.h"
#include "tests/support/folder.h"
#include "tests/support/measure.h"

#include <stdio.h>

#define ROWS 10000000
#define MAX_BYTES_A_VALUE 10
#define MAX_RATIO 5

static void write_table(const char *path)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    FILE *stream = fopen(path, "w");
    fputs("frame,app,time\n", stream);
    for (guint i = 0; i < ROWS; i++)
        fprintf(stream, "%u,%s,%d.%04d\n", i, i % 2 ? "game" : "shell",
                g_rand_int_range(rand, 0, 40), g_rand_int_range(rand, 0, 10000));
    g_assert_cmpint(fclose(stream), ==, 0);
}

static double bare_mean(const char *path)
{
    FILE *stream = fopen(path, "r");
    char line[64];
    double sum = 0;
    while (fgets(line, sizeof line, stream))
        sum += g_ascii_strtod(strrchr(line, ',') + 1, NULL);
    fclose(stream);
    return sum / ROWS;
}

int main(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    const char *path = takt_test_folder_path(folder, "frames.csv");
    write_table(path);
    double start = takt_test_cpu_seconds(), mean = bare_mean(path),
           bare = takt_test_cpu_seconds() - start;

    double before = takt_test_peak_megabytes();
    start = takt_test_cpu_seconds();
    g_autoptr(TaktTrace) all = takt_trace_select(NULL, path, "time", NULL, NULL);
    double seconds = takt_test_cpu_seconds() - start,
           bytes = (takt_test_peak_megabytes() - before) * (1 << 20) / ROWS;
    g_assert_cmpfloat_with_epsilon(all->mean, mean, 1e-9);

    start = takt_test_cpu_seconds();
    g_autoptr(TaktTrace) half =
        takt_trace_select(NULL, path, "time", (const char *[]){"where app=game", NULL}, NULL);
    g_assert_cmpuint(half->length, ==, ROWS / 2);
    g_print("%d rows: %.2f s (%.1f times a bare loop), %.2f s with a filter; %.2f bytes a value\n",
            ROWS, seconds, seconds / bare, takt_test_cpu_seconds() - start, bytes);
    return bytes > MAX_BYTES_A_VALUE || seconds > MAX_RATIO * bare;
}
