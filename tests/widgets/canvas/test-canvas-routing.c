/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Drawing loops and choosing rules, by pointer and keys. */
#include "tests/support/gui/canvas-fixture.h"

static void assert_has(TaktElement *element, const char *attribute, const char *value)
{
    g_assert_cmpstr(takt_element_peek(element, attribute), ==, value);
}

static const TaktScene *solved_scene(Fixture *f)
{
    takt_wait_until(takt_workspace_get_state(f->workspace) == TAKT_STATE_SOLVED);
    takt_driver_settle();
    return takt_canvas_scene(f->canvas);
}

static void test_rework(Fixture *f, gconstpointer body)
{
    pull(f, 640, 130, 340, 130);
    g_assert_nonnull(takt_driver_find_text(f->editor, "rework loop"));
    takt_driver_release(GDK_BUTTON_PRIMARY);
    assert_edges(f, "a>b b>c c>b");
    assert_selected(f, "c>b");
    assert_has(takt_canvas_selected(f->canvas), "buffer", "unbounded");
    assert_has(station(f, "b"), "inputs", "any");
    g_assert_cmpfloat_with_epsilon(solved_scene(f)->nodes[2].exit_chance, 0.9, 1e-12);
    takt_driver_picture("canvas-rework");
    assert_one_step(f);

    TaktPoint label = takt_canvas_scene(f->canvas)->edges[2].route.label;
    click(f, label.x, label.y, 0);
    takt_driver_key("Delete");
    g_assert_true(takt_document_equal(f->document, f->original));
}

static void test_into_source(Fixture *f, gconstpointer body)
{
    drag(f, 400, 130, 100, 130);
    assert_edges(f, "a>b b>c b>a source>a");
    g_assert_nonnull(strstr(f->message, "takes no time"));
    g_assert_cmpfloat(solved_scene(f)->edges[2].throughput, >, 0);
    takt_driver_picture("canvas-rework-source");
    assert_one_step(f);
}

static void test_onto_itself(Fixture *f, gconstpointer body)
{
    drag(f, 400, 130, 360, 130);
    assert_untouched(f);
    pull(f, 400, 130, 430, 40);
    glide(f, 340, 125);
    takt_driver_release(GDK_BUTTON_PRIMARY);
    assert_edges(f, "a>b b>c b>b");
    g_assert_cmpfloat_with_epsilon(solved_scene(f)->edges[1].chance, 0.9, 1e-12);
    takt_driver_picture("canvas-rework-itself");
    assert_one_step(f);
}

static void test_by_keys(Fixture *f, gconstpointer body)
{
    click(f, 580, 130, 0);
    takt_driver_key("l");
    takt_driver_key("Page_Up");
    takt_driver_key("Page_Up");
    g_assert_nonnull(takt_driver_find_text(f->editor, "rework loop"));
    takt_driver_key("Return");
    assert_edges(f, "a>b b>c c>b");
    assert_one_step(f);
}

static void choose_rule(Fixture *f, double x, double y, const char *menu, const char *rule)
{
    right_click(f, x, y);
    takt_wait_until(takt_driver_find_label(f->widget, menu));
    takt_driver_settle();
    takt_driver_click(takt_driver_find_label(f->widget, menu));
    choose_from_menu(f, rule);
}

static void test_menus(Fixture *f, gconstpointer body)
{
    drag(f, 160, 130, 340, 330);
    drag(f, 400, 330, 580, 130);
    assert_edges(f, "a>b b>c a>d d>c");
    solved_scene(f);
    takt_driver_picture("canvas-fork-join");
    choose_rule(f, 100, 130, "Send To", "Each in turn");
    choose_rule(f, 580, 130, "Incoming Links", "Take any");
    choose_rule(f, 220, 130, "When Full", "Drop the oldest");
    assert_has(station(f, "a"), "outputs", "turns");
    assert_has(station(f, "c"), "inputs", "any");
    const TaktEdge *edges = solved_scene(f)->edges;
    g_assert_true(edges[0].drops);
    g_assert_cmpfloat_with_epsilon(edges[0].throughput / edges[2].throughput, 1, 0.05);
    takt_driver_picture("canvas-split-merge");

    right_click(f, 340, 130);
    takt_wait_until(takt_driver_find_label(f->widget, "Rename"));
    g_assert_null(takt_driver_find_label(f->widget, "Send To"));
    g_assert_null(takt_driver_find_label(f->widget, "Incoming Links"));
    choose_from_menu(f, "Copy");
}

static void test_deadlock(Fixture *f, gconstpointer body)
{
    g_assert_cmpint(takt_workspace_get_state(f->workspace), ==, TAKT_STATE_FAILED);
    const TaktScene *scene = takt_canvas_scene(f->canvas);
    takt_driver_picture("canvas-deadlock");
    g_assert_true(scene->nodes[1].marks & scene->nodes[2].marks & scene->edges[2].marks &
                  TAKT_MARK_STUCK);
    g_assert_false(scene->nodes[3].marks & TAKT_MARK_STUCK);
    click(f, scene->edges[2].route.label.x, scene->edges[2].route.label.y, 0);
    takt_driver_key("Delete");
    g_assert_false(solved_scene(f)->nodes[1].marks & TAKT_MARK_STUCK);
}

int main(int argc, char **argv)
{
    takt_driver_init(&argc, &argv);
    add_canvas_test("/canvas/routing/rework", ROW_AND_LOOSE, test_rework);
    add_canvas_test("/canvas/routing/into-source", ROW_AND_LOOSE, test_into_source);
    add_canvas_test("/canvas/routing/onto-itself", ROW_AND_LOOSE, test_onto_itself);
    add_canvas_test("/canvas/routing/by-keys", ROW_AND_LOOSE, test_by_keys);
    add_canvas_test("/canvas/routing/menus", ROW_AND_LOOSE, test_menus);
    add_canvas_test("/canvas/routing/deadlock",
                    "<station id='a' time='1' x='40' y='100'/><station id='b' time='2' "
                    "inputs='any' x='280' y='100'/>"
                    "<station id='c' time='3' outputs='chance' x='520' y='100'/><station id='d' "
                    "time='1' x='760' y='100'/>"
                    "<link from='a' to='b'/><link from='b' to='c'/><link from='c' to='b' "
                    "chance='0.5'/><link from='c' to='d'/>",
                    test_deadlock);
    return g_test_run();
}
