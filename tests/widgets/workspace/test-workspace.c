/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How results follow edits. */
#include "tests/support/documents.h"
#include "widgets/workspace/workspace.h"

#include <gdk/gdk.h>

#define SERVICE(time) "<station id='a' time='" time "'/>"

static void set_time(TaktWorkspace *workspace, const char *time)
{
    TaktDocument *document = takt_workspace_get_document(workspace);
    takt_document_set(document, takt_document_find(document, TAKT_ELEMENT_STATION, "a"), "time",
                      time);
}

static void await_state(TaktWorkspace *workspace, TaktState state)
{
    while (takt_workspace_get_state(workspace) != state)
        g_main_context_iteration(NULL, TRUE);
}

static double cycle_time(TaktWorkspace *workspace)
{
    return takt_result_value(takt_workspace_get_result(workspace), "ac_plus");
}

/* Each turn of the main loop brings another edit, so no solve is ever of the latest. */
static void test_results_follow_a_stream_of_edits(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(10, SERVICE("1"));
    g_autoptr(TaktWorkspace) workspace = takt_workspace_new(document);
    await_state(workspace, TAKT_STATE_SOLVED);
    set_time(workspace, "2");
    for (guint turn = 0; cycle_time(workspace) == 1; turn++) {
        set_time(workspace, turn % 2 ? "2" : "3");
        g_main_context_iteration(NULL, TRUE);
        g_assert_false(takt_workspace_is_current(workspace));
    }
    set_time(workspace, "7");
    await_state(workspace, TAKT_STATE_SOLVED);
    g_assert_cmpfloat(cycle_time(workspace), ==, 7);
}

static void test_a_mended_fault_is_not_reported(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(10, SERVICE("-1"));
    g_autoptr(TaktWorkspace) workspace = takt_workspace_new(document);
    set_time(workspace, "4");
    while (takt_workspace_get_state(workspace) == TAKT_STATE_SOLVING)
        g_main_context_iteration(NULL, TRUE);
    g_assert_cmpfloat(cycle_time(workspace), ==, 4);
}

static void test_rough_then_cancelled(void)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(1000000000000, SERVICE("exponential(5)"));
    g_autoptr(TaktWorkspace) workspace = takt_workspace_new(document);
    await_state(workspace, TAKT_STATE_ROUGH);
    takt_assert_near(cycle_time(workspace), 5, 0.05);
    g_assert_null(takt_result_find(takt_workspace_get_result(workspace), "makespan"));
    takt_workspace_cancel(workspace);
    g_assert_cmpint(takt_workspace_get_state(workspace), ==, TAKT_STATE_CANCELLED);
    g_assert_null(takt_workspace_get_result(workspace));
}

static gboolean note_frame(gpointer has_come)
{
    *(gboolean *)has_come = TRUE;
    return G_SOURCE_REMOVE;
}

static gboolean work_until_cancelled(gpointer task, const TaktRun *control, GError **error)
{
    while (takt_run_continues(control, error))
        g_usleep(1000);
    return FALSE;
}

static gboolean work_briefly(gpointer task, const TaktRun *control, GError **error)
{
    g_usleep(5000);
    return TRUE;
}

static void ignore_outcome(gpointer task, const GError *error, gpointer owner)
{
}

static gboolean is_busy_at_next_frame(TaktJobWork work, guint hold_ms)
{
    g_autoptr(TaktJob) job = takt_job_new();
    gboolean has_come = FALSE;
    takt_job_start(job, work, ignore_outcome, NULL, NULL, NULL);
    takt_job_hold_frames(job, hold_ms);
    g_idle_add_full(GDK_PRIORITY_REDRAW, note_frame, &has_come, NULL);
    while (!has_come)
        g_main_context_iteration(NULL, TRUE);
    return takt_job_is_busy(job);
}

static void test_frame_waits_for_quick_work_only(void)
{
    g_assert_false(is_busy_at_next_frame(work_briefly, 60000));
    g_assert_true(is_busy_at_next_frame(work_until_cancelled, 5));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/workspace/rough-then-cancelled", test_rough_then_cancelled);
    g_test_add_func("/workspace/stream-of-edits", test_results_follow_a_stream_of_edits);
    g_test_add_func("/workspace/mended-fault", test_a_mended_fault_is_not_reported);
    g_test_add_func("/workspace/frame-waits", test_frame_waits_for_quick_work_only);
    return g_test_run();
}
