/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How each step's time and memory grow from 1,000 stations to 10,000. In step is a ratio of 10.
 * Each size runs in a process of its own, so that it has a peak of memory of its own. */
#include "tests/support/documents.h"
#include "tests/support/folder.h"
#include "tests/support/measure.h"

#include "model/edit/tidy.h"
#include "model/storage/storage.h"
#include "widgets/paint/diagram/paint.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define TRIES 3
#define ROW 50

typedef struct {
    const char *path;
    TaktDocument *document;
    TaktScene *scene;
} Subject;

static void load(Subject *subject)
{
    g_clear_object(&subject->document);
    subject->document = takt_document_load(subject->path, NULL);
}

static void save(Subject *subject)
{
    g_assert_true(takt_document_save(subject->document, subject->path, NULL));
}

static void bound(Subject *subject)
{
    takt_result_unref(takt_test_solve(subject->document, "bound", NULL));
}

static void solve(Subject *subject)
{
    takt_result_unref(takt_test_solve(subject->document, "recurrence", "replications=16"));
}

static void place(Subject *subject)
{
    g_clear_pointer(&subject->scene, takt_scene_free);
    subject->scene = takt_scene_new(subject->document);
}

static void tidy(Subject *subject)
{
    g_autoptr(TaktGraph) graph = takt_graph_new(subject->document);
    g_autofree TaktPoint *points = takt_tidy_positions(graph, NULL, NULL);
    g_assert_nonnull(points);
}

/* The whole drawing, fitted to a window. */
static void paint(Subject *subject)
{
    const int width = 1000, height = 650;
    TaktBounds bounds = takt_scene_bounds(subject->scene);
    double zoom = fmin(width / (bounds.right - bounds.left), height / (bounds.bottom - bounds.top));
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    g_autoptr(TaktTextCache) text_cache = takt_text_cache_new();
    TaktBrush brush = {cairo_create(surface), takt_theme_get(FALSE, FALSE), text_cache, zoom,
                       .detail = takt_diagram_detail(subject->scene, zoom)};
    cairo_scale(brush.cr, zoom, zoom);
    takt_diagram_paint(&brush, subject->scene, bounds);
    cairo_destroy(brush.cr);
    cairo_surface_destroy(surface);
}

static const struct {
    const char *name;
    void (*run)(Subject *subject);
} steps[] = {
    {"load", load},
    {"save", save},
    {"bound", bound},
    {"recurrence", solve},
    {"place and route", place},
    {"tidy", tidy},
    {"paint", paint},
};

#define N_STEPS G_N_ELEMENTS(steps)

/* Of this process, and of the programs that it has run. */
static double processor_milliseconds(void)
{
    double sum = 0;
    for (guint i = 0; i < 2; i++) {
        struct rusage usage;
        getrusage(i ? RUSAGE_CHILDREN : RUSAGE_SELF, &usage);
        sum += 1e3 * (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
               1e-3 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
    }
    return sum;
}

/* Lines of fifty stations side by side, each joined once to the next. */
static char *new_xml(guint stations)
{
    GString *xml = g_string_new("<takt version='1'><pipeline items='1000'>\n");
    for (guint i = 0; i < stations; i++) {
        g_string_append_printf(xml, "<station id='s%u' time='normal(50, 20)'/>\n", i);
        if (i % ROW > 0)
            g_string_append_printf(xml, "<link from='s%u' to='s%u' buffer='2'/>\n", i - 1, i);
        if (i % ROW == ROW / 2 && i > ROW)
            g_string_append_printf(xml, "<link from='s%u' to='s%u' buffer='2'/>\n", i - ROW - 1, i);
    }
    return g_string_free(g_string_append(xml, "</pipeline></takt>"), FALSE);
}

static void measure_here(guint stations, double *costs)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    g_autofree char *xml = new_xml(stations);
    Subject subject = {takt_test_write(folder, "large.takt", xml)};
    for (guint i = 0; i < N_STEPS; i++) {
        costs[i] = INFINITY;
        for (guint attempt = 0; attempt < TRIES; attempt++) {
            double start = processor_milliseconds();
            steps[i].run(&subject);
            costs[i] = fmin(costs[i], processor_milliseconds() - start);
        }
    }
    costs[N_STEPS] = takt_test_peak_megabytes();
}

static void measure(guint stations, double costs[N_STEPS + 1])
{
    const gssize size = (N_STEPS + 1) * sizeof *costs;
    int ends[2];
    g_assert_no_errno(pipe(ends));
    if (fork() == 0) {
        measure_here(stations, costs);
        _exit(write(ends[1], costs, size) != size);
    }
    close(ends[1]);
    g_assert_cmpint(read(ends[0], costs, size), ==, size);
    close(ends[0]);
    wait(NULL);
}

int main(void)
{
    double small[N_STEPS + 1] = {0}, large[N_STEPS + 1] = {0};
    measure(1000, small);
    measure(10000, large);
    g_print("%-16s %10s %10s %7s\n", "", "1,000", "10,000", "ratio");
    for (guint i = 0; i <= N_STEPS; i++)
        g_print("%-16s %7.1f %s %7.1f %s %7.1f\n", i < N_STEPS ? steps[i].name : "peak memory",
                small[i], i < N_STEPS ? "ms" : "MB", large[i], i < N_STEPS ? "ms" : "MB",
                large[i] / small[i]);
    return 0;
}
