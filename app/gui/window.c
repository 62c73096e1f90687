/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/gui/window-private.h"

#include "app/gui/application.h"
#include "app/gui/preferences.h"
#include "app/gui/start-page.h"
#include "app/gui/views.h"
#include "model/edit/checkpoints.h"
#include "widgets/common/messages.h"
#include "widgets/common/pending.h"
#include "widgets/common/widget-utils.h"
#include "widgets/compare/alternative-bar.h"
#include "widgets/dialogs/dialogs.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(TaktWindow, takt_window, ADW_TYPE_APPLICATION_WINDOW)

TaktWorkspace *takt_window_get_workspace(TaktWindow *self)
{
    g_return_val_if_fail(TAKT_IS_WINDOW(self), NULL);

    return self->workspace;
}

TaktDocument *takt_window_get_document(TaktWindow *self)
{
    g_return_val_if_fail(TAKT_IS_WINDOW(self), NULL);

    return self->workspace ? takt_workspace_get_document(self->workspace) : NULL;
}

gboolean takt_window_is_modified(TaktWindow *self)
{
    g_return_val_if_fail(TAKT_IS_WINDOW(self), FALSE);

    return self->workspace &&
           takt_pending_is_unsaved(takt_pending_of(takt_window_get_document(self)));
}

char *takt_window_document_name(TaktWindow *self)
{
    TaktDocument *document = takt_window_get_document(self);
    if (takt_document_get_path(document))
        return g_filename_display_basename(takt_document_get_path(document));
    const char *title = takt_element_peek(takt_document_get_root(document), "title");
    return g_strdup(title && *title ? title : _("Untitled"));
}

char *takt_window_document_folder(TaktWindow *self)
{
    const char *path =
        self->workspace ? takt_document_get_path(takt_window_get_document(self)) : NULL;
    return path ? g_path_get_dirname(path) : NULL;
}

/* Toasts queue, but only the latest message matters. A toast's own label would cut a reason short.
 */
void takt_window_say(TaktWindow *self, const char *message)
{
    g_autofree char *sentence = takt_sentence_from(message);
    /* libadwaita 1.2 can crash if a toast is dismissed while it is still sliding in. */
    if (self->toast && g_get_monotonic_time() - self->toast_time < G_USEC_PER_SEC) {
        gtk_label_set_text(GTK_LABEL(adw_toast_get_custom_title(self->toast)), sentence);
        return;
    }
    if (self->toast)
        adw_toast_dismiss(self->toast);
    self->toast_time = g_get_monotonic_time();
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", sentence, "natural-wrap-mode",
                                    GTK_NATURAL_WRAP_NONE, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, "max-width-chars", 80, NULL);
    AdwToast *toast = g_object_new(ADW_TYPE_TOAST, "custom-title", label, "priority",
                                   ADW_TOAST_PRIORITY_HIGH, NULL);
    g_set_weak_pointer(&self->toast, toast);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

static void update_title(TaktWindow *self)
{
    if (!self->workspace) {
        gtk_window_set_title(GTK_WINDOW(self), "Takt");
        return;
    }
    const char *path = takt_document_get_path(takt_window_get_document(self));
    g_autofree char *name = takt_window_document_name(self);
    g_autofree char *marked = g_strconcat(takt_window_is_modified(self) ? "• " : "", name, NULL);
    g_autofree char *title = g_strdup_printf("%s – Takt", marked);
    g_autofree char *place =
        path ? g_filename_display_name(path) : g_strdup(_("Not saved to a file"));
    if (g_strcmp0(gtk_window_get_title(GTK_WINDOW(self)), title) != 0)
        gtk_window_set_title(GTK_WINDOW(self), title);
    gtk_label_set_text(self->name_label, marked);
    takt_widget_update_tooltip(self->name_label, place);
}

static void update_inhibitor(TaktWindow *self)
{
    GtkApplication *application = gtk_window_get_application(GTK_WINDOW(self));
    if (!application || takt_window_is_modified(self) == (self->inhibitor != 0))
        return;
    if (self->inhibitor) {
        gtk_application_uninhibit(application, self->inhibitor);
        self->inhibitor = 0;
    } else {
        self->inhibitor = gtk_application_inhibit(application, NULL, GTK_APPLICATION_INHIBIT_LOGOUT,
                                                  _("A document has unsaved changes"));
    }
}

