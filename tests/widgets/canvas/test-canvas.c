/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Editing with the pointer. */
#include "model/storage/storage.h"
#include "tests/support/gui/canvas-fixture.h"

static void pull_from_palette(Fixture *f, const char *button, double x, double y)
{
    takt_driver_begin_drag(takt_driver_find(f->editor, button), 20, 12);
    glide(f, x, y);
}

static void test_palette_drag(Fixture *f, gconstpointer body)
{
    g_assert_nonnull(takt_driver_find_label(f->editor, "Draw a Pipeline"));
    takt_driver_picture("canvas-empty");
    pull_from_palette(f, "add-communication", 263, 227);
    takt_driver_release(GDK_BUTTON_PRIMARY);
    g_assert_cmpuint(takt_document_list(f->document, TAKT_ELEMENT_STATION)->len, ==, 1);
    g_assert_true(takt_element_is(station(f, "cm1"), "kind", "communication"));
    assert_at(f, "cm1", 200, 200);
    assert_selected(f, "cm1");
    g_assert_null(takt_driver_find_label(f->editor, "Draw a Pipeline"));
    assert_one_step(f);
}

static void test_palette_click(Fixture *f, gconstpointer body)
{
    takt_driver_click(takt_driver_find(f->editor, "add-arrivals"));
    takt_driver_click(takt_driver_find(f->editor, "add-computation"));
    const TaktScene *scene = takt_canvas_scene(f->canvas);
    g_assert_cmpuint(scene->n_nodes, ==, 2);
    g_assert_cmpint(scene->nodes[0].kind, ==, TAKT_STATION_ARRIVALS);
    assert_at(f, "cp1", scene->nodes[0].at.x + TAKT_COLUMN_STEP, scene->nodes[0].at.y);
}

static void test_palette_miss(Fixture *f, gconstpointer body)
{
    pull_from_palette(f, "add-computation", 700, 400);
    takt_driver_glide(takt_driver_find(f->editor, "add-computation"), 20, 12);
    takt_driver_release(GDK_BUTTON_PRIMARY);
    assert_untouched(f);
}

static void test_drop_on_link(Fixture *f, gconstpointer body)
{
    pull_from_palette(f, "add-communication", 220, 132);
    takt_driver_picture("canvas-insert");
    takt_driver_release(GDK_BUTTON_PRIMARY);
    assert_edges(f, "a>cm1 b>c cm1>b");
    assert_at(f, "a", 40, 100);
    assert_at(f, "cm1", 220, 100);
    assert_at(f, "b", 400, 100);
    assert_at(f, "c", 640, 100);
    assert_one_step(f);
}

static void test_move_onto_link(Fixture *f, gconstpointer body)
{
    drag(f, 340, 330, 460, 130);
    assert_edges(f, "a>b b>d d>c");
    assert_one_step(f);
}

static void test_connect(Fixture *f, gconstpointer body)
{
    pull(f, 160, 130, 330, 325);
    const TaktNode *nodes = takt_canvas_scene(f->canvas)->nodes;
    g_assert_true(nodes[1].marks & TAKT_MARK_FADED);
    g_assert_false(nodes[2].marks & TAKT_MARK_FADED);
    g_assert_false(nodes[3].marks & TAKT_MARK_FADED);
    takt_driver_picture("canvas-connect");
    takt_driver_release(GDK_BUTTON_PRIMARY);
    assert_edges(f, "a>b b>c a>d");
    assert_one_step(f);

    drag(f, 520, 130, 340, 330);
    assert_edges(f, "a>b b>c a>d d>c");
}

static void test_link_to_nowhere(Fixture *f, gconstpointer body)
{
    drag(f, 640, 130, 742, 233);
    assert_edges(f, "a>b b>c c>cp1");
    assert_at(f, "cp1", 740, 200);
    assert_one_step(f);
}

static void test_reconnect(Fixture *f, gconstpointer body)
{
    click(f, 220, 130, 0);
    assert_selected(f, "a>b");
    drag(f, 280, 130, 340, 330);
    assert_edges(f, "a>d b>c");
    g_assert_cmpstr(takt_element_get(takt_canvas_selected(f->canvas), "buffer"), ==, "2");
    assert_one_step(f);

    click(f, 220, 230, 0);
    drag(f, 171, 130, 580, 130);
    assert_edges(f, "c>d b>c");
}

