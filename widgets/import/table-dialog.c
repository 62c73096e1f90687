/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/import/table-dialog.h"

#include "model/import/record.h"
#include "widgets/common/messages.h"
#include "widgets/common/widget-utils.h"
#include "widgets/import/log-fields.h"
#include "widgets/import/reproduction-view.h"
#include "widgets/import/table-fields.h"
#include "widgets/import/table-parts.h"
#include "widgets/import/table-task.h"

#include <glib/gi18n.h>

G_DECLARE_FINAL_TYPE(TaktTableDialog, takt_table_dialog, TAKT, TABLE_DIALOG, AdwWindow)

struct _TaktTableDialog {
    AdwWindow parent_instance;
    GtkWidget *parent;
    TaktWorkspace *workspace; /* or NULL */
    TaktTableCreated created;
    char *path;
    TaktTable *table; /* NULL for a log in another format */
    TaktJob *job;
    TaktImport *import; /* of the present choices, or NULL */
    GStrv stations;     /* of the log, as offered */
    TaktTablePlan plan;
    GHashTable *figures; /* of the stations on offer, or NULL */
    char *surveyed;      /* the choices that those are for */
    TaktTableFields fields;
    TaktLogFields *log;
    TaktField *item; /* of a log that is no table, if it offers a choice; or NULL */
    TaktFilterList *filters;
    TaktPickList *picks;
    GtkWidget *settings_row, *log_row, *name_row, *preview_title, *preview, *comparison, *status,
        *accept, *cancel;
};

G_DEFINE_FINAL_TYPE(TaktTableDialog, takt_table_dialog, ADW_TYPE_WINDOW)

static void show_status(TaktTableDialog *self, const char *text, gboolean wrong)
{
    gtk_label_set_text(GTK_LABEL(self->status), text);
    takt_widget_set_css_class(self->status, "error", wrong);
}

/* The dialog's title names the file already. */
static char *reword(TaktTableDialog *self, const GError *error)
{
    g_autofree char *path = g_filename_display_name(self->path);
    const char *rest =
        error->message + (g_str_has_prefix(error->message, path) ? strlen(path) + 1 : 0);
    g_autofree char *placed = rest > error->message && g_ascii_isdigit(*rest)
                                  ? g_strdup_printf(_("Line %s"), rest)
                                  : g_strdup(rest);
    return takt_sentence_from(g_strchug(placed));
}

static void update(gpointer data);
static void on_sheet_changed(TaktTableDialog *self);

/* A log with other stations than before is offered afresh. Returns whether the ticks that the task
 * went by still stand. */
static gboolean offer_stations(TaktTableDialog *self, TaktTableTask *task)
{
    const char *const *found = (const char *const *)task->stations;
    gboolean is_same =
        found && self->stations && g_strv_length(self->stations) == g_strv_length(task->stations);
    for (guint i = 0;
         is_same && task->names && i < MIN(g_strv_length(self->stations), TAKT_LOG_MAX_STATIONS);
         i++)
        is_same = g_strv_contains(found, self->stations[i]);
    gboolean stands = !found || (task->names && (is_same || !self->table));
    /* The log has its own order, whatever that of the ticks. */
    if (stands && task->discovery)
        takt_pick_list_suggest(self->picks, (const char *const *)task->discovery->stations);
    if (stands)
        return TRUE;
    g_strfreev(self->stations);
    self->stations = g_steal_pointer(&task->stations);
    takt_pick_list_offer(self->picks, found, found, task->named != NULL);
    if (task->discovery)
        takt_pick_list_suggest(self->picks, (const char *const *)task->discovery->stations);
    return !task->names;
}

static void on_item_changed(TaktTableDialog *self)
{
    takt_pick_list_offer(self->picks, (const char *[]){NULL}, NULL, FALSE);
    update(self);
}

static void offer_items(TaktTableDialog *self, const GPtrArray *keys)
{
    if (self->item || !keys || keys->len == 0)
        return;
    self->item = takt_item_field_new(keys);
    gtk_box_append(GTK_BOX(self->log_row), GTK_WIDGET(self->item));
    gtk_widget_set_visible(self->log_row, TRUE);
    g_signal_connect_swapped(self->item, "changed", G_CALLBACK(on_item_changed), self);
}