static void update(TaktWindow *self)
{
    update_title(self);
    update_inhibitor(self);
    takt_window_update_actions(self);
}

static void on_edit_requested(TaktWindow *self, TaktElement *element)
{
    takt_dialog_edit(GTK_WIDGET(self), self->workspace, element);
}

/* The draft goes too: by now its changes are saved or given up. */
static void release_document(TaktWindow *self)
{
    if (self->draft)
        takt_autosave_discard(self->draft);
    g_clear_pointer(&self->draft, takt_autosave_free);
    g_clear_pointer(&self->watch, takt_watch_free);
    if (!self->workspace)
        return;
    g_signal_handlers_disconnect_by_data(takt_window_get_document(self), self);
    g_signal_handlers_disconnect_by_data(takt_pending_of(takt_window_get_document(self)), self);
    g_signal_handlers_disconnect_by_data(self->workspace, self);
    adw_view_switcher_title_set_stack(self->switcher, NULL);
    adw_view_switcher_bar_set_stack(self->switcher_bar, NULL);
    self->pages = NULL;
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
    adw_flap_set_content(self->flap, NULL);
    adw_flap_set_flap(self->flap, NULL);
    adw_bin_set_child(self->alternative_bar, NULL);
    takt_workspace_cancel(self->workspace);
    g_clear_object(&self->workspace);
    update_inhibitor(self);
}

static void show_document(TaktWindow *self, TaktDocument *document, TaktAutosave *draft)
{
    self->workspace = takt_workspace_new(document);
    g_signal_connect_swapped(document, "changed", G_CALLBACK(update), self);
    g_signal_connect_swapped(document, "state-changed", G_CALLBACK(update), self);
    g_signal_connect_swapped(takt_pending_of(document), "changed", G_CALLBACK(update), self);
    g_signal_connect_swapped(self->workspace, "message", G_CALLBACK(takt_window_say), self);
    g_signal_connect_swapped(self->workspace, "edit-requested", G_CALLBACK(on_edit_requested),
                             self);
    self->draft = draft ? draft : takt_autosave_new();
    takt_autosave_follow(self->draft, self->workspace);
    takt_checkpoints_start(document);

    self->pages = takt_views_new_pages(self->workspace);
    adw_flap_set_content(self->flap, GTK_WIDGET(self->pages));
    adw_bin_set_child(self->alternative_bar, takt_alternative_bar_new(document));
    adw_flap_set_flap(self->flap, takt_views_new_sidebar(self->workspace));
    adw_view_switcher_title_set_stack(self->switcher, self->pages);
    adw_view_switcher_bar_set_stack(self->switcher_bar, self->pages);
    takt_views_show_nth(self->pages, 0);
}

static void replace_document(TaktWindow *self, TaktDocument *document, TaktAutosave *draft)
{
    release_document(self);
    if (document)
        show_document(self, document, draft);
    else
        adw_flap_set_content(self->flap, takt_start_page_new());
    adw_view_switcher_title_set_title(self->switcher, document ? "" : "Takt");
    gtk_widget_set_visible(self->document_tools, document != NULL);
    takt_window_watch_file(self);
    update(self);
}

void takt_window_set_document(TaktWindow *self, TaktDocument *document)
{
    g_return_if_fail(TAKT_IS_WINDOW(self));
    g_return_if_fail(!document || TAKT_IS_DOCUMENT(document));

    replace_document(self, document, NULL);
}

void takt_window_recover(TaktWindow *self, TaktDocument *document, TaktAutosave *draft)
{
    g_return_if_fail(TAKT_IS_WINDOW(self));
    g_return_if_fail(TAKT_IS_DOCUMENT(document));

    gboolean outdated = takt_autosave_is_outdated(draft);
    takt_window_cancel_loads(self);
    replace_document(self, document, draft);
    if (outdated)
        takt_watch_mark_changed(self->watch);
}

static void finish(TaktWindow *self)
{
    int width = 0, height = 0;
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    takt_preferences_set_number("width", width);
    takt_preferences_set_number("height", height);
    takt_preferences_set_number("maximized", gtk_window_is_maximized(GTK_WINDOW(self)));
    takt_window_cancel_loads(self);
    release_document(self);
    gtk_window_destroy(GTK_WINDOW(self));
}

void takt_window_abandon(TaktWindow *self)
{
    g_return_if_fail(TAKT_IS_WINDOW(self));

    if (self->draft)
        takt_autosave_flush(self->draft);
    g_clear_pointer(&self->draft, takt_autosave_free);
    finish(self);
}