static void test_credit(Fixture *f, gconstpointer body)
{
    drag(f, 540, 160, 100, 130);
    assert_edges(f, "a>b b>c c~a");
    assert_selected(f, "c~a");
    drag(f, 140, 160, 340, 130);
    assert_edges(f, "a>b b>c c~b");
    takt_document_undo(f->document);
    assert_one_step(f);
}

static void test_click_selection(Fixture *f, gconstpointer body)
{
    click(f, 100, 130, 0);
    click(f, 580, 130, GDK_SHIFT_MASK);
    click(f, 430, 132, GDK_CONTROL_MASK);
    assert_selected(f, "a c b>c");
    click(f, 100, 130, GDK_CONTROL_MASK);
    click(f, 580, 130, GDK_SHIFT_MASK);
    assert_selected(f, "c b>c");
    click(f, 580, 130, 0);
    assert_selected(f, "c");
    click(f, 700, 400, 0);
    assert_selected(f, "");
    assert_untouched(f);
}

static void test_band(Fixture *f, gconstpointer body)
{
    drag(f, 20, 40, 300, 200);
    assert_selected(f, "a b a>b");
    takt_driver_hold(GDK_CONTROL_MASK);
    drag(f, 420, 400, 300, 140);
    assert_selected(f, "a d a>b");
    takt_driver_hold(GDK_SHIFT_MASK);
    drag(f, 700, 400, 300, 140);
    takt_driver_hold(0);
    assert_selected(f, "a b c d a>b");
    assert_untouched(f);
}

static void test_move(Fixture *f, gconstpointer body)
{
    click(f, 100, 130, 0);
    click(f, 340, 130, GDK_SHIFT_MASK);
    drag(f, 100, 130, 143, 207);
    assert_at(f, "a", 80, 180);
    assert_at(f, "b", 320, 180);
    assert_at(f, "c", 520, 100);
    assert_one_step(f);

    takt_driver_hold(GDK_CONTROL_MASK);
    drag(f, 140, 210, 153, 227);
    takt_driver_hold(0);
    assert_at(f, "a", 93, 197);
}

static void test_guides(Fixture *f, gconstpointer body)
{
    pull(f, 100, 130, 160, 345);
    takt_driver_picture("canvas-guides");
    takt_driver_release(GDK_BUTTON_PRIMARY);
    assert_at(f, "a", 100, 313);
}

static void test_automatic_places_stay(Fixture *f, gconstpointer body)
{
    TaktPoint a = takt_canvas_scene(f->canvas)->nodes[0].at,
              b = takt_canvas_scene(f->canvas)->nodes[1].at;
    click(f, a.x + 60, a.y + 30, 0);
    takt_driver_key("Delete");
    assert_at(f, "b", b.x, b.y);
    assert_one_step(f);
}

static void escape_and_release(Fixture *f)
{
    g_assert_nonnull(f->canvas->tool);
    takt_driver_key("Escape");
    glide(f, 700, 420);
    takt_driver_release(GDK_BUTTON_PRIMARY);
    assert_untouched(f);
    assert_at(f, "a", 40, 100);
}

static void test_escape(Fixture *f, gconstpointer body)
{
    pull_from_palette(f, "add-computation", 700, 300);
    escape_and_release(f);
    pull(f, 100, 130, 100, 400);
    escape_and_release(f);
    pull(f, 160, 130, 340, 330);
    escape_and_release(f);
    pull(f, 800, 500, 300, 50);
    escape_and_release(f);
    assert_selected(f, "a");
}

static void test_edit_during_drag(Fixture *f, gconstpointer body)
{
    pull(f, 340, 330, 700, 400);
    takt_document_remove(f->document, station(f, "d"));
    glide(f, 720, 420);
    takt_driver_release(GDK_BUTTON_PRIMARY);
    assert_one_step(f);
}

