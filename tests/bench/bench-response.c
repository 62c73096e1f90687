/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The time from an edit to the frame that shows its full results, in the whole window, for a line
 * of 20 stations at the default settings. */
#include "tests/support/gui/window-support.h"
#include "tests/support/measure.h"

#include <stdlib.h>

#define STATIONS 20
#define ROUNDS 21
#define TARGET_MS 50

typedef struct {
    TaktWorkspace *workspace;
    gint64 solved;
    gint64 shown;
} Watch;

static void on_results(Watch *watch)
{
    if (takt_workspace_get_state(watch->workspace) == TAKT_STATE_SOLVED)
        watch->solved = g_get_monotonic_time();
}

static void on_painted(Watch *watch)
{
    if (watch->solved && !watch->shown)
        watch->shown = g_get_monotonic_time();
}

static int compare(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *values)
{
    qsort(values, ROUNDS, sizeof *values, compare);
    return values[ROUNDS / 2];
}

static TaktWindow *open_line(void)
{
    g_autoptr(GString) xml =
        g_string_new("<takt version='1'><parameter name='slow' value='30'/><pipeline>");
    for (int i = 0; i < STATIONS; i++) {
        g_string_append_printf(xml, "<station id='s%d' time='normal(50, slow)'/>", i);
        if (i > 0)
            g_string_append_printf(xml, "<link from='s%d' to='s%d' buffer='10'/>", i - 1, i);
    }
    g_string_append(xml, "</pipeline></takt>");
    g_autofree char *path = takt_test_path("line.takt", xml->str);
    return takt_test_open(path);
}

static void measure(void)
{
    TaktWindow *window = open_line();
    takt_test_solved(window, "ac_plus");
    Watch watch = {takt_window_get_workspace(window)};
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    g_signal_connect_swapped(watch.workspace, "results-changed", G_CALLBACK(on_results), &watch);
    g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(on_painted), &watch);

    double solved[ROUNDS], shown[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        takt_driver_pause(100);
        watch.solved = watch.shown = 0;
        gint64 start = g_get_monotonic_time();
        takt_document_set(takt_workspace_get_document(watch.workspace),
                          takt_document_find(takt_workspace_get_document(watch.workspace),
                                             TAKT_ELEMENT_PARAMETER, "slow"),
                          "value", round % 2 ? "30" : "20");
        while (!watch.shown)
            g_main_context_iteration(NULL, TRUE);
        solved[round] = (double)(watch.solved - start) / 1000;
        shown[round] = (double)(watch.shown - start) / 1000;
    }
    takt_test_verdict(
        median(shown) < TARGET_MS,
        "Median of %d edits: solved after %.1f ms, on screen after %.1f ms; target %d ms", ROUNDS,
        median(solved), median(shown), TARGET_MS);
    g_signal_handlers_disconnect_by_data(clock, &watch);
    g_signal_handlers_disconnect_by_data(watch.workspace, &watch);
    takt_test_app_reset();
}

int main(int argc, char **argv)
{
    takt_test_app_init(&argc, &argv);
    g_test_add_func("/response", measure);
    return g_test_run();
}
