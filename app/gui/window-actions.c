/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/gui/window-private.h"

#include "app/gui/kinds.h"
#include "app/gui/preferences.h"
#include "app/gui/shortcuts.h"
#include "app/gui/views.h"
#include "model/edit/edit.h"
#include "model/import/record.h"
#include "model/storage/storage.h"
#include "widgets/common/widget-utils.h"
#include "widgets/program/program-view.h"

#include <glib/gi18n.h>

/* A program gets no time unit, since a .pam file could not hold it. */
static TaktDocument *new_document(TaktKind kind)
{
    if (kind == TAKT_KIND_PROGRAM) {
        g_autofree char *text = takt_program_starting_text();
        return takt_document_new_program(text);
    }
    TaktDocument *document = takt_document_new(kind);
    takt_document_set(document, takt_document_get_root(document), "time-unit",
                      kind == TAKT_KIND_PIPELINE ? "s" : "ns");
    takt_document_clear_history(document);
    return document;
}

static void on_new(GSimpleAction *action, GVariant *name, gpointer self)
{
    for (const TaktKindInfo *info = takt_kinds; info->new_label; info++)
        if (g_str_equal(takt_kind_name(info->kind), g_variant_get_string(name, NULL))) {
            g_autoptr(TaktDocument) document = new_document(info->kind);
            takt_window_open_document(self, document);
        }
}

static void on_open(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_window_choose_file(self);
}

static void on_open_path(GSimpleAction *action, GVariant *path, gpointer self)
{
    g_autoptr(GFile) file = g_file_new_for_path(g_variant_get_bytestring(path));
    takt_window_open(self, file);
}

static void on_open_example(GSimpleAction *action, GVariant *name, gpointer self)
{
    takt_window_open_example(self, g_variant_get_string(name, NULL));
}

static void on_cancel_loads(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_window_cancel_loads(self);
}

static void on_shortcuts(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_shortcuts_show(self);
}

static void on_save(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_window_after_typing(self, takt_window_save);
}

static void on_save_as(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_window_after_typing(self, takt_window_save_as);
}

static void on_reload(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_window_reload(self);
}

static void on_dismiss(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    TaktWindow *self = data;
    gtk_revealer_set_reveal_child(self->banner, FALSE);
}

static void show_start_page(TaktWindow *self)
{
    takt_window_set_document(self, NULL);
}

static void close_document(TaktWindow *self)
{
    takt_window_confirm_unsaved(self, show_start_page);
}

/* The last window stays, with the start page. */
static void on_close_document(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(GPtrArray) windows = takt_window_list(gtk_window_get_application(self));
    if (windows->len > 1 || !takt_window_get_document(self))
        gtk_window_close(self);
    else
        takt_window_after_typing(self, close_document);
}

static void on_undo(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_document_undo(takt_window_get_document(self));
}

static void on_redo(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_document_redo(takt_window_get_document(self));
}

static void on_settings(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_workspace_request_edit(takt_window_get_workspace(self),
                                takt_document_get_root(takt_window_get_document(self)));
}

static void on_page(GSimpleAction *action, GVariant *number, gpointer data)
{
    TaktWindow *self = data;
    takt_views_show_nth(self->pages, g_variant_get_int32(number) - 1);
}

static void on_export_diagram(GSimpleAction *action, GVariant *ending, gpointer data)
{
    TaktWindow *self = data;
    if (!self->saving)
        self->export_ending = g_intern_string(g_variant_get_string(ending, NULL));
    takt_window_after_typing(self, takt_window_export_diagram);
}

static void on_copy_diagram(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_window_after_typing(self, takt_window_copy_diagram);
}

static void on_export_report(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_window_after_typing(self, takt_window_export_report);
}

static void on_print(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_window_after_typing(self, takt_window_print_report);
}

static void on_view_program(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_window_after_typing(self, takt_window_view_program);
}

static void on_export_program(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_window_after_typing(self, takt_window_export_program);
}

static void on_import_notes(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    takt_window_show_import_notes(self);
}

static const GActionEntry general_actions[] = {
    {"new", on_new, "s"},
    {"open", on_open},
    {"open-path", on_open_path, "ay"},
    {"open-example", on_open_example, "s"},
    {"cancel-loads", on_cancel_loads},
    {"close-document", on_close_document},
    {"shortcuts", on_shortcuts},
};

