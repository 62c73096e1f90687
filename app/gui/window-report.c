/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The report, into a file or onto paper. It is solved under a dialog that shows the progress. */
#include "app/gui/window-private.h"

#include "model/storage/trace-paths.h"
#include "widgets/common/message-dialog.h"
#include "widgets/paint/report/report.h"

#include <glib/gi18n.h>

typedef struct {
    TaktDocument *document; /* a copy */
    const TaktMethod *method;
    char *path; /* NULL to print */
    TaktPaper paper;
    TaktReport *report;
} Task;

static void free_task(gpointer data)
{
    g_autofree Task *task = data;
    g_object_unref(task->document);
    g_free(task->path);
    g_clear_pointer(&task->report, takt_report_free);
}

static gboolean solve(gpointer data, const TaktRun *control, GError **error)
{
    Task *task = data;
    g_autoptr(GPtrArray) variants = takt_variants_of(task->document, NULL);
    const TaktDesignVariant *baseline = variants->pdata[0];
    if (baseline->fault)
        return takt_fail(error, TAKT_ERROR_INVALID, "%s", baseline->fault->message);
    TaktRun run = takt_job_run_for(control, baseline->model);
    task->report = takt_report_solve(variants, task->method, &run, error);
    return task->report &&
           (!task->path || takt_report_save(task->report, task->paper, task->path, error));
}

/* The pages have margins of their own. Paper too small for them gets A4's, scaled down. */
static void on_begin_print(GtkPrintOperation *operation, GtkPrintContext *context)
{
    TaktPaper paper = {gtk_print_context_get_width(context), gtk_print_context_get_height(context)};
    if (MIN(paper.width, paper.height) < 0.9 * TAKT_PAPER_A4.width)
        paper = TAKT_PAPER_A4;
    TaktPages *pages = takt_report_lay_out(g_object_get_data(G_OBJECT(operation), "report"), paper);
    g_object_set_data_full(G_OBJECT(operation), "pages", pages, (GDestroyNotify)takt_pages_free);
    gtk_print_operation_set_n_pages(operation, (int)pages->surfaces->len);
}

static void on_draw_page(GtkPrintOperation *operation, GtkPrintContext *context, int page)
{
    const TaktPages *pages = g_object_get_data(G_OBJECT(operation), "pages");
    cairo_t *cr = gtk_print_context_get_cairo_context(context);
    double scale = MIN(gtk_print_context_get_width(context) / pages->paper_width,
                       gtk_print_context_get_height(context) / pages->paper_height);
    cairo_scale(cr, scale, scale);
    takt_pages_paint(pages, (guint)page, cr);
}

static void on_printed(GtkWindow *window, GtkPrintOperationResult result,
                       GtkPrintOperation *operation)
{
    g_autoptr(GError) error = NULL;
    if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
        gtk_print_operation_get_error(operation, &error);
    if (error)
        takt_message_show_error(window, _("Could Not Print the Report"), error);
}

/* Takes over the report. */
static void print(TaktWindow *self, TaktReport *report)
{
    g_autoptr(GtkPrintOperation) operation =
        g_object_new(GTK_TYPE_PRINT_OPERATION, "job-name", report->title, "unit", GTK_UNIT_POINTS,
                     "use-full-page", TRUE, "embed-page-setup", TRUE, "allow-async", TRUE, NULL);
    g_object_set_data_full(G_OBJECT(operation), "report", report, (GDestroyNotify)takt_report_free);
    g_signal_connect(operation, "begin-print", G_CALLBACK(on_begin_print), NULL);
    g_signal_connect(operation, "draw-page", G_CALLBACK(on_draw_page), NULL);
    g_signal_connect_object(operation, "done", G_CALLBACK(on_printed), self, G_CONNECT_SWAPPED);
    gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, GTK_WINDOW(self),
                            NULL);
}

static void on_solved(gpointer data, const GError *error, gpointer dialog)
{
    Task *task = data;
    TaktWindow *self = TAKT_WINDOW(gtk_window_get_transient_for(dialog));
    gtk_window_close(dialog);
    if (error) {
        takt_message_show_error(self, _("Could Not Make the Report"), error);
    } else if (task->path) {
        g_autofree char *name = g_filename_display_basename(task->path);
        g_autofree char *message = g_strdup_printf(_("The report was exported to “%s”."), name);
        takt_window_say(self, message);
    } else {
        print(self, g_steal_pointer(&task->report));
    }
}

/* The dialog owns the job, so closing it cancels that. */
static void start(TaktWindow *self, const char *path)
{
    Task *task = g_new(Task, 1);
    *task = (Task){.document = takt_document_copy(takt_window_get_document(self)),
                   .method = takt_workspace_get_method(self->workspace),
                   .path = g_strdup(path),
                   .paper = takt_paper_of_locale()};
    AdwMessageDialog *dialog = takt_message_new(self, _("Making the Report"), "");
    GtkWidget *bar = gtk_progress_bar_new();
    TaktJob *job = takt_job_new();
    g_object_set_data_full(G_OBJECT(dialog), "job", job, g_object_unref);
    g_object_bind_property(job, "progress", bar, "fraction", G_BINDING_DEFAULT);
    g_signal_connect_object(dialog, "unmap", G_CALLBACK(takt_job_cancel), job, G_CONNECT_SWAPPED);
    adw_message_dialog_set_extra_child(dialog, bar);
    takt_message_add(dialog, "close", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    gtk_window_present(GTK_WINDOW(dialog));
    takt_job_start(job, solve, on_solved, task, free_task, dialog);
}

static void export_report(TaktWindow *self, const char *path)
{
    g_autoptr(GError) error = NULL;
    if (takt_check_export_path(takt_window_get_document(self), path, &error))
        start(self, path);
    else
        takt_message_show_error(self, _("Could Not Make the Report"), error);
}

void takt_window_export_report(TaktWindow *self)
{
    takt_window_export(self, (TaktWindowExport){
                                 .title = _("Export Report"),
                                 .kind = _("PDF documents"),
                                 .patterns = "*.pdf",
                                 .ending = "report.pdf",
                                 .write = export_report,
                             });
}

void takt_window_print_report(TaktWindow *self)
{
    start(self, NULL);
}
