/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/plots/export-button.h"

#include "model/base/file.h"
#include "widgets/common/file-chooser.h"
#include "widgets/common/parts.h"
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

typedef struct {
    GtkWidget *button;
    TaktWorkspace *workspace;
    const TaktExporter *exporter;
    gpointer owner;
    TaktJob *job;
    guint format; /* of the file being chosen */
} Export;

/* One export, to a file or else to the clipboard. */
typedef struct {
    const TaktExporter *exporter;
    gpointer source; /* the owner, or its copy */
    guint format;
    char *path;
    GBytes *bytes;
} Task;

static void free_export(gpointer data)
{
    g_autofree Export *export = data;
    g_object_unref(export->job);
    g_object_unref(export->workspace);
}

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
    const Export *export = owner;
    gtk_menu_button_set_label(GTK_MENU_BUTTON(export->button), _("Export"));
    if (error || !task->bytes) {
        takt_workspace_say(export->workspace,
                           error ? error->message : _("There is nothing to export"));
    } else if (task->path) {
        g_autofree char *name = g_filename_display_basename(task->path);
        g_autofree char *saved = g_strdup_printf(_("Saved “%s”"), name);
        takt_workspace_say(export->workspace, saved);
    } else {
        put_on_clipboard(export->button, task->format, task->bytes);
        takt_workspace_say(export->workspace, _("Copied to the clipboard"));
    }
}

static void start(Export *export, guint format, const char *path)
{
    Task *task = g_new(Task, 1);
    *task = (Task){export->exporter, export->owner, format, g_strdup(path)};
    if (is_threaded(task)) {
        task->source = export->exporter->copy(export->owner);
        gtk_menu_button_set_label(GTK_MENU_BUTTON(export->button), _("Exporting…"));
        takt_job_start(export->job, render, finish, task, free_task, export);
        return;
    }
    g_autoptr(GError) error = NULL;
    render(task, NULL, &error);
    finish(task, error, export);
    free_task(task);
}

static void on_chosen(const char *path, gpointer data)
{
    Export *export = data;
    if (!path)
        return;
    /* An ending that the user typed outranks the menu item. */
    guint format = export->format;
    g_autofree char *lower = g_ascii_strdown(path, -1);
    for (guint i = 0; i < G_N_ELEMENTS(formats); i++)
        if (g_str_has_suffix(lower, formats[i].ending))
            format = i;
    start(export, format, path);
}

static void on_save(GSimpleAction *action, GVariant *format, gpointer data)
{
    Export *export = data;
    export->format = g_variant_get_uint32(format);
    const char *path = takt_document_get_path(takt_workspace_get_document(export->workspace));
    g_autofree char *folder = path ? g_path_get_dirname(path) : NULL;
    g_autofree char *stem = path ? g_filename_display_basename(path) : g_strdup("takt");
    if (strrchr(stem, '.'))
        *strrchr(stem, '.') = '\0';
    const char *ending = formats[export->format].ending;
    g_autofree char *name = g_strconcat(stem, "-", export->exporter->suffix, ending, NULL);
    g_autofree char *pattern = g_strconcat("*", ending, NULL);
    g_autofree char *kind = g_content_type_get_description(formats[export->format].type);
    const TaktFileFilter filters[] = {{kind, pattern}, {NULL}};
    TaktFileRequest request = {_("Export"), NULL, filters, folder, name};
    takt_file_chooser_save(export->button, &request, on_chosen, export);
}

static void on_copy(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    start(data, g_variant_get_uint32(parameter), NULL);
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

GtkWidget *takt_export_button_new(TaktWorkspace *workspace, const TaktExporter *exporter,
                                  gpointer owner)
{
    g_autoptr(GMenu) menu = g_menu_new();
    add_section(menu, FALSE);
    add_section(menu, TRUE);
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("Export"), "menu-model", menu,
                                     "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
    takt_view_name(button, "export", _("Export"));
    Export *export = g_new(Export, 1);
    *export = (Export){button, g_object_ref(workspace), exporter, owner, takt_job_new()};
    g_object_set_data_full(G_OBJECT(button), "export", export, free_export);

    static const GActionEntry entries[] = {{"save", on_save, "u"}, {"copy", on_copy, "u"}};
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, G_N_ELEMENTS(entries), export);
    /* One at a time, as a second would cancel the first. */
    for (guint i = 0; i < G_N_ELEMENTS(entries); i++)
        g_object_bind_property(export->job, "busy",
                               g_action_map_lookup_action(G_ACTION_MAP(actions), entries[i].name),
                               "enabled", G_BINDING_INVERT_BOOLEAN);
    gtk_widget_insert_action_group(button, "figure", G_ACTION_GROUP(actions));
    return button;
}
