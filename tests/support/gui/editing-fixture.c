/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/gui/editing-fixture.h"

#include "model/storage/storage.h"
#include "widgets/dialogs/dialogs.h"

const char editing_sample[] =
    "<takt version='1' title='Sample' time-unit='ms' replications='4'>"
    "<parameter name='sd' value='3'/><parameter name='w' value='2' min='1' max='9'/>"
    "<pipeline items='200'>"
    "<station id='decode' time='normal(8, sd)' send='0.2'/>"
    "<station id='net' kind='communication' time='normal(100, 1)'/>"
    "<station id='encode' label='H.264' time='lognormal(30, 4 * sd)' workers='w'/>"
    "<link from='decode' to='net' buffer='2'/><link from='net' to='encode'/>"
    "<credit from='encode' to='decode' tokens='16'/>"
    "</pipeline></takt>";

static void open_dialog(TaktWorkspace *workspace, TaktElement *element, Editing *editing)
{
    takt_dialog_edit(editing->view, workspace, element);
}

Editing *editing_new(const char *xml, GtkWidget *(*view_new)(TaktWorkspace *), int width,
                     int height)
{
    g_autoptr(GError) error = NULL;
    Editing *editing = g_new(Editing, 1);
    editing->document = takt_document_parse(xml, strlen(xml), NULL, &error);
    g_assert_no_error(error);
    editing->original = takt_document_copy(editing->document);
    editing->workspace = takt_workspace_new(editing->document);
    g_signal_connect(editing->workspace, "edit-requested", G_CALLBACK(open_dialog), editing);
    editing->view = view_new ? view_new(editing->workspace) : gtk_label_new(NULL);
    editing->window = takt_driver_show(editing->view, width, height);
    return editing;
}

/* Nothing that was shown may keep the workspace alive. */
void editing_free(Editing *editing)
{
    takt_driver_close(editing->window);
    g_object_add_weak_pointer(G_OBJECT(editing->workspace), (gpointer *)&editing->workspace);
    g_object_unref(editing->workspace);
    takt_wait_until(!editing->workspace);
    g_object_unref(editing->original);
    g_object_unref(editing->document);
    g_free(editing);
}

guint editing_count(Editing *editing, TaktElementType type)
{
    return takt_document_list(editing->document, type)->len;
}

TaktElement *editing_element(Editing *editing, TaktElementType type, guint index)
{
    g_assert_cmpuint(index, <, editing_count(editing, type));
    return takt_document_list(editing->document, type)->pdata[index];
}

const char *editing_value(Editing *editing, TaktElementType type, guint index,
                          const char *attribute)
{
    return takt_element_peek(editing_element(editing, type, index), attribute);
}

void editing_assert_steps(Editing *editing, guint steps)
{
    for (guint i = 0; i < steps; i++)
        g_assert_true(takt_document_undo(editing->document));
    g_assert_null(takt_document_get_undo_label(editing->document));
    g_assert_true(takt_document_equal(editing->document, editing->original));
}

void editing_close_with(GtkWindow *dialog, const char *key)
{
    g_autofree char *title = g_strdup(gtk_window_get_title(dialog));
    GtkWindow *parent = gtk_window_get_transient_for(dialog);
    takt_driver_key(key);
    takt_wait_until(!takt_driver_find_window(title) && gtk_window_is_active(parent));
    takt_driver_settle();
}

void editing_choose(GtkWidget *list, int steps)
{
    g_assert_nonnull(list);
    gtk_widget_grab_focus(list);
    /* A pointer that rests where the list opens would choose the entry under it. */
    takt_driver_move(GTK_WIDGET(gtk_widget_get_root(list)), 1, 1);
    takt_driver_key("space");
    takt_wait_until(takt_driver_find_type(list, GTK_TYPE_POPOVER));
    takt_driver_settle();
    for (int i = 0; i < ABS(steps); i++)
        takt_driver_key(steps > 0 ? "Down" : "Up");
    takt_driver_key("Return");
    takt_wait_until(!takt_driver_find_type(list, GTK_TYPE_POPOVER));
}
