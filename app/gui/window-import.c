/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Graphs and tables that were opened or dropped. */
#include "app/gui/window-private.h"

#include "app/gui/message.h"
#include "widgets/common/messages.h"
#include "widgets/import/table-dialog.h"

#include <glib/gi18n.h>

static void on_created(GtkWidget *window, TaktDocument *document)
{
    takt_window_open_document(TAKT_WINDOW(window), document);
}

void takt_window_import_table(TaktWindow *self, TaktTable *table, gboolean dropped)
{
    TaktDocument *document = takt_window_get_document(self);
    gboolean adds = dropped && document && takt_document_get_kind(document) == TAKT_KIND_PIPELINE;
    /* A window that was started for the table has nothing to show behind the dialog yet. */
    if (!document)
        takt_window_set_document(self, NULL);
    gtk_window_present(GTK_WINDOW(self));
    takt_table_dialog_open(GTK_WIDGET(self), table, adds ? self->workspace : NULL, on_created);
}

void takt_window_show_import(TaktWindow *self, TaktDocument *document, const char *name,
                             const GPtrArray *notes)
{
    takt_window_open_document(self, document);
    g_autoptr(GPtrArray) windows = takt_window_list(gtk_window_get_application(GTK_WINDOW(self)));
    for (guint i = 0; i < windows->len; i++)
        if (takt_window_get_document(windows->pdata[i]) == document)
            self = windows->pdata[i];

    g_autofree char *heading = g_strdup_printf(_("Imported “%s”"), name);
    g_autofree char *bullets = takt_messages_join(notes, "• ");
    AdwMessageDialog *dialog = takt_message_new(
        self, heading, _("This is a new document. It rests on these assumptions:"));
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                    "xalign", 0.0, "yalign", 0.0, NULL);
    g_object_set(label, "label", bullets, "width-chars", 56, "max-width-chars", 56, NULL);
    adw_message_dialog_set_extra_child(
        dialog, g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", label, "hscrollbar-policy",
                             GTK_POLICY_NEVER, "propagate-natural-height", TRUE,
                             "max-content-height", 300, NULL));
    takt_message_add(dialog, "close", _("_Close"), ADW_RESPONSE_DEFAULT);
    adw_message_dialog_set_default_response(dialog, "close");
    gtk_window_present(GTK_WINDOW(dialog));
}