static void test_double_click(Fixture *f, gconstpointer body)
{
    takt_driver_double_click(f->widget, 700, 400);
    g_assert_null(f->edited);
    takt_driver_double_click(f->widget, 340, 130);
    g_assert_true(f->edited == station(f, "b"));
    takt_driver_double_click(f->widget, 220, 130);
    g_assert_true(f->edited == takt_document_list(f->document, TAKT_ELEMENT_LINK)->pdata[0]);

    click(f, 100, 130, 0);
    click(f, 580, 130, GDK_SHIFT_MASK);
    takt_driver_double_click(f->widget, 580, 130);
    g_assert_true(f->edited == station(f, "c"));
    assert_selected(f, "a c");
    takt_driver_double_click(f->widget, 340, 130);
    assert_selected(f, "b");
    assert_untouched(f);
}

static void test_menu(Fixture *f, gconstpointer body)
{
    right_click(f, 340, 130);
    takt_driver_picture("canvas-menu");
    choose_from_menu(f, "Delete");
    assert_edges(f, "");
    assert_one_step(f);

    right_click(f, 700, 330);
    choose_from_menu(f, "Add Arrivals");
    assert_at(f, "in1", 640, 300);
    g_assert_true(gtk_widget_is_focus(f->widget));

    right_click(f, 100, 130);
    choose_from_menu(f, "Link To…");
    click(f, 340, 330, 0);
    assert_edges(f, "a>d");

    click(f, 580, 130, GDK_SHIFT_MASK);
    right_click(f, 580, 130);
    choose_from_menu(f, "Edit…");
    assert_selected(f, "d c");
    g_assert_nonnull(f->edited);

    right_click(f, 100, 130);
    choose_from_menu(f, "Rename");
    takt_wait_until(takt_driver_find(f->widget, "rename"));
    takt_driver_type("first");
    takt_driver_key("Return");
    assert_edges(f, "first>d");
}

static void escape_from_menu(Fixture *f, double x, double y)
{
    right_click(f, x, y);
    takt_wait_until(takt_driver_find_label(f->widget, "Edit…"));
    takt_driver_settle();
    takt_driver_key("Escape");
    g_assert_null(takt_driver_find_label(f->widget, "Edit…"));
}

static void test_press_after_menu(Fixture *f, gconstpointer body)
{
    escape_from_menu(f, 100, 130);
    click(f, 580, 130, 0);
    assert_selected(f, "c");

    /* Where the menu was. */
    escape_from_menu(f, 320, 130);
    click(f, 360, 330, 0);
    assert_selected(f, "d");

    /* Without moving the pointer. */
    escape_from_menu(f, 100, 130);
    takt_driver_press(GDK_BUTTON_PRIMARY);
    glide(f, 100, 330);
    takt_driver_release(GDK_BUTTON_PRIMARY);
    assert_at(f, "a", 40, 300);
}

/* Whether a tooltip with this text is under the given place, and hardly larger than the text. */
static gboolean has_tooltip(Fixture *f, const char *text, double x)
{
    GtkWidget *label = takt_driver_find_text(f->window, text);
    if (!label)
        return FALSE;
    GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(label));
    int left = gdk_popup_get_position_x(GDK_POPUP(surface)), width, height;
    pango_layout_get_pixel_size(gtk_label_get_layout(GTK_LABEL(label)), &width, &height);
    return left < x && x < left + gdk_surface_get_width(surface) &&
           gdk_surface_get_width(surface) < width + 40 &&
           gdk_surface_get_height(surface) < height + 40;
}

static void test_tooltip(Fixture *f, gconstpointer body)
{
    takt_driver_move(f->widget, 340, 130);
    takt_driver_move(f->widget, 342, 130);
    takt_wait_until(has_tooltip(f, "Station “b”", 340));
    takt_driver_move(f->widget, 580, 130);
    takt_driver_move(f->widget, 582, 130);
    takt_wait_until(has_tooltip(f, "Station “c”", 580));
    glide(f, 640, 130);
    takt_wait_until(has_tooltip(f, "Drag to another station", 640));
}

