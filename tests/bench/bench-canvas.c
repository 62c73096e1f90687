/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Opening a pipeline of 2,000 stations, and the frames of a drag in it, in the real editor.
 *
 * A frame is everything that the main thread does for one move of the pointer: snapping, routing,
 * painting, and GTK's rendering with the cairo renderer. Times are that thread's CPU time. */
#include "model/storage/storage.h"
#include "solvers/core/method.h"
#include "tests/support/measure.h"
#include "widgets/canvas/canvas-private.h"
#include "widgets/canvas/editor.h"

#include <adwaita.h>
#include <glib/gstdio.h>

#define COLUMNS 50
#define ROWS 40
#define FRAMES 30
#define ROUNDS 3

#define FRAME_TARGET 16.0 /* milliseconds */
#define OPEN_TARGET 1000.0

static void append_link(GString *text, int from, int to)
{
    g_string_append_printf(text, "<link from='s%d' to='s%d' buffer='%d'/>\n", from, to, from % 4);
}

/* Rows of linked stations; some links also cross to the next row, or skip a column. */
static char *write_pipeline(void)
{
    g_autoptr(GString) text = g_string_new("<takt version='1'><pipeline items='100'>\n");
    for (int i = 0; i < COLUMNS * ROWS; i++)
        g_string_append_printf(text,
                               "<station id='s%d' kind='%s' time='normal(%d, 9)' x='%d' y='%d'/>\n",
                               i, i % 2 ? "communication" : "computation", 40 + i % 17,
                               i % COLUMNS * 180, i / COLUMNS * 100);
    for (int i = 0; i < COLUMNS * ROWS; i++) {
        if (i % COLUMNS + 1 < COLUMNS)
            append_link(text, i, i + 1);
        if (i % COLUMNS + 1 < COLUMNS && i / COLUMNS + 1 < ROWS && i % 11 == 0)
            append_link(text, i, i + COLUMNS + 1);
        if (i % COLUMNS + 2 < COLUMNS && i % 37 == 0)
            append_link(text, i, i + 2);
    }
    g_string_append(text, "</pipeline></takt>\n");
    char *path = NULL;
    g_close(g_file_open_tmp("takt-XXXXXX.takt", &path, NULL), NULL);
    if (!g_file_set_contents(path, text->str, -1, NULL))
        g_error("cannot write %s", path);
    return path;
}

static void set_flag(gboolean *flag)
{
    *flag = TRUE;
}

static void await_frame(GtkWidget *widget)
{
    gboolean painted = FALSE;
    GdkFrameClock *clock = gtk_widget_get_frame_clock(widget);
    gulong handler = g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(set_flag), &painted);
    gtk_widget_queue_draw(widget);
    while (!painted)
        g_main_context_iteration(NULL, TRUE);
    g_signal_handler_disconnect(clock, handler);
}

/* The mean frame of the best round. */
static double time_drag(TaktCanvas *canvas, TaktElement *grabbed)
{
    TaktBounds box;
    takt_canvas_locate(canvas, grabbed, &box);
    canvas->press.point = takt_bounds_middle(box);
    TaktPoint start = takt_canvas_to_widget(canvas, canvas->press.point);
    takt_canvas_begin_move(canvas, grabbed);
    await_frame(GTK_WIDGET(canvas));
    double best = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        double before = takt_test_thread_seconds();
        for (int i = 0; i < FRAMES; i++) {
            takt_canvas_move_pointer(canvas, (TaktPoint){start.x + 5 * i, start.y + 3 * i},
                                     GDK_CONTROL_MASK);
            await_frame(GTK_WIDGET(canvas));
        }
        best = fmin(best, 1e3 * (takt_test_thread_seconds() - before) / FRAMES);
    }
    takt_canvas_end_tool(canvas, FALSE);
    return best;
}

static gboolean report(const char *what, double milliseconds, double target)
{
    return takt_test_verdict(milliseconds < target, "%-36s %7.1f ms   target %.0f ms", what,
                             milliseconds, target);
}

static gboolean report_drags(TaktCanvas *canvas, TaktElement *grabbed, const char *subject)
{
    /* Fitted, and then where each level of detail has most stations in sight. */
    const TaktScene *scene = takt_canvas_scene(canvas);
    const double zooms[] = {0, takt_diagram_least_zoom(scene, TAKT_DETAIL_NAMES),
                            takt_diagram_least_zoom(scene, TAKT_DETAIL_FULL), 1};
    gboolean met = TRUE;
    for (guint i = 0; i < G_N_ELEMENTS(zooms); i++) {
        takt_canvas_fit(canvas);
        if (zooms[i] > 0)
            takt_canvas_zoom_to(canvas, zooms[i], NULL);
        g_autofree char *what = g_strdup_printf("frame, dragging %s at %.0f%%", subject,
                                                100 * takt_canvas_get_zoom(canvas));
        met &= report(what, time_drag(canvas, grabbed), FRAME_TARGET);
    }
    return met;
}

int main(void)
{
    adw_init();
    g_autofree char *path = write_pipeline();
    double before = takt_test_thread_seconds();
    g_autoptr(TaktDocument) document = takt_document_load(path, NULL);
    g_autoptr(TaktWorkspace) workspace = takt_workspace_new(document);
    GtkWidget *editor = takt_editor_new(workspace);
    GtkWindow *window = g_object_new(GTK_TYPE_WINDOW, "default-width", 1366, "default-height", 768,
                                     "child", editor, NULL);
    gtk_window_present(window);
    await_frame(editor);
    gboolean met = report("open, to the first frame", 1e3 * (takt_test_thread_seconds() - before),
                          OPEN_TARGET);
    g_unlink(path);
    while (takt_job_is_busy(takt_workspace_get_job(workspace)))
        g_main_context_iteration(NULL, TRUE);

    TaktCanvas *canvas = TAKT_CANVAS(takt_editor_get_canvas(TAKT_EDITOR(editor)));
    TaktElement *middle =
        takt_document_list(document, TAKT_ELEMENT_STATION)->pdata[(ROWS + 1) * COLUMNS / 2];
    takt_selection_set_one(takt_workspace_get_selection(workspace), middle);
    met &= report_drags(canvas, middle, "one station");
    gtk_widget_activate_action(editor, "canvas.select-all", NULL);
    met &= report_drags(canvas, middle, "all");
    gtk_window_destroy(window);
    return met ? 0 : 1;
}