static void show_comparison(TaktTableDialog *self, const TaktDiscovery *discovery)
{
    gboolean has_any = discovery && (discovery->reproduction || discovery->failure);
    gtk_widget_set_visible(self->comparison, has_any || !self->table);
    GtkWidget *view =
        has_any ? takt_reproduction_view_new(discovery->reproduction, discovery->failure) : NULL;
    if (view)
        g_object_set(view, "margin-start", 12, "margin-end", 12, "margin-top", 6, "margin-bottom",
                     6, NULL);
    gtk_scrolled_window_set_child(GTK_SCROLLED_WINDOW(self->comparison), view);
}

static void on_done(gpointer data, const GError *error, gpointer owner)
{
    TaktTableDialog *self = owner;
    TaktTableTask *task = data;
    if (task->survey) {
        g_clear_pointer(&self->figures, g_hash_table_unref);
        self->figures = g_steal_pointer(&task->figures);
    }
    offer_items(self, task->keys);
    if (!offer_stations(self, task)) {
        update(self);
        return;
    }
    if (self->figures && !takt_table_fields_hold_log(&self->fields))
        takt_pick_list_show_figures(self->picks, self->figures);
    show_comparison(self, task->discovery);
    self->import = g_steal_pointer(&task->import);
    g_autofree char *text = error          ? reword(self, error)
                            : self->import ? takt_messages_join(self->import->notes, "• ")
                                           : NULL;
    show_status(self,
                text ? text : _("Tick what should become a station, in the order of the pipeline."),
                error != NULL);
    gtk_widget_set_sensitive(self->accept, self->import != NULL);
    /* The dialog opens with the focus on Cancel, where Enter would discard the preview. */
    if (self->import && gtk_widget_is_focus(self->cancel))
        gtk_widget_grab_focus(self->accept);
}

static GStrv gather_clauses(TaktTableDialog *self)
{
    g_autoptr(GStrvBuilder) clauses = g_strv_builder_new();
    takt_filter_list_add_clauses(self->filters, clauses);
    takt_table_fields_add_clauses(&self->fields, clauses);
    return g_strv_builder_end(clauses);
}

/* A tick changes no figure, so only other choices need another survey. */
static void plan_survey(TaktTableDialog *self, TaktTableTask *task)
{
    g_autofree char *clauses = g_strjoinv("\n", task->clauses);
    g_autofree char *before = g_steal_pointer(&self->surveyed);
    self->surveyed = g_strjoin("\n", clauses, task->named ? task->named[0] : NULL,
                               task->named ? task->named[1] : NULL, NULL);
    if (g_strcmp0(before, self->surveyed) != 0)
        g_clear_pointer(&self->figures, g_hash_table_unref);
    task->survey = self->figures == NULL;
}

static void show_preview(TaktTableDialog *self, const TaktTableTask *task)
{
    g_auto(GStrv) log = takt_log_fields_get_columns(self->log);
    g_autoptr(TaktQuery) query = takt_query_new(NULL, (const char *const *)task->clauses, NULL);
    gtk_scrolled_window_set_child(
        GTK_SCROLLED_WINDOW(self->preview),
        takt_table_preview_new(self->table, query,
                               (const char *const *)(task->log     ? log
                                                     : task->named ? task->named
                                                                   : task->names)));
}

static void start_task(TaktTableDialog *self, TaktTableTask *task, TaktJobWork run,
                       TaktJobDone done)
{
    show_status(self, _("Reading…"), FALSE);
    g_clear_pointer(&self->import, takt_import_free);
    gtk_widget_set_sensitive(self->accept, FALSE);
    takt_job_start(self->job, run, done, task, takt_table_task_free, self);
}

