/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Editing with the keyboard. */
#include "tests/support/gui/canvas-fixture.h"

/* Chords with blanks between them. */
static void keys(const char *chords)
{
    g_auto(GStrv) each = g_strsplit(chords, " ", -1);
    for (char **chord = each; *chord; chord++)
        takt_driver_key(*chord);
}

static guint count_stations(Fixture *f)
{
    return takt_document_list(f->document, TAKT_ELEMENT_STATION)->len;
}

static void test_build(Fixture *f, gconstpointer body)
{
    keys("3 n 2");
    assert_edges(f, "in1>cp1");
    keys("<Control>Left l");
    takt_driver_picture("canvas-link-by-keys");
    keys("Return");
    assert_edges(f, "in1>cp1 cp1>cm1");
    keys("k Left Return");
    assert_edges(f, "in1>cp1 cp1>cm1 cm1~in1");
    keys("Page_Up n");
    assert_edges(f, "in1>cp1 cp1>cp2 cp2>cm1 cm1~in1");
    keys("Return");
    g_assert_true(f->edited == station(f, "cp2"));
}

static void test_palette(Fixture *f, gconstpointer body)
{
    gtk_widget_grab_focus(takt_driver_find(f->editor, "add-computation"));
    keys("Tab Return");
    takt_wait_until(count_stations(f) == 1);
    assert_selected(f, "cm1");
    g_assert_true(gtk_widget_has_focus(f->widget));
}

static void test_connect(Fixture *f, gconstpointer body)
{
    keys("l");
    g_assert_cmpstr(f->message, ==, "Select one station first");
    keys("Page_Down l Delete Escape");
    assert_untouched(f);
    assert_selected(f, "a");
    keys("l Tab Return");
    assert_edges(f, "a>b b>c a>d");
    assert_one_step(f);

    keys("Page_Down l");
    gtk_widget_grab_focus(takt_driver_find(f->editor, "fit"));
    g_assert_null(f->canvas->tool);
    gtk_widget_grab_focus(f->editor);
    keys("l Right Return");
    assert_edges(f, "a>c b>c a>d");
}

static void test_no_candidate(Fixture *f, gconstpointer body)
{
    keys("Page_Down l");
    g_assert_nonnull(strstr(f->message, "No station"));
    g_assert_null(f->canvas->tool);
}

static void test_select(Fixture *f, gconstpointer body)
{
    keys("<Control>Right");
    assert_selected(f, "a");
    keys("<Control>Right");
    assert_selected(f, "a>b");
    keys("<Control>Right <Control><Shift>Down");
    assert_selected(f, "b d");
    keys("Escape");
    assert_selected(f, "");
    keys("<Control>a");
    assert_selected(f, "a b c d a>b b>c");
    assert_untouched(f);
    keys("Delete");
    g_assert_cmpuint(count_stations(f), ==, 0);
    assert_one_step(f);
}

static void test_nudge(Fixture *f, gconstpointer body)
{
    keys("Page_Down");
    takt_driver_key_down(GDK_KEY_Down);
    takt_driver_key_down(GDK_KEY_Right);
    takt_driver_key_up(GDK_KEY_Right);
    assert_at(f, "a", 60, 120);
    takt_driver_key_up(GDK_KEY_Down);
    assert_one_step(f);
    takt_document_undo(f->document);

    keys("Right Down <Shift>Left");
    assert_at(f, "a", 59, 120);
    takt_document_undo(f->document);
    assert_at(f, "a", 60, 120);
}

static void test_rename(Fixture *f, gconstpointer body)
{
    keys("Page_Down F2");
    takt_wait_until(takt_driver_find(f->widget, "rename"));
    keys("b Return");
    g_assert_nonnull(takt_driver_find_text(f->widget, "is taken"));
    takt_driver_picture("canvas-rename");
    assert_untouched(f);
    /* These are all keys of the canvas too. */
    keys("<Control>a Delete n f 1 1 Left BackSpace Return");
    assert_edges(f, "nf1>b b>c");
    assert_one_step(f);
    g_assert_true(gtk_widget_is_focus(f->widget));
}

