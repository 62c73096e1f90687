/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/gui/driver.h"
#include "tests/widgets/paint/samples.h"
#include "widgets/common/auto-solver.h"
#include "widgets/timeline/replay-bar.h"
#include "widgets/timeline/timeline-area.h"
#include "widgets/timeline/timeline-view.h"

typedef struct {
    TaktDocument *document;
    TaktWorkspace *workspace;
    GtkWindow *window;
    GtkWidget *bar;
    GtkWidget *area;
} Fixture;

static void wait_for_timeline(Fixture *f)
{
    takt_wait_until(takt_auto_solver_is_done(
        TAKT_AUTO_SOLVER(takt_driver_find_type(f->window, TAKT_TYPE_AUTO_SOLVER))));
    takt_driver_settle();
}

static void set_up(Fixture *f, gconstpointer content)
{
    f->document = sample_document(content);
    f->workspace = takt_workspace_new(f->document);
    f->bar = takt_replay_bar_new(f->workspace);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(box), takt_timeline_view_new(f->workspace));
    gtk_box_append(GTK_BOX(box), f->bar);
    f->window = takt_driver_show(box, 950, 650);
    f->area = takt_driver_find(box, "timeline-area");
    wait_for_timeline(f);
}

static void tear_down(Fixture *f, gconstpointer data)
{
    takt_driver_close(f->window);
    g_object_unref(f->workspace);
    g_object_unref(f->document);
}

static TaktTimelineFigure shown(Fixture *f)
{
    return takt_timeline_area_get_figure(TAKT_TIMELINE_AREA(f->area));
}

static TaktTimelineFrame frame_of(Fixture *f)
{
    return takt_timeline_area_get_frame(TAKT_TIMELINE_AREA(f->area));
}

static double x_of(Fixture *f, double time)
{
    TaktTimelineFrame frame = frame_of(f);
    return takt_scale_place(&frame.time, time);
}

static double y_of(Fixture *f, guint row)
{
    return frame_of(f).area.y + (row + 0.5) * frame_of(f).row_height;
}

static void click(Fixture *f, const char *name)
{
    takt_driver_click(takt_driver_find(f->window, name));
}

static void test_follow(Fixture *f, gconstpointer data)
{
    takt_driver_move(f->area, x_of(f, 30), y_of(f, 1));
    g_assert_cmpuint(shown(f).item, ==, 3);
    takt_driver_move(f->area, x_of(f, 2), y_of(f, 1));
    g_assert_cmpuint(shown(f).item, ==, 0);
    takt_driver_click_at(f->area, x_of(f, 30), y_of(f, 0), GDK_BUTTON_PRIMARY, 0);
    takt_driver_move(f->area, 5, 5);
    g_assert_cmpuint(shown(f).item, ==, 4);
    takt_driver_key("n");
    g_assert_cmpuint(shown(f).item, ==, 5);
    takt_driver_key("Escape");
    g_assert_cmpuint(shown(f).item, ==, 0);
}

static void test_zoom_and_pan(Fixture *f, gconstpointer data)
{
    g_assert_cmpfloat(shown(f).end, ==, 124);
    takt_driver_drag(f->area, x_of(f, 90), y_of(f, 0), f->area, x_of(f, 40), y_of(f, 0), 0);
    g_assert_cmpfloat_with_epsilon(shown(f).start, 50, 0.5);
    double x = x_of(f, 100);
    takt_driver_scroll(f->area, x, y_of(f, 0), 0, -2, GDK_CONTROL_MASK);
    g_assert_cmpfloat(shown(f).end - shown(f).start, <, 90);
    g_assert_cmpfloat_with_epsilon(x_of(f, 100), x, 3);
    double start = shown(f).start;
    takt_driver_scroll(f->area, x, y_of(f, 0), 0, 2, 0);
    g_assert_cmpfloat(shown(f).start, >, start);

    start = shown(f).start;
    sample_set_parameter(f->document, "slow", "20");
    wait_for_timeline(f);
    g_assert_cmpfloat(shown(f).start, ==, start);
    takt_driver_key("End");
    g_assert_cmpfloat_with_epsilon(shown(f).end, 2004, 1e-6);
    click(f, "show-all");
    g_assert_true(shown(f).start == 0 && shown(f).end == 2004);
    click(f, "zoom-in");
    g_assert_cmpfloat(shown(f).end, ==, 1002);
    click(f, "show-start");
    g_assert_cmpfloat(shown(f).end, ==, 244);
}

static double moment(Fixture *f)
{
    double time;
    g_assert_nonnull(takt_workspace_get_replay(f->workspace, &time));
    return time;
}

