/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/import/table-dialog.h"

#include "model/import/record.h"
#include "widgets/common/messages.h"
#include "widgets/common/widget-utils.h"
#include "widgets/import/table-parts.h"
#include "widgets/import/table-task.h"

#include <glib/gi18n.h>

/* With more columns of numbers than this, none is ticked at first. */
#define FEW_COLUMNS 6
#define MAX_EVENT_WORDS 50

/* In the order of TaktLogColumns. */
enum {
    ITEM,
    STATION,
    EVENT,
    TIMESTAMP,
    ENTRY,
    EXIT,
    N_LOG_FIELDS
};

G_DECLARE_FINAL_TYPE(TaktTableDialog, takt_table_dialog, TAKT, TABLE_DIALOG, AdwWindow)

struct _TaktTableDialog {
    AdwWindow parent_instance;
    GtkWidget *parent;
    TaktWorkspace *workspace; /* or NULL */
    TaktTableCreated created;
    TaktTable *table;
    TaktJob *job;
    TaktImport *import; /* of the present choices, or NULL */
    GStrv stations;     /* of the log, as offered */
    TaktField *kind, *times, *unit, *decimal, *log[N_LOG_FIELDS];
    TaktFilterList *filters;
    TaktPickList *picks;
    GtkWidget *settings_row, *log_row, *preview, *status, *accept;
};

G_DEFINE_FINAL_TYPE(TaktTableDialog, takt_table_dialog, ADW_TYPE_WINDOW)

static gboolean is_log(TaktTableDialog *self)
{
    return g_str_equal(takt_field_get(self->kind), "log");
}

static void show_status(TaktTableDialog *self, const char *text, gboolean wrong)
{
    gtk_label_set_text(GTK_LABEL(self->status), text);
    takt_widget_set_css_class(self->status, "error", wrong);
}

/* The dialog's title names the file already. */
static char *reword(TaktTableDialog *self, const GError *error)
{
    g_autofree char *path = g_filename_display_name(self->table->path);
    const char *rest =
        error->message + (g_str_has_prefix(error->message, path) ? strlen(path) + 1 : 0);
    g_autofree char *placed = rest > error->message && g_ascii_isdigit(*rest)
                                  ? g_strdup_printf(_("Line %s"), rest)
                                  : g_strdup(rest);
    return takt_sentence_from(g_strchug(placed));
}

static void update(gpointer data);

static void on_done(gpointer data, const GError *error, gpointer owner)
{
    TaktTableDialog *self = owner;
    TaktTableTask *task = data;
    const char *const *found = (const char *const *)task->stations;
    if (found && !(self->stations && g_strv_equal(found, (const char *const *)self->stations))) {
        g_strfreev(self->stations);
        self->stations = g_steal_pointer(&task->stations);
        takt_pick_list_offer(self->picks, found, found, TRUE);
        if (task->names) {
            update(self);
            return;
        }
    }
    self->import = g_steal_pointer(&task->import);
    g_autofree char *text = error          ? reword(self, error)
                            : self->import ? takt_messages_join(self->import->notes, "• ")
                                           : NULL;
    show_status(self,
                text ? text : _("Tick what should become a station, in the order of the pipeline."),
                error != NULL);
    gtk_widget_set_sensitive(self->accept, self->import != NULL);
}

static GStrv gather_clauses(TaktTableDialog *self)
{
    g_autoptr(GStrvBuilder) clauses = g_strv_builder_new();
    takt_filter_list_add_clauses(self->filters, clauses);
    const char *overrides[] = {takt_field_get(self->unit), takt_field_get(self->decimal)};
    for (guint i = 0; i < G_N_ELEMENTS(overrides); i++)
        if (*overrides[i])
            g_strv_builder_add(clauses, overrides[i]);
    return g_strv_builder_end(clauses);
}

static void show_preview(TaktTableDialog *self, const TaktTableTask *task)
{
    const char *log[] = {takt_field_get(self->log[ITEM]), takt_field_get(self->log[STATION]),
                         takt_field_get(self->log[EVENT]), takt_field_get(self->log[TIMESTAMP]),
                         NULL};
    g_autoptr(TaktQuery) query = takt_query_new(NULL, (const char *const *)task->clauses, NULL);
    gtk_scrolled_window_set_child(
        GTK_SCROLLED_WINDOW(self->preview),
        takt_table_preview_new(self->table, query,
                               task->log ? log : (const char *const *)task->names));
}