static void update(gpointer data)
{
    TaktTableDialog *self = data;
    if (self->table && *takt_field_get(self->fields.sheet) &&
        !g_str_equal(takt_field_get(self->fields.sheet), self->table->sheets[self->table->sheet])) {
        on_sheet_changed(self);
        return;
    }
    TaktTableTask *task = g_new0(TaktTableTask, 1);
    task->path = g_strdup(self->path);
    if (self->workspace)
        task->time_unit = g_strdup(
            takt_document_get_traces(takt_workspace_get_document(self->workspace)).time_unit);
    if (takt_table_fields_hold(&self->fields, "columns") || takt_pick_list_is_edited(self->picks))
        task->names = takt_pick_list_get(self->picks);
    if (self->item && *takt_field_get(self->item))
        task->item = g_strdup(takt_field_get(self->item));
    if (self->table) {
        const char *times = takt_field_get(self->fields.times);
        task->is_table = TRUE;
        task->clauses = gather_clauses(self);
        task->function = *times ? g_intern_string(times) : NULL;
        task->log =
            takt_table_fields_hold_log(&self->fields) ? takt_log_fields_get(self->log) : NULL;
        task->layout = takt_table_fields_get_layout(&self->fields);
        if (takt_table_fields_hold(&self->fields, "names"))
            task->named =
                g_strdupv((GStrv)(const char *[]){takt_field_get(self->fields.name_column),
                                                  takt_field_get(self->fields.time_column), NULL});
        plan_survey(self, task);
        show_preview(self, task);
    }
    start_task(self, task, takt_table_task_run, on_done);
}

static void on_kind_changed(TaktTableDialog *self)
{
    gtk_widget_set_visible(self->log_row,
                           takt_table_fields_hold_log(&self->fields) &&
                               takt_table_fields_get_layout(&self->fields) != TAKT_LOG_NEXTFLOW);
    takt_log_fields_show(self->log, takt_table_fields_get_layout(&self->fields));
    gtk_widget_set_visible(self->name_row, takt_table_fields_hold(&self->fields, "names"));
    takt_table_fields_offer_times(&self->fields);
    g_clear_pointer(&self->stations, g_strfreev);
    if (!takt_table_fields_hold(&self->fields, "columns"))
        takt_pick_list_offer(self->picks, (const char *[]){NULL}, NULL, FALSE);
    else
        takt_pick_list_offer_columns(self->picks, self->table, &self->plan);
    update(self);
}

static void accept(TaktTableDialog *self)
{
    if (!self->import)
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) added = NULL;
    if (self->workspace)
        added = takt_table_import_merge(self->import, takt_workspace_get_document(self->workspace),
                                        &error);
    if (error) {
        show_status(self, error->message, TRUE);
        return;
    }
    if (added) {
        takt_selection_set(takt_workspace_get_selection(self->workspace), added);
        takt_workspace_request_reveal(self->workspace, added->pdata[0]);
    }
    takt_import_record(self->import);
    g_autoptr(TaktDocument) document = added ? NULL : g_object_ref(self->import->document);
    g_autoptr(GtkWidget) parent = g_object_ref(self->parent);
    TaktTableCreated created = self->created;
    gtk_window_destroy(GTK_WINDOW(self));
    if (document)
        created(parent, document);
}

static void takt_table_dialog_dispose(GObject *object)
{
    TaktTableDialog *self = TAKT_TABLE_DIALOG(object);
    if (self->job)
        takt_job_cancel(self->job);
    g_clear_object(&self->job);
    g_clear_object(&self->parent);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(takt_table_dialog_parent_class)->dispose(object);
    g_clear_pointer(&self->table, takt_table_free);
    g_clear_pointer(&self->path, g_free);
    takt_table_plan_clear(&self->plan);
    g_clear_pointer(&self->figures, g_hash_table_unref);
    g_clear_pointer(&self->surveyed, g_free);
    g_clear_pointer(&self->import, takt_import_free);
    g_clear_pointer(&self->stations, g_strfreev);
}

static void takt_table_dialog_class_init(TaktTableDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_table_dialog_dispose;
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);

    g_type_ensure(TAKT_TYPE_FILTER_LIST);
    g_type_ensure(TAKT_TYPE_PICK_LIST);
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "table-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, accept);
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, cancel);
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, settings_row);
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, log_row);
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, name_row);
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, filters);
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, picks);
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, preview);
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, preview_title);
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, comparison);
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, status);
    gtk_widget_class_bind_template_callback(widget_class, accept);
    gtk_widget_class_bind_template_callback(widget_class, update);
}