static void close_window(TaktWindow *self)
{
    takt_window_confirm_unsaved(self, finish);
}

static gboolean takt_window_close_request(GtkWindow *window)
{
    takt_window_after_typing(TAKT_WINDOW(window), close_window);
    return GDK_EVENT_STOP;
}

static void on_active_changed(TaktWindow *self)
{
    if (self->watch && gtk_window_is_active(GTK_WINDOW(self)))
        takt_watch_check(self->watch);
}

/* After a choice in a submenu, GTK 4.8 leaves the focus in the closed popover, and no key works. */
static void restore_focus(GtkWindow *window)
{
    GtkWidget *focus = gtk_window_get_focus(window);
    GtkWidget *popover = focus ? gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER) : NULL;
    if (!popover || gtk_widget_get_visible(popover))
        return;
    gtk_window_set_focus(window, NULL);
    gtk_widget_grab_focus(gtk_widget_get_parent(popover));
}

static void update_deferred(gpointer data)
{
    TaktWindow *self = data;
    self->deferred_idle = 0;
    restore_focus(GTK_WINDOW(self));
    /* The pages move to the foot of a narrow window. */
    gtk_widget_set_visible(GTK_WIDGET(self->switcher_bar),
                           self->pages &&
                               adw_view_switcher_title_get_title_visible(self->switcher));
}

/* For what comes up during layout or a change of focus, when neither may be changed. */
static void queue_deferred_update(TaktWindow *self)
{
    if (!self->deferred_idle)
        self->deferred_idle = g_idle_add_once(update_deferred, self);
}

static void takt_window_dispose(GObject *object)
{
    TaktWindow *self = TAKT_WINDOW(object);
    takt_window_cancel_loads(self);
    release_document(self);
    g_clear_weak_pointer(&self->toast);
    G_OBJECT_CLASS(takt_window_parent_class)->dispose(object);
    g_clear_handle_id(&self->deferred_idle, g_source_remove);
}

static void takt_window_class_init(TaktWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = takt_window_dispose;
    GTK_WINDOW_CLASS(klass)->close_request = takt_window_close_request;

    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "window.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktWindow, switcher);
    gtk_widget_class_bind_template_child(widget_class, TaktWindow, switcher_bar);
    gtk_widget_class_bind_template_child(widget_class, TaktWindow, document_tools);
    gtk_widget_class_bind_template_child(widget_class, TaktWindow, undo_button);
    gtk_widget_class_bind_template_child(widget_class, TaktWindow, redo_button);
    gtk_widget_class_bind_template_child(widget_class, TaktWindow, name_label);
    gtk_widget_class_bind_template_child(widget_class, TaktWindow, banner);
    gtk_widget_class_bind_template_child(widget_class, TaktWindow, banner_label);
    gtk_widget_class_bind_template_child(widget_class, TaktWindow, banner_button);
    gtk_widget_class_bind_template_child(widget_class, TaktWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, TaktWindow, alternative_bar);
    gtk_widget_class_bind_template_child(widget_class, TaktWindow, flap);
    gtk_widget_class_bind_template_child(widget_class, TaktWindow, new_menu);
}

static void takt_window_init(TaktWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_window_set_default_size(GTK_WINDOW(self), takt_preferences_get_number("width", 1366),
                                takt_preferences_get_number("height", 768));
    if (takt_preferences_get_number("maximized", FALSE))
        gtk_window_maximize(GTK_WINDOW(self));
    takt_window_add_actions(self);
    takt_window_accept_drops(self);
    g_signal_connect_swapped(self->switcher, "notify", G_CALLBACK(queue_deferred_update), self);
    g_signal_connect(self, "notify::focus-widget", G_CALLBACK(queue_deferred_update), NULL);
    g_signal_connect(self, "notify::is-active", G_CALLBACK(on_active_changed), NULL);
    update(self);
}

TaktWindow *takt_window_new(GtkApplication *application)
{
    g_return_val_if_fail(GTK_IS_APPLICATION(application), NULL);

    TaktWindow *self = g_object_new(TAKT_TYPE_WINDOW, "application", application, NULL);
    /* In a group of its own, its dialogs do not block the other windows. */
    g_autoptr(GtkWindowGroup) group = gtk_window_group_new();
    gtk_window_group_add_window(group, GTK_WINDOW(self));
    return self;
}