static void update(gpointer data)
{
    TaktTableDialog *self = data;
    TaktTableTask *task = g_new0(TaktTableTask, 1);
    task->path = g_strdup(self->table->path);
    task->clauses = gather_clauses(self);
    task->sample = g_str_equal(takt_field_get(self->times), "sample");
    if (self->workspace)
        task->time_unit = g_strdup(
            takt_document_get_traces(takt_workspace_get_document(self->workspace)).time_unit);
    if (!is_log(self) || takt_pick_list_is_edited(self->picks))
        task->names = takt_pick_list_get(self->picks);
    task->log = is_log(self) ? g_new0(char *, N_LOG_FIELDS + 1) : NULL;
    for (guint i = 0; task->log && i < N_LOG_FIELDS; i++)
        task->log[i] = g_strdup(takt_field_get(self->log[i]));

    show_preview(self, task);
    show_status(self, _("Reading…"), FALSE);
    g_clear_pointer(&self->import, takt_import_free);
    gtk_widget_set_sensitive(self->accept, FALSE);
    takt_job_start(self->job, takt_table_task_run, on_done, task, takt_table_task_free, self);
}

static void offer_columns(TaktTableDialog *self)
{
    const TaktTable *table = self->table;
    g_auto(GStrv) keys = g_new0(char *, table->n_columns + 1),
                  titles = g_new0(char *, table->n_columns + 1);
    guint count = 0;
    for (guint i = 0; i < table->n_columns; i++) {
        if (table->headings[i].numbers) {
            keys[count] = takt_table_reference(table, i);
            titles[count++] = takt_table_title(table, i);
        }
    }
    takt_pick_list_offer(self->picks, (const char *const *)keys, (const char *const *)titles,
                         count <= FEW_COLUMNS);
}

static void on_kind_changed(TaktTableDialog *self)
{
    gtk_widget_set_visible(self->log_row, is_log(self));
    takt_field_load(self->times, is_log(self) ? "sample" : "trace");
    g_clear_pointer(&self->stations, g_strfreev);
    if (is_log(self))
        takt_pick_list_offer(self->picks, (const char *[]){NULL}, NULL, FALSE);
    else
        offer_columns(self);
    update(self);
}

static void load_events(TaktTableDialog *self)
{
    const char *event = takt_field_get(self->log[EVENT]);
    guint column = 0;
    gboolean known = *event && takt_table_find(self->table, event, &column, NULL);
    g_auto(TaktLogGuess) guess = {{NULL}};
    takt_log_guess(self->table, &(TaktLogColumns){.event = event}, &guess);
    g_auto(GStrv) words = takt_table_head_values(self->table, column);
    const char *keys[MAX_EVENT_WORDS + 2] = {""}, *titles[MAX_EVENT_WORDS + 2] = {_("Choose…")};
    for (guint i = 0; known && words[i] && i < MAX_EVENT_WORDS; i++)
        keys[i + 1] = titles[i + 1] = words[i];
    for (guint i = ENTRY; i <= EXIT; i++) {
        const char *word = i == ENTRY ? guess.columns.entry : guess.columns.exit;
        takt_field_set_choices(self->log[i], keys, titles);
        takt_field_load(self->log[i], word && g_strv_contains(keys, word) ? word : "");
    }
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
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, settings_row);
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, log_row);
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, filters);
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, picks);
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, preview);
    gtk_widget_class_bind_template_child(widget_class, TaktTableDialog, status);
    gtk_widget_class_bind_template_callback(widget_class, accept);
    gtk_widget_class_bind_template_callback(widget_class, update);
}

static void takt_table_dialog_init(TaktTableDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->job = takt_job_new();
}

/* Starts at the first of `keys`, if there are any. */
static TaktField *add_choice(GtkWidget *row, const char *name, const char *caption,
                             const char *const *keys, const char *const *titles)
{
    TaktField *field = takt_field_new_choice(name, NULL);
    takt_field_set_caption(field, caption);
    if (keys) {
        takt_field_set_choices(field, keys, titles);
        takt_field_load(field, keys[0]);
    }
    gtk_box_append(GTK_BOX(row), GTK_WIDGET(field));
    return field;
}

