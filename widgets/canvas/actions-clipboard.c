/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cut, copy, paste and duplicate. */
#include "widgets/canvas/canvas-private.h"

#include "model/edit/clipboard.h"

#include <glib/gi18n.h>

typedef struct {
    GWeakRef canvas; /* its window may close before the clipboard answers */
    gboolean has_corner;
    TaktPoint corner;
} Pasting;

static char *copy_selected(TaktCanvas *self)
{
    char *text = takt_clipboard_copy(self->document, takt_selection_list(self->selection));
    if (!text)
        takt_workspace_say(self->workspace, _("Select some stations first"));
    return text;
}

static gboolean copy_to_clipboard(TaktCanvas *self)
{
    g_autofree char *text = copy_selected(self);
    if (text)
        gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
    return text != NULL;
}

static void paste_text(TaktCanvas *self, const char *text, const TaktPoint *corner,
                       const char *label)
{
    g_autoptr(GError) error = NULL;
    takt_document_begin(self->document, label);
    g_autoptr(GPtrArray) pasted = takt_clipboard_paste(self->document, text, corner, &error);
    takt_document_commit(self->document);
    if (!pasted) {
        takt_canvas_show_error(self, error);
        return;
    }
    takt_selection_set(self->selection, pasted);
    takt_canvas_reveal(self, pasted->pdata[0]);
}

static void on_text_read(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autofree Pasting *pasting = data;
    g_autoptr(TaktCanvas) self = g_weak_ref_get(&pasting->canvas);
    g_weak_ref_clear(&pasting->canvas);
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (self)
        paste_text(self, text ? text : "", pasting->has_corner ? &pasting->corner : NULL,
                   _("Paste"));
}

static void read_clipboard(TaktCanvas *self, gboolean has_corner, TaktPoint corner)
{
    GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(self));
    /* GTK 4.8 leaks its task when asked for text that is not there. */
    if (!gdk_content_formats_contain_gtype(gdk_clipboard_get_formats(clipboard), G_TYPE_STRING)) {
        paste_text(self, "", NULL, _("Paste"));
        return;
    }
    Pasting *pasting = g_new(Pasting, 1);
    *pasting = (Pasting){.has_corner = has_corner, .corner = takt_snap_to_grid(corner)};
    g_weak_ref_init(&pasting->canvas, self);
    gdk_clipboard_read_text_async(clipboard, NULL, on_text_read, pasting);
}

static void copy(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    copy_to_clipboard(self);
}

static void cut(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TaktCanvas *self = data;
    if (!copy_to_clipboard(self))
        return;
    takt_document_begin(self->document, _("Cut"));
    g_action_group_activate_action(G_ACTION_GROUP(self->actions), "delete", NULL);
    takt_document_commit(self->document);
}

/* At the pointer if that rests on empty canvas; else where the stations were, or below. */
static void paste(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TaktCanvas *self = data;
    TaktPoint pointer = takt_canvas_pointer(self);
    read_clipboard(self, self->pointer_inside && !takt_canvas_pick(self, pointer), pointer);
}

static void paste_here(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TaktCanvas *self = data;
    read_clipboard(self, TRUE, self->menu_point);
}

static void duplicate(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autofree char *text = copy_selected(self);
    if (text)
        paste_text(self, text, NULL, _("Duplicate"));
}

void takt_canvas_init_clipboard(TaktCanvas *self)
{
    static const GActionEntry entries[] = {
        {"cut", cut},
        {"copy", copy},
        {"paste", paste},
        {"paste-here", paste_here},
        {"duplicate", duplicate},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), entries, G_N_ELEMENTS(entries),
                                    self);
}