static const GActionEntry document_actions[] = {
    {"save", on_save},
    {"save-as", on_save_as},
    {"reload", on_reload},
    {"dismiss", on_dismiss},
    {"settings", on_settings},
    {"page", on_page, "i"},
    /* These need more than a document. */
    {"undo", on_undo},
    {"redo", on_redo},
    {"export-diagram", on_export_diagram, "s"},
    {"copy-diagram", on_copy_diagram},
    {"export-report", on_export_report},
    {"print", on_print},
    {"import-notes", on_import_notes},
    {"view-program", on_view_program},
    {"export-program", on_export_program},
};

static void enable(TaktWindow *self, const char *name, gboolean enabled)
{
    g_simple_action_set_enabled(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name)), enabled);
}

static void update_history(TaktWindow *self, TaktDocument *document)
{
    const char *undo = document ? takt_document_get_undo_label(document) : NULL;
    const char *redo = document ? takt_document_get_redo_label(document) : NULL;
    g_autofree char *undo_tip = undo ? g_strdup_printf(_("Undo “%s”"), undo) : g_strdup(_("Undo"));
    g_autofree char *redo_tip = redo ? g_strdup_printf(_("Redo “%s”"), redo) : g_strdup(_("Redo"));
    enable(self, "undo", undo != NULL);
    enable(self, "redo", redo != NULL);
    takt_widget_update_tooltip(self->undo_button, undo_tip);
    takt_widget_update_tooltip(self->redo_button, redo_tip);
}

void takt_window_update_actions(TaktWindow *self)
{
    static const char *const plain[] = {"save", "save-as", "dismiss", "settings", "page"};
    TaktDocument *document = takt_window_get_document(self);
    for (guint i = 0; i < G_N_ELEMENTS(plain); i++)
        enable(self, plain[i], document != NULL);
    enable(self, "reload", document && takt_document_get_path(document));
    gboolean has_diagram = document && takt_window_has_diagram(document);
    enable(self, "export-diagram", has_diagram);
    enable(self, "copy-diagram", has_diagram);
    enable(self, "view-program", has_diagram);
    enable(self, "export-program", has_diagram);
    g_autoptr(TaktImport) import = document ? takt_import_recall(document) : NULL;
    enable(self, "import-notes", import != NULL);
    enable(self, "export-report", document && !takt_document_is_blank(document));
    enable(self, "print", document && !takt_document_is_blank(document));
    update_history(self, document);
    takt_window_update_alternative_actions(self);
}

/* A narrow window hides the sidebar by itself, which is not the user's wish. */
static void on_sidebar_changed(AdwFlap *flap)
{
    if (!adw_flap_get_folded(flap))
        takt_preferences_set_number("sidebar", adw_flap_get_reveal_flap(flap));
}

static void fill_new_menu(GMenu *menu)
{
    for (const TaktKindInfo *info = takt_kinds; info->new_label; info++) {
        g_autofree char *action = g_strconcat("win.new::", takt_kind_name(info->kind), NULL);
        if (takt_views_can_edit(info->kind))
            g_menu_append(menu, _(info->new_label), action);
    }
}

void takt_window_add_actions(TaktWindow *self)
{
    GActionMap *map = G_ACTION_MAP(self);
    g_action_map_add_action_entries(map, general_actions, G_N_ELEMENTS(general_actions), self);
    g_action_map_add_action_entries(map, document_actions, G_N_ELEMENTS(document_actions), self);
    takt_window_add_alternative_actions(self);
    g_autoptr(GPropertyAction) sidebar =
        g_property_action_new("sidebar", self->flap, "reveal-flap");
    g_action_map_add_action(map, G_ACTION(sidebar));
    adw_flap_set_reveal_flap(self->flap, takt_preferences_get_number("sidebar", TRUE));
    g_signal_connect(self->flap, "notify::reveal-flap", G_CALLBACK(on_sidebar_changed), NULL);
    takt_shortcuts_bind(GTK_WIDGET(self));
    fill_new_menu(self->new_menu);
}
