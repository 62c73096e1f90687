/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/export-button.h"

#include "model/base/file.h"
#include "model/storage/trace-paths.h"
#include "widgets/common/file-chooser.h"
#include "widgets/common/widget-utils.h"
#include "widgets/workspace/job.h"

#include <glib/gi18n.h>

#define CSV (TAKT_PICTURE_PDF + 1)

static const struct {
    const char *ending;
    const char *type;
    const char *save; /* for gettext */
    const char *copy; /* for gettext */
} formats[] = {
    [TAKT_PICTURE_PNG] = {".png", "image/png", N_("Save as PNG…"), N_("Copy as PNG")},
    [TAKT_PICTURE_SVG] = {".svg", "image/svg+xml", N_("Save as SVG…"), N_("Copy as SVG")},
    [TAKT_PICTURE_PDF] = {".pdf", "application/pdf", N_("Save as PDF…"), N_("Copy as PDF")},
    [CSV] = {".csv", "text/csv", N_("Save as CSV…"), N_("Copy as CSV")},
};

struct _TaktExportButton {
    AdwBin parent_instance;
    GtkWidget *button;
    TaktWorkspace *workspace;
    const TaktExporter *exporter;
    gpointer owner;
    TaktJob *job;
    guint format; /* of the file being chosen */
};

G_DEFINE_FINAL_TYPE(TaktExportButton, takt_export_button, ADW_TYPE_BIN)

/* One export, to a file or else to the clipboard. */
typedef struct {
    const TaktExporter *exporter;
    gpointer source; /* the owner, or its copy */
    guint format;
    char *path;
    GBytes *bytes;
} Task;

static gboolean is_threaded(const Task *task)
{
    return task->format == CSV && task->exporter->copy;
}

static void free_task(gpointer data)
{
    g_autofree Task *task = data;
    if (is_threaded(task) && task->source)
        task->exporter->free_copy(task->source);
    g_clear_pointer(&task->bytes, g_bytes_unref);
    g_free(task->path);
}

static gboolean render(gpointer data, const TaktRun *control, GError **error)
{
    Task *task = data;
    if (task->format == CSV) {
        char *csv = task->source ? task->exporter->csv(task->source) : NULL;
        task->bytes = csv ? g_bytes_new_take(csv, strlen(csv)) : NULL;
    } else {
        task->bytes = task->exporter->picture(task->source, task->format, error);
    }
    return task->bytes &&
           (!task->path || takt_file_write(task->path, g_bytes_get_data(task->bytes, NULL),
                                           g_bytes_get_size(task->bytes), error));
}

static void put_on_clipboard(GtkWidget *widget, guint format, GBytes *bytes)
{
    GdkContentProvider *providers[2] = {
        gdk_content_provider_new_for_bytes(formats[format].type, bytes)};
    gboolean is_text = format == CSV || format == TAKT_PICTURE_SVG;
    if (is_text)
        providers[1] = gdk_content_provider_new_for_bytes("text/plain;charset=utf-8", bytes);
    g_autoptr(GdkContentProvider) content =
        gdk_content_provider_new_union(providers, is_text ? 2 : 1);
    gdk_clipboard_set_content(gtk_widget_get_clipboard(widget), content);
}

static void finish(gpointer data, const GError *error, gpointer owner)
{
    const Task *task = data;
    const TaktExportButton *self = owner;
    gtk_menu_button_set_label(GTK_MENU_BUTTON(self->button), _("Export"));
    if (error || !task->bytes) {
        takt_workspace_say(self->workspace,
                           error ? error->message : _("There is nothing to export"));
    } else if (task->path) {
        g_autofree char *name = g_filename_display_basename(task->path);
        g_autofree char *saved = g_strdup_printf(_("Saved “%s”"), name);
        takt_workspace_say(self->workspace, saved);
    } else {
        put_on_clipboard(self->button, task->format, task->bytes);
        takt_workspace_say(self->workspace, _("Copied to the clipboard"));
    }
}

static void start(TaktExportButton *self, guint format, const char *path)
{
    Task *task = g_new(Task, 1);
    *task = (Task){.exporter = self->exporter,
                   .source = self->owner,
                   .format = format,
                   .path = g_strdup(path)};
    if (is_threaded(task)) {
        task->source = self->exporter->copy(self->owner);
        gtk_menu_button_set_label(GTK_MENU_BUTTON(self->button), _("Exporting…"));
        takt_job_start(self->job, render, finish, task, free_task, self);
        return;
    }
    g_autoptr(GError) error = NULL;
    render(task, NULL, &error);
    finish(task, error, self);
    free_task(task);
}