static void add_setting_fields(TaktTableDialog *self)
{
    GtkWidget *row = self->settings_row;
    g_autoptr(GPtrArray) keys = g_ptr_array_new_null_terminated(8, g_free, TRUE),
                         symbols = g_ptr_array_new_null_terminated(8, NULL, TRUE);
    g_ptr_array_add(keys, g_strdup(""));
    g_ptr_array_add(symbols, _("As the file says"));
    for (const TaktTimeUnit *unit = takt_time_units(); unit->symbol; unit++) {
        g_ptr_array_add(keys, g_strconcat("unit ", unit->symbol, NULL));
        g_ptr_array_add(symbols, (char *)unit->symbol);
    }
    self->kind =
        add_choice(row, "kind", _("The table holds"), (const char *[]){"columns", "log", NULL},
                   (const char *[]){_("Columns of times"), _("An event log"), NULL});
    self->times =
        add_choice(row, "times", _("Use the times"), (const char *[]){"trace", "sample", NULL},
                   (const char *[]){_("In order"), _("Drawn at random"), NULL});
    self->unit = add_choice(row, "unit", _("Unit of the numbers"), (const char *const *)keys->pdata,
                            (const char *const *)symbols->pdata);
    self->decimal =
        add_choice(row, "decimal", _("Decimal mark"),
                   (const char *[]){"", "decimal point", "decimal comma", NULL},
                   (const char *[]){_("As the file shows"), _("Point"), _("Comma"), NULL});
    g_signal_connect_swapped(self->kind, "changed", G_CALLBACK(on_kind_changed), self);
    TaktField *others[] = {self->times, self->unit, self->decimal};
    for (guint i = 0; i < G_N_ELEMENTS(others); i++)
        g_signal_connect_swapped(others[i], "changed", G_CALLBACK(update), self);
}

static void add_log_fields(TaktTableDialog *self)
{
    static const char *const names[] = {"item", "station", "event", "timestamp", "entry", "exit"};
    const char *captions[] = {_("Item"),      _("Station"),  _("Event"),
                              _("Timestamp"), _("Entry is"), _("Exit is")};
    g_auto(TaktLogGuess) guess = {{NULL}};
    takt_field_load(self->kind, takt_log_guess(self->table, NULL, &guess) ? "log" : "columns");
    const char *guessed[] = {guess.columns.item, guess.columns.station, guess.columns.event,
                             guess.columns.timestamp};
    GtkWidget *row = self->log_row;
    for (guint i = 0; i < N_LOG_FIELDS; i++) {
        self->log[i] = add_choice(row, names[i], captions[i], NULL, NULL);
        if (i < ENTRY)
            takt_column_field_load(self->log[i], self->table, guessed[i] ? guessed[i] : "");
        if (i == EVENT)
            g_signal_connect_swapped(self->log[i], "changed", G_CALLBACK(load_events), self);
        g_signal_connect_swapped(self->log[i], "changed", G_CALLBACK(update), self);
    }
    load_events(self);
}

void takt_table_dialog_open(GtkWidget *parent, TaktTable *table, TaktWorkspace *workspace,
                            TaktTableCreated created)
{
    g_return_if_fail(GTK_IS_WIDGET(parent));
    g_return_if_fail(table != NULL);

    TaktTableDialog *self = g_object_new(takt_table_dialog_get_type(), NULL);
    self->parent = g_object_ref(parent);
    self->table = table;
    self->created = created;
    g_set_object(&self->workspace, workspace);
    add_setting_fields(self);
    add_log_fields(self);
    takt_filter_list_set_table(self->filters, table);
    gtk_button_set_label(GTK_BUTTON(self->accept),
                         workspace ? _("_Add Stations") : _("C_reate Pipeline"));
    on_kind_changed(self);
    g_autofree char *name = g_filename_display_basename(table->path);
    g_autofree char *title = g_strdup_printf(_("Import “%s”"), name);
    gtk_window_set_title(GTK_WINDOW(self), title);
    gtk_window_set_transient_for(GTK_WINDOW(self), GTK_WINDOW(gtk_widget_get_root(parent)));
    gtk_window_present(GTK_WINDOW(self));
}
