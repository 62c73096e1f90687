/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The chooser of all exports; and the diagram as a picture, into a file or onto the clipboard. */
#include "app/gui/window-private.h"

#include "model/base/file.h"
#include "model/import/dot-write.h"
#include "model/storage/trace-paths.h"
#include "widgets/common/file-chooser.h"
#include "widgets/common/message-dialog.h"
#include "widgets/paint/diagram/picture.h"
#include "widgets/paint/headed.h"
#include "widgets/paint/schematic/schematic.h"

#include <glib/gi18n.h>

gboolean takt_window_has_diagram(TaktDocument *document)
{
    return takt_document_list(document, TAKT_ELEMENT_STATION)->len > 0 ||
           takt_schematic_suits(takt_document_get_kind(document));
}

/* A picture cannot be dimmed, so it gets the final result or none. */
static const TaktResult *final_result(TaktWindow *self)
{
    gboolean solved = takt_workspace_get_state(self->workspace) == TAKT_STATE_SOLVED;
    return solved ? takt_workspace_get_result(self->workspace) : NULL;
}

static GBytes *render(TaktWindow *self, TaktPictureFormat format, GError **error)
{
    TaktDocument *document = takt_window_get_document(self);
    const TaktResult *result = final_result(self);
    if (!takt_schematic_suits(takt_document_get_kind(document)))
        return takt_diagram_render(
            document, result, result ? takt_workspace_get_bottleneck(self->workspace, TRUE) : NULL,
            format, error);
    g_autoptr(TaktModel) model = takt_model_new(document, NULL, error);
    if (!model)
        return NULL;
    const TaktCrossCheck *check = result ? takt_workspace_get_check(self->workspace) : NULL;
    TaktSchematic schematic = {
        .model = model, .result = result, .simulated = check ? check->result : NULL};
    TaktPicture picture = takt_schematic_picture(&schematic);
    return takt_headed_render(&picture, document, model, result, format, error);
}

static gboolean write_diagram(TaktWindow *self, const char *path, GError **error)
{
    if (!takt_check_export_path(takt_window_get_document(self), path, error))
        return FALSE;
    if (takt_dot_is_named(path))
        return takt_dot_save(takt_window_get_document(self), path, error);
    TaktPictureFormat format;
    g_autoptr(GBytes) bytes =
        takt_picture_format_for(path, &format, error) ? render(self, format, error) : NULL;
    return bytes &&
           takt_file_write(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}

/* The ending is only supplied where that replaces no file unasked. */
static void on_chosen(const char *chosen, gpointer data)
{
    TaktWindow *self = data;
    const TaktWindowExport *export = &self->export;
    self->saving = FALSE;
    if (!chosen)
        return;
    const char *dot = strrchr(export->ending, '.');
    g_autofree char *ending = g_strconcat(".", dot ? dot + 1 : export->ending, NULL);
    g_autofree char *lower = g_ascii_strdown(chosen, -1);
    g_autofree char *completed = g_strconcat(chosen, ending, NULL);
    gboolean as_typed = g_str_has_suffix(lower, ending) ||
                        (export->has_ending && export->has_ending(chosen)) ||
                        g_file_test(completed, G_FILE_TEST_EXISTS);
    export->write(self, as_typed ? chosen : completed);
}

void takt_window_export(TaktWindow *self, TaktWindowExport export)
{
    const TaktFileFilter filters[] = {{export.kind, export.patterns}, {NULL}};
    g_autofree char *folder = takt_window_document_folder(self);
    g_autofree char *name = takt_window_suggest_name(self, export.ending);
    TaktFileRequest request = {.title = export.title,
                               .accept = _("_Export"),
                               .filters = filters,
                               .folder = folder,
                               .name = name};
    self->export = export;
    self->saving = TRUE;
    takt_file_chooser_save(GTK_WIDGET(self), &request, on_chosen, self);
}

static gboolean names_diagram(const char *path)
{
    TaktPictureFormat format;
    return takt_picture_format_for(path, &format, NULL) || takt_dot_is_named(path);
}

static void export_diagram(TaktWindow *self, const char *path)
{
    g_autoptr(GError) error = NULL;
    if (!write_diagram(self, path, &error)) {
        takt_message_show_error(self, _("Could Not Export the Diagram"), error);
        return;
    }
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *message = g_strdup_printf(_("The diagram was exported to “%s”."), name);
    takt_window_say(self, message);
}

void takt_window_export_diagram(TaktWindow *self)
{
    gboolean is_graph = g_str_equal(self->export_ending, "dot");
    takt_window_export(self, (TaktWindowExport){
                                 .title = _("Export Diagram"),
                                 .kind = is_graph ? _("Graphviz graphs") : _("Pictures"),
                                 .patterns = is_graph ? "*.dot;*.gv" : "*.pdf;*.svg;*.png",
                                 .ending = self->export_ending,
                                 .has_ending = names_diagram,
                                 .write = export_diagram,
                             });
}

void takt_window_copy_diagram(TaktWindow *self)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) png = render(self, TAKT_PICTURE_PNG, &error);
    g_autoptr(GBytes) svg = png ? render(self, TAKT_PICTURE_SVG, &error) : NULL;
    g_autoptr(GBytes) pdf = svg ? render(self, TAKT_PICTURE_PDF, &error) : NULL;
    if (!pdf) {
        takt_message_show_error(self, _("Could Not Copy the Diagram"), error);
        return;
    }
    GdkContentProvider *formats[] = {
        gdk_content_provider_new_for_bytes("image/png", png),
        gdk_content_provider_new_for_bytes("image/svg+xml", svg),
        gdk_content_provider_new_for_bytes("application/pdf", pdf),
    };
    g_autoptr(GdkContentProvider) content =
        gdk_content_provider_new_union(formats, G_N_ELEMENTS(formats));
    gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(self)), content);
    takt_window_say(self, _("The diagram was copied."));
}