static void takt_table_dialog_init(TaktTableDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->job = takt_job_new();
}

/* Takes the table, and starts every choice about its columns afresh. */
static void show_table(TaktTableDialog *self, TaktTable *table)
{
    g_autoptr(TaktTable) before = self->table;
    self->table = table;
    takt_table_plan_clear(&self->plan);
    takt_table_plan(table, NULL, &self->plan);
    g_auto(TaktLogGuess) guess = {{NULL}};
    gboolean is_log = takt_log_guess(table, NULL, &guess);
    takt_table_fields_load(&self->fields, table, &self->plan, is_log, guess.layout);
    takt_box_remove_all(GTK_BOX(self->log_row));
    self->log = takt_log_fields_new(self->log_row, table, &guess, G_CALLBACK(update), self);
    takt_filter_list_set_table(self->filters, table);
    on_kind_changed(self);
}

static void on_sheet_read(gpointer data, const GError *error, gpointer owner)
{
    TaktTableDialog *self = owner;
    if (!error) {
        show_table(self, g_steal_pointer(&((TaktTableTask *)data)->table));
        return;
    }
    g_autofree char *text = reword(self, error);
    show_status(self, text, TRUE);
}

static void on_sheet_changed(TaktTableDialog *self)
{
    TaktTableTask *task = g_new0(TaktTableTask, 1);
    task->path = g_strdup(self->path);
    task->clauses = gather_clauses(self);
    takt_pick_list_offer(self->picks, (const char *[]){NULL}, NULL, FALSE);
    gtk_scrolled_window_set_child(GTK_SCROLLED_WINDOW(self->preview), NULL);
    start_task(self, task, takt_table_task_open, on_sheet_read);
}

static TaktTableDialog *dialog_new(GtkWidget *parent, const char *path, TaktWorkspace *workspace,
                                   TaktTableCreated created)
{
    TaktTableDialog *self = g_object_new(takt_table_dialog_get_type(), NULL);
    self->parent = g_object_ref(parent);
    self->path = g_strdup(path);
    self->created = created;
    g_set_object(&self->workspace, workspace);
    gtk_button_set_label(GTK_BUTTON(self->accept),
                         workspace ? _("_Add Stations") : _("C_reate Pipeline"));
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *title = g_strdup_printf(_("Import “%s”"), name);
    gtk_window_set_title(GTK_WINDOW(self), title);
    gtk_window_set_transient_for(GTK_WINDOW(self), GTK_WINDOW(gtk_widget_get_root(parent)));
    return self;
}

void takt_log_dialog_open(GtkWidget *parent, const char *path, TaktWorkspace *workspace,
                          TaktTableCreated created)
{
    g_return_if_fail(GTK_IS_WIDGET(parent));
    g_return_if_fail(path != NULL);

    TaktTableDialog *self = dialog_new(parent, path, workspace, created);
    GtkWidget *of_tables[] = {self->settings_row, self->log_row, GTK_WIDGET(self->filters),
                              self->preview};
    for (guint i = 0; i < G_N_ELEMENTS(of_tables); i++)
        gtk_widget_set_visible(of_tables[i], FALSE);
    gtk_label_set_text(GTK_LABEL(self->preview_title), _("Log and Model"));
    show_comparison(self, NULL);
    update(self);
    gtk_window_present(GTK_WINDOW(self));
}

void takt_table_dialog_open(GtkWidget *parent, TaktTable *table, TaktWorkspace *workspace,
                            TaktTableCreated created)
{
    g_return_if_fail(GTK_IS_WIDGET(parent));
    g_return_if_fail(table != NULL);

    TaktTableDialog *self = dialog_new(parent, table->path, workspace, created);
    takt_table_fields_add(&self->fields, self->settings_row, self->name_row, G_CALLBACK(update),
                          self);
    g_signal_connect_swapped(self->fields.kind, "changed", G_CALLBACK(on_kind_changed), self);
    g_signal_connect_swapped(self->fields.sheet, "changed", G_CALLBACK(on_sheet_changed), self);
    show_table(self, table);
    gtk_window_present(GTK_WINDOW(self));
}
