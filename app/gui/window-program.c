/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A drawn pipeline as a PAMELA program, in a window of its own or in a file. */
#include "app/gui/window-private.h"

#include "model/base/file.h"
#include "model/pamela/from-pipeline.h"
#include "model/storage/storage.h"
#include "model/storage/trace-paths.h"
#include "widgets/common/message-dialog.h"

#include <glib/gi18n.h>

/* NULL, after telling the user why, if the drawing has wrong values. */
static char *program_text(TaktWindow *self)
{
    TaktDocument *document = takt_window_get_document(self);
    g_autoptr(GError) error = NULL;
    g_autoptr(TaktModel) model = takt_job_evaluate(document, &error);
    char *text = model ? takt_pipeline_to_program(document, model, &error) : NULL;
    if (!text)
        takt_message_show_error(self, _("Could Not Write the Pipeline as a Program"), error);
    return text;
}

void takt_window_view_program(TaktWindow *self)
{
    g_autofree char *text = program_text(self);
    if (!text)
        return;
    g_autoptr(TaktDocument) document = takt_document_new_program(text);
    TaktWindow *window = takt_window_get_empty(gtk_window_get_application(GTK_WINDOW(self)));
    takt_window_set_document(window, document);
    gtk_window_present(GTK_WINDOW(window));
}

static void export_program(TaktWindow *self, const char *path)
{
    g_autofree char *text = program_text(self);
    g_autoptr(GError) error = NULL;
    if (text && takt_check_export_path(takt_window_get_document(self), path, &error) &&
        takt_file_write(path, text, strlen(text), &error))
        takt_window_say(self, _("The program was exported."));
    else if (text)
        takt_message_show_error(self, _("Could Not Export the Program"), error);
}

void takt_window_export_program(TaktWindow *self)
{
    takt_window_export(self, (TaktWindowExport){
                                 .title = _("Export Program"),
                                 .kind = _("PAMELA Programs"),
                                 .patterns = "*.pam",
                                 .ending = "pam",
                                 .write = export_program,
                             });
}