static void on_chosen(const char *path, gpointer data)
{
    TaktExportButton *self = data;
    if (!path)
        return;
    g_autoptr(GError) error = NULL;
    if (!takt_check_export_path(takt_workspace_get_document(self->workspace), path, &error)) {
        takt_workspace_say(self->workspace, error->message);
        return;
    }
    /* An ending that the user typed outranks the menu item. */
    guint format = self->format;
    g_autofree char *lower = g_ascii_strdown(path, -1);
    for (guint i = 0; i < G_N_ELEMENTS(formats); i++)
        if (g_str_has_suffix(lower, formats[i].ending))
            format = i;
    start(self, format, path);
}

static void on_save(GtkWidget *widget, const char *action, GVariant *format)
{
    TaktExportButton *self = TAKT_EXPORT_BUTTON(widget);
    self->format = g_variant_get_uint32(format);
    const char *path = takt_document_get_path(takt_workspace_get_document(self->workspace));
    g_autofree char *folder = path ? g_path_get_dirname(path) : NULL;
    g_autofree char *stem = path ? g_filename_display_basename(path) : g_strdup("takt");
    if (strrchr(stem, '.'))
        *strrchr(stem, '.') = '\0';
    const char *ending = formats[self->format].ending;
    g_autofree char *name = g_strconcat(stem, "-", self->exporter->suffix, ending, NULL);
    g_autofree char *pattern = g_strconcat("*", ending, NULL);
    g_autofree char *kind = g_content_type_get_description(formats[self->format].type);
    const TaktFileFilter filters[] = {{kind, pattern}, {NULL}};
    TaktFileRequest request = {
        .title = _("Export"), .filters = filters, .folder = folder, .name = name};
    takt_file_chooser_save(self->button, &request, on_chosen, self);
}

static void on_copy(GtkWidget *widget, const char *action, GVariant *format)
{
    start(TAKT_EXPORT_BUTTON(widget), g_variant_get_uint32(format), NULL);
}

/* One export at a time, as a second would cancel the first. */
static void on_busy_changed(TaktExportButton *self)
{
    gboolean idle = !takt_job_is_busy(self->job);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "figure.save", idle);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "figure.copy", idle);
}

static void add_section(GMenu *menu, gboolean copy)
{
    g_autoptr(GMenu) section = g_menu_new();
    for (guint i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_autoptr(GMenuItem) item =
            g_menu_item_new(_(copy ? formats[i].copy : formats[i].save), NULL);
        g_menu_item_set_action_and_target(item, copy ? "figure.copy" : "figure.save", "u", i);
        g_menu_append_item(section, item);
    }
    g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
}

static void takt_export_button_dispose(GObject *object)
{
    TaktExportButton *self = TAKT_EXPORT_BUTTON(object);
    g_clear_object(&self->job);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(takt_export_button_parent_class)->dispose(object);
}

static void takt_export_button_class_init(TaktExportButtonClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_export_button_dispose;
    gtk_widget_class_install_action(widget_class, "figure.save", "u", on_save);
    gtk_widget_class_install_action(widget_class, "figure.copy", "u", on_copy);

    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "export-button.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktExportButton, button);
}

static void takt_export_button_init(TaktExportButton *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_autoptr(GMenu) menu = g_menu_new();
    add_section(menu, FALSE);
    add_section(menu, TRUE);
    gtk_menu_button_set_menu_model(GTK_MENU_BUTTON(self->button), G_MENU_MODEL(menu));
    self->job = takt_job_new();
    g_signal_connect_swapped(self->job, "notify::busy", G_CALLBACK(on_busy_changed), self);
}

void takt_export_button_setup(TaktExportButton *self, TaktWorkspace *workspace,
                              const TaktExporter *exporter, gpointer owner)
{
    g_return_if_fail(TAKT_IS_EXPORT_BUTTON(self));
    g_return_if_fail(TAKT_IS_WORKSPACE(workspace));
    g_return_if_fail(exporter != NULL);

    self->workspace = g_object_ref(workspace);
    self->exporter = exporter;
    self->owner = owner;
}
