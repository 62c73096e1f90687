/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/gui/canvas-fixture.h"

#include "model/storage/storage.h"

static void on_message(Fixture *f, const char *message)
{
    g_free(f->message);
    f->message = g_strdup(message);
}

static void on_edit_requested(Fixture *f, TaktElement *element)
{
    f->edited = element;
}

void fixture_open_fitted(Fixture *f, gconstpointer body)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = g_strdup_printf(
        "<takt version='1'><pipeline items='200'>%s</pipeline></takt>", (const char *)body);
    *f = (Fixture){takt_document_parse(text, strlen(text), NULL, &error)};
    g_assert_no_error(error);
    f->original = takt_document_copy(f->document);
    f->workspace = takt_workspace_new(f->document);
    f->selection = takt_workspace_get_selection(f->workspace);
    g_signal_connect_swapped(f->workspace, "message", G_CALLBACK(on_message), f);
    g_signal_connect_swapped(f->workspace, "edit-requested", G_CALLBACK(on_edit_requested), f);
    f->editor = takt_editor_new(f->workspace);
    f->widget = takt_editor_get_canvas(TAKT_EDITOR(f->editor));
    f->canvas = TAKT_CANVAS(f->widget);
    f->window = takt_driver_show(f->editor, 950, 650);
    g_assert_true(gtk_widget_grab_focus(f->editor));
    takt_wait_until(!takt_job_is_busy(takt_workspace_get_job(f->workspace)));
}

void fixture_open(Fixture *f, gconstpointer body)
{
    fixture_open_fitted(f, body);
    takt_canvas_zoom_to(f->canvas, 1, NULL);
    TaktPoint zero = pixel_at(f, 0, 0);
    takt_canvas_scroll_by(f->canvas, zero.x, zero.y);
    takt_driver_settle();
}

void fixture_close(Fixture *f, gconstpointer body)
{
    GtkWidget *canvas = f->widget;
    g_object_add_weak_pointer(G_OBJECT(canvas), (gpointer *)&canvas);
    takt_wait_until(!takt_job_is_busy(takt_workspace_get_job(f->workspace)));
    takt_driver_close(f->window);
    takt_wait_until(canvas == NULL);
    g_object_unref(f->workspace);
    g_object_unref(f->original);
    g_object_unref(f->document);
    g_free(f->message);
}

TaktElement *station(Fixture *f, const char *id)
{
    TaktElement *found = takt_document_find(f->document, TAKT_ELEMENT_STATION, id);
    g_assert_nonnull(found);
    return found;
}

static void append_names(GString *text, const GPtrArray *elements)
{
    for (guint i = 0; i < elements->len; i++) {
        const TaktElement *element = elements->pdata[i];
        if (text->len)
            g_string_append_c(text, ' ');
        if (element->type == TAKT_ELEMENT_STATION)
            g_string_append(text, takt_element_id(element));
        else
            g_string_append_printf(text, "%s%c%s", takt_element_get(element, "from"),
                                   element->type == TAKT_ELEMENT_LINK ? '>' : '~',
                                   takt_element_get(element, "to"));
    }
}

void assert_edges(Fixture *f, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);
    append_names(text, takt_document_list(f->document, TAKT_ELEMENT_LINK));
    append_names(text, takt_document_list(f->document, TAKT_ELEMENT_CREDIT));
    g_assert_cmpstr(text->str, ==, expected);
}

void assert_selected(Fixture *f, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);
    append_names(text, takt_selection_list(f->selection));
    g_assert_cmpstr(text->str, ==, expected);
}

void assert_at(Fixture *f, const char *id, double x, double y)
{
    const TaktElement *element = station(f, id);
    g_autofree char *expected = g_strdup_printf("%s at %g, %g", id, x, y);
    g_autofree char *stored = g_strdup_printf("%s at %s, %s", id, takt_element_get(element, "x"),
                                              takt_element_get(element, "y"));
    g_assert_cmpstr(stored, ==, expected);
    const TaktNode *node = takt_scene_node(takt_canvas_scene(f->canvas), element);
    g_assert_cmpfloat(takt_point_distance(node->at, (TaktPoint){x, y}), ==, 0);
}

void assert_untouched(Fixture *f)
{
    g_assert_true(takt_document_equal(f->document, f->original));
    g_assert_null(takt_document_get_undo_label(f->document));
}

void assert_one_step(Fixture *f)
{
    g_autoptr(TaktDocument) after = takt_document_copy(f->document);
    g_assert_true(takt_document_undo(f->document));
    assert_untouched(f);
    g_assert_true(takt_document_redo(f->document));
    g_assert_true(takt_document_equal(f->document, after));
}

TaktPoint pixel_at(Fixture *f, double x, double y)
{
    return takt_canvas_to_widget(f->canvas, (TaktPoint){x, y});
}

void click(Fixture *f, double x, double y, GdkModifierType modifiers)
{
    TaktPoint pixel = pixel_at(f, x, y);
    takt_driver_click_at(f->widget, pixel.x, pixel.y, GDK_BUTTON_PRIMARY, modifiers);
}

void right_click(Fixture *f, double x, double y)
{
    TaktPoint pixel = pixel_at(f, x, y);
    takt_driver_click_at(f->widget, pixel.x, pixel.y, GDK_BUTTON_SECONDARY, 0);
}

void glide(Fixture *f, double x, double y)
{
    TaktPoint pixel = pixel_at(f, x, y);
    takt_driver_glide(f->widget, pixel.x, pixel.y);
}

void pull(Fixture *f, double from_x, double from_y, double to_x, double to_y)
{
    TaktPoint pixel = pixel_at(f, from_x, from_y);
    takt_driver_begin_drag(f->widget, pixel.x, pixel.y);
    glide(f, to_x, to_y);
}

void drag(Fixture *f, double from_x, double from_y, double to_x, double to_y)
{
    pull(f, from_x, from_y, to_x, to_y);
    takt_driver_release(GDK_BUTTON_PRIMARY);
}

void choose_from_menu(Fixture *f, const char *label)
{
    takt_wait_until(takt_driver_find_label(f->widget, label));
    takt_driver_settle();
    takt_driver_click(takt_driver_find_label(f->widget, label));
    takt_wait_until(!takt_driver_find_type(f->widget, GTK_TYPE_POPOVER_MENU));
    takt_driver_settle();
}