static TaktPoint random_place(Fixture *f, GRand *random)
{
    const TaktScene *scene = takt_canvas_scene(f->canvas);
    TaktPoint point = {g_rand_int_range(random, 0, 900), g_rand_int_range(random, 0, 550)};
    if (scene->n_nodes && g_rand_int_range(random, 0, 4))
        point = takt_node_port(&scene->nodes[g_rand_int_range(random, 0, scene->n_nodes)],
                               g_rand_int_range(random, 0, 4));
    TaktPoint pixel = pixel_at(f, point.x, point.y);
    return (TaktPoint){CLAMP(pixel.x, 30, 900), CLAMP(pixel.y, 30, 550)};
}

/* Keys, undos and the button in any order, also in the middle of each other's gestures. */
static void test_random_input(Fixture *f, gconstpointer body)
{
    static const char *const chords[] = {
        "1",      "3",         "n",    "l",          "k",          "<Shift>l",   "Return", "Escape",
        "Delete", "Page_Down", "Down", "<Control>d", "<Control>x", "<Control>v", "f"};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    gboolean down = FALSE;
    for (int i = 0; i < 200 || down; i++) {
        int choice = g_rand_int_range(random, 0, 12);
        if (choice < 4) {
            TaktPoint pixel = random_place(f, random);
            takt_driver_move(f->widget, pixel.x, pixel.y);
        } else if (choice < 7) {
            (down ? takt_driver_release : takt_driver_press)(GDK_BUTTON_PRIMARY);
            down = !down;
        } else if (choice < 11) {
            takt_driver_key(chords[g_rand_int_range(random, 0, G_N_ELEMENTS(chords))]);
        } else {
            takt_document_undo(f->document);
        }
    }
    g_autofree char *text = takt_document_to_xml(f->document);
    g_autoptr(TaktDocument) reread = takt_document_parse(text, strlen(text), NULL, NULL);
    g_assert_nonnull(reread);
    g_assert_true(takt_document_undo(f->document));
    while (takt_document_undo(f->document))
        continue;
    assert_untouched(f);
}

int main(int argc, char **argv)
{
    takt_driver_init(&argc, &argv);
    add_canvas_test("/canvas/palette-drag", "", test_palette_drag);
    add_canvas_test("/canvas/palette-click", "", test_palette_click);
    add_canvas_test("/canvas/palette-miss", ROW_AND_LOOSE, test_palette_miss);
    add_canvas_test("/canvas/drop-on-link", ROW_AND_LOOSE, test_drop_on_link);
    add_canvas_test("/canvas/move-onto-link", ROW_AND_LOOSE, test_move_onto_link);
    add_canvas_test("/canvas/connect", ROW_AND_LOOSE, test_connect);
    add_canvas_test("/canvas/link-to-nowhere", ROW_AND_LOOSE, test_link_to_nowhere);
    add_canvas_test("/canvas/reconnect", ROW_AND_LOOSE, test_reconnect);
    add_canvas_test("/canvas/credit", ROW_AND_LOOSE, test_credit);
    add_canvas_test("/canvas/click-selection", ROW_AND_LOOSE, test_click_selection);
    add_canvas_test("/canvas/band", ROW_AND_LOOSE, test_band);
    add_canvas_test("/canvas/move", ROW_AND_LOOSE, test_move);
    add_canvas_test("/canvas/guides", ROW_AND_LOOSE "<station id='e' time='1' x='707' y='313'/>",
                    test_guides);
    add_canvas_test("/canvas/automatic-places-stay",
                    "<station id='a' time='1'/><station id='b' time='1'/><link from='a' to='b'/>",
                    test_automatic_places_stay);
    add_canvas_test("/canvas/escape", ROW_AND_LOOSE, test_escape);
    add_canvas_test("/canvas/edit-during-drag", ROW_AND_LOOSE, test_edit_during_drag);
    add_canvas_test("/canvas/double-click", ROW_AND_LOOSE, test_double_click);
    add_canvas_test("/canvas/menu", ROW_AND_LOOSE, test_menu);
    add_canvas_test("/canvas/press-after-menu", ROW_AND_LOOSE, test_press_after_menu);
    add_canvas_test("/canvas/tooltip", ROW_AND_LOOSE, test_tooltip);
    add_canvas_test("/canvas/random-input", ROW_AND_LOOSE, test_random_input);
    return g_test_run();
}