static void test_replay(Fixture *f, gconstpointer data)
{
    g_assert_false(gtk_widget_get_visible(f->bar));
    click(f, "play");
    takt_wait_until(moment(f) > 1);
    click(f, "replay-play");
    double paused = moment(f);
    takt_driver_pause(100);
    g_assert_cmpfloat(moment(f), ==, paused);
    takt_driver_picture("timeline-replay");
    click(f, "replay-time");
    g_assert_cmpfloat_with_epsilon(moment(f), 502, 30);

    takt_driver_key("End");
    g_assert_cmpfloat(moment(f), ==, 1004);
    click(f, "replay-play");
    takt_wait_until(moment(f) > 0 && moment(f) < 1004);
    click(f, "replay-close");
    g_assert_null(takt_workspace_get_replay(f->workspace, NULL));
    g_assert_false(gtk_widget_get_visible(f->bar));

    click(f, "play");
    g_assert_true(gtk_widget_get_visible(f->bar));
    sample_set_parameter(f->document, "slow", "1 +");
    g_assert_false(gtk_widget_get_visible(f->bar));
    wait_for_timeline(f);
    g_assert_nonnull(takt_driver_find_label(f->window, "No Timeline"));
}

static void test_workers(Fixture *f, gconstpointer data)
{
    TaktElement *station = takt_document_find(f->document, TAKT_ELEMENT_STATION, "cp2");
    takt_document_set(f->document, station, "workers", "3");
    takt_document_set(f->document, station, "time", "normal(170, 40)");
    wait_for_timeline(f);
    const TaktTrack *track = &shown(f).tracks->tracks[2];
    for (guint item = 4; item <= 6; item++) {
        TaktTimelineFrame frame = frame_of(f);
        const TaktSpan *span = takt_track_find(track, item, 0);
        cairo_rectangle_t box =
            takt_timeline_span_box(&frame, track, span, span->start, span->finish);
        takt_driver_move(f->area, box.x + box.width / 2, box.y + box.height / 2);
        g_assert_cmpuint(shown(f).item, ==, item);
    }
    takt_driver_picture("timeline-workers");
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       ADW_COLOR_SCHEME_FORCE_DARK);
    click(f, "show-all");
    takt_driver_move(f->area, 400, y_of(f, 1));
    takt_driver_picture("timeline-all-dark");
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(), ADW_COLOR_SCHEME_DEFAULT);
}

static void test_many_rows(Fixture *f, gconstpointer data)
{
    takt_document_begin(f->document, "Add");
    for (int i = 0; i < 60; i++) {
        g_autofree char *id = g_strdup_printf("extra%d", i);
        takt_document_append(f->document, takt_element_new(TAKT_ELEMENT_STATION, "id", id, "time",
                                                           "exponential(9)", NULL));
    }
    takt_document_commit(f->document);
    wait_for_timeline(f);
    takt_driver_scroll(f->area, 400, 200, 0, 3, 0);
    g_assert_cmpfloat(frame_of(f).scroll, >, 100);
    g_assert_cmpfloat(shown(f).start, ==, 0);
    takt_driver_picture("timeline-many-rows");
    takt_document_undo(f->document);
    wait_for_timeline(f);
    g_assert_cmpfloat(frame_of(f).scroll, ==, 0);
}

static void test_export(Fixture *f, gconstpointer data)
{
    GdkClipboard *clipboard = gtk_widget_get_clipboard(f->area);
    click(f, "show-all");
    gtk_widget_activate_action(takt_driver_find(f->window, "export"), "figure.copy", "u", 3);
    /* The window goes on meanwhile, and an edit does not reach what is being written. */
    g_assert_nonnull(takt_driver_find_label(f->window, "Exporting…"));
    sample_set_parameter(f->document, "slow", "20");
    takt_wait_until(!takt_driver_find_label(f->window, "Exporting…"));
    g_autofree char *text = takt_driver_read_clipboard(clipboard);
    g_assert_true(g_str_has_prefix(text, "item,station,start,finish,leave\n1,b,4,14,14\n"));
    g_assert_nonnull(strstr(text, "\n1,a,0,4,4\n"));
    g_assert_nonnull(strstr(text, "\n100,b,994,1004,1004\n"));
}

int main(int argc, char **argv)
{
    takt_driver_init(&argc, &argv);
    g_test_add("/timeline/follow", Fixture, SAMPLE_PAIR, set_up, test_follow, tear_down);
    g_test_add("/timeline/zoom-and-pan", Fixture, SAMPLE_PAIR, set_up, test_zoom_and_pan,
               tear_down);
    g_test_add("/timeline/replay", Fixture, SAMPLE_PAIR, set_up, test_replay, tear_down);
    g_test_add("/timeline/workers", Fixture, SAMPLE_LINE, set_up, test_workers, tear_down);
    g_test_add("/timeline/many-rows", Fixture, SAMPLE_PAIR, set_up, test_many_rows, tear_down);
    g_test_add("/timeline/export", Fixture, SAMPLE_PAIR, set_up, test_export, tear_down);
    return g_test_run();
}