static void test_menu(Fixture *f, gconstpointer body)
{
    keys("Page_Down <Shift>F10");
    takt_wait_until(takt_driver_find_label(f->widget, "Edit…"));
    takt_driver_settle();
    keys("Escape");
    g_assert_null(takt_driver_find_label(f->widget, "Edit…"));
    assert_selected(f, "a");
    keys("Menu");
    takt_wait_until(takt_driver_find_label(f->widget, "Edit…"));
    takt_driver_settle();
    keys("Return");
    takt_wait_until(f->edited == station(f, "a"));
}

static void test_duplicate(Fixture *f, gconstpointer body)
{
    keys("Page_Down <Shift>Page_Down <Control>d");
    assert_edges(f, "a>b b>c a2>b2");
    assert_selected(f, "a2 b2 a2>b2");
    assert_at(f, "a2", 40, 200);
    assert_one_step(f);
}

static void test_cut_and_paste(Fixture *f, gconstpointer body)
{
    keys("Page_Down <Shift>Page_Down <Control>x");
    assert_edges(f, "");
    assert_one_step(f);
    glide(f, 200, 440);
    keys("<Control>v");
    takt_wait_until(count_stations(f) == 4);
    assert_edges(f, "a>b");
    assert_at(f, "a", 200, 440);
}

static void test_paste_between_windows(Fixture *f, gconstpointer body)
{
    keys("<Control>a <Control>c");
    Fixture other;
    fixture_open(&other, "");
    keys("<Control>v");
    takt_wait_until(count_stations(&other) == 4);
    assert_edges(&other, "a>b b>c");
    assert_one_step(&other);
    fixture_close(&other, NULL);
    assert_untouched(f);
}

static void test_paste_other_text(Fixture *f, gconstpointer body)
{
    gdk_clipboard_set_text(gtk_widget_get_clipboard(f->widget), "a shopping list");
    keys("<Control>v");
    takt_wait_until(f->message);
    g_assert_cmpstr(f->message, ==, "The clipboard holds no stations");
    assert_untouched(f);
}

static void test_tidy(Fixture *f, gconstpointer body)
{
    keys("t");
    takt_wait_until(takt_document_is_modified(f->document));
    const TaktNode *nodes = takt_canvas_scene(f->canvas)->nodes;
    assert_at(f, "b", nodes[0].at.x + TAKT_COLUMN_STEP, nodes[0].at.y);
    assert_at(f, "c", nodes[0].at.x + 2 * TAKT_COLUMN_STEP, nodes[0].at.y);
    assert_one_step(f);
}

int main(int argc, char **argv)
{
    takt_driver_init(&argc, &argv);
    add_canvas_test("/canvas/keys/build", "", test_build);
    add_canvas_test("/canvas/keys/palette", "", test_palette);
    add_canvas_test("/canvas/keys/connect", ROW_AND_LOOSE, test_connect);
    add_canvas_test("/canvas/keys/no-candidate", "<station id='a' kind='arrivals' time='1'/>",
                    test_no_candidate);
    add_canvas_test("/canvas/keys/select", ROW_AND_LOOSE, test_select);
    add_canvas_test("/canvas/keys/nudge", ROW_AND_LOOSE, test_nudge);
    add_canvas_test("/canvas/keys/rename", ROW_AND_LOOSE, test_rename);
    add_canvas_test("/canvas/keys/menu", ROW_AND_LOOSE, test_menu);
    add_canvas_test("/canvas/keys/duplicate", ROW_AND_LOOSE, test_duplicate);
    add_canvas_test("/canvas/keys/cut-and-paste", ROW_AND_LOOSE, test_cut_and_paste);
    add_canvas_test("/canvas/keys/paste-between-windows", ROW_AND_LOOSE,
                    test_paste_between_windows);
    add_canvas_test("/canvas/keys/paste-other-text", ROW_AND_LOOSE, test_paste_other_text);
    add_canvas_test("/canvas/keys/tidy", ROW_AND_LOOSE, test_tidy);
    return g_test_run();
}
