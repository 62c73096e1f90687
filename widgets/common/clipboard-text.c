/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/clipboard-text.h"

typedef struct {
    GWeakRef widget;
    void (*func)(GtkWidget *widget, const char *text);
} Request;

static void on_read(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autofree Request *request = data;
    g_autoptr(GtkWidget) widget = g_weak_ref_get(&request->widget);
    g_weak_ref_clear(&request->widget);
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);
    if (widget && gtk_widget_get_root(widget))
        request->func(widget, valid);
}

void takt_clipboard_read_text(GtkWidget *widget, void (*func)(GtkWidget *widget, const char *text))
{
    g_return_if_fail(GTK_IS_WIDGET(widget));
    g_return_if_fail(func != NULL);

    GdkClipboard *clipboard = gtk_widget_get_clipboard(widget);
    /* GTK 4.8 leaks its task when asked for text that is not there. */
    if (!gdk_content_formats_contain_gtype(gdk_clipboard_get_formats(clipboard), G_TYPE_STRING)) {
        func(widget, "");
        return;
    }
    Request *request = g_new(Request, 1);
    request->func = func;
    g_weak_ref_init(&request->widget, widget);
    gdk_clipboard_read_text_async(clipboard, NULL, on_read, request);
}
