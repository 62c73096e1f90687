/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cut, copy, paste and duplicate. */
#include "widgets/canvas/canvas-private.h"

#include "model/edit/clipboard.h"
#include "widgets/common/clipboard-text.h"
#include "widgets/sheet/paste.h"

#include <glib/gi18n.h>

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

/* Text with tabs that is no XML comes from a spreadsheet. */
static void paste_read(TaktCanvas *self, const char *text, const TaktPoint *corner)
{
    if (text[strspn(text, " \t\r\n")] == '<' || !strchr(text, '\t'))
        paste_text(self, text, corner, _("Paste"));
    else if (takt_sheet_paste_stations(self->workspace, text) &&
             takt_selection_list(self->selection)->len > 0)
        takt_canvas_reveal(self, takt_selection_list(self->selection)->pdata[0]);
}

/* At the pointer if that rests on empty canvas; else where the stations were, or below. */
static void paste_at_pointer(GtkWidget *widget, const char *text)
{
    TaktCanvas *self = TAKT_CANVAS(widget);
    TaktPoint pointer = takt_canvas_pointer(self), corner = takt_snap_to_grid(pointer);
    paste_read(self, text,
               self->pointer_inside && !takt_canvas_pick(self, pointer) ? &corner : NULL);
}

static void paste_at_menu(GtkWidget *widget, const char *text)
{
    TaktPoint corner = takt_snap_to_grid(TAKT_CANVAS(widget)->menu_point);
    paste_read(TAKT_CANVAS(widget), text, &corner);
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

static void paste(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_clipboard_read_text(self, paste_at_pointer);
}

static void paste_here(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_clipboard_read_text(self, paste_at_menu);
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
