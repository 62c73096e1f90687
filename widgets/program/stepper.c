/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/program/stepper.h"

#include "solvers/pamela/simulation/machine.h"
#include "widgets/common/widget-utils.h"
#include "widgets/workspace/job.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_ROWS 100
#define ALL_EVENTS ((gint64)1 << 40)

/* A run, which belongs to the worker while that moves it on. A machine only goes forwards, so an
 * earlier event is reached by running a new one up to it. */
typedef struct {
    TaktDocument *document; /* a copy */
    TaktModel *model;
    TaktMachine *machine;
    guint64 wanted; /* events since the start */
    GError *fault;
} Run;

G_DECLARE_FINAL_TYPE(TaktStepper, takt_stepper, TAKT, STEPPER, GtkBox)

struct _TaktStepper {
    GtkBox parent_instance;
    TaktDocument *document;
    TaktProgramEditor *editor;
    TaktJob *job;
    Run *run;       /* NULL while the worker has it, and before the first */
    guint64 wanted; /* events since the start */
    GtkWidget *backward;
    GtkWidget *forward;
    GtkLabel *moment;
    GtkLabel *latest;
    GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(TaktStepper, takt_stepper, GTK_TYPE_BOX)

static void clear_run(Run *run)
{
    g_clear_pointer(&run->machine, takt_machine_free);
    g_clear_pointer(&run->model, takt_model_unref);
    g_clear_error(&run->fault);
    g_clear_object(&run->document);
}

static void free_run(gpointer run)
{
    clear_run(run);
    g_free(run);
}

static gboolean work(gpointer data, const TaktRun *control, GError **error)
{
    Run *run = data;
    if (!run->model && !(run->model = takt_job_evaluate(run->document, error)))
        return FALSE;
    if (run->machine && takt_machine_events(run->machine) > run->wanted)
        g_clear_pointer(&run->machine, takt_machine_free);
    if (!run->machine)
        run->machine = takt_machine_new(takt_model_program(run->model),
                                        &(TaktRun){.seed = run->model->seed}, 0);
    g_clear_error(&run->fault);
    takt_machine_set_cancellable(run->machine, control->cancellable);
    takt_machine_advance(run->machine, run->wanted - takt_machine_events(run->machine), INFINITY,
                         &run->fault);
    return TRUE;
}

static GtkWidget *row_new(const TaktStateRow *row)
{
    GtkBox *box = g_object_new(GTK_TYPE_BOX, "spacing", 8, NULL);
    GtkWidget *name = g_object_new(GTK_TYPE_LABEL, "label", row->name, "xalign", 0.0, "yalign", 0.0,
                                   "width-chars", 15, "max-width-chars", 15, "ellipsize",
                                   PANGO_ELLIPSIZE_MIDDLE, "tooltip-text", row->name, NULL);
    gtk_box_append(box, name);
    gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "label", row->state, "xalign", 0.0, "hexpand",
                                     TRUE, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                     "max-width-chars", 10, NULL));
    GtkWidget *item = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable",
                                   row->kind == TAKT_STATE_PROCESS, NULL);
    g_object_set_data(G_OBJECT(item), "offset", GUINT_TO_POINTER(row->offset));
    if (row->latest)
        gtk_widget_add_css_class(item, "latest");
    return item;
}

static GtkWidget *heading_new(TaktStateKind kind)
{
    static const char *const headings[] = {N_("Processes"), N_("Resources"), N_("Variables")};
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", _(headings[kind]), "xalign", 0.0,
                                    "margin-top", 8, NULL);
    gtk_widget_add_css_class(label, "heading");
    return g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", label, "activatable", FALSE, "focusable",
                        FALSE, NULL);
}

static void show_rows(TaktStepper *self, const TaktMachine *machine)
{
    takt_list_box_remove_all(self->list);
    g_autoptr(GArray) rows = machine ? takt_machine_describe(machine, MAX_ROWS) : NULL;
    for (guint i = 0; rows && i < rows->len; i++) {
        const TaktStateRow *row = &g_array_index(rows, TaktStateRow, i);
        if (i == 0 || row[-1].kind != row->kind)
            gtk_list_box_append(self->list, heading_new(row->kind));
        gtk_list_box_append(self->list, row_new(row));
    }
}

static void show_latest(TaktStepper *self, const Run *run, const GError *fault)
{
    g_auto(TaktStateRow) row = {0};
    if (run->machine && takt_machine_events(run->machine) > 0)
        row = takt_machine_describe_latest(run->machine);
    /* Translators: a process and its state, as in: main is delayed until 5. */
    g_autofree char *text = fault      ? takt_program_error_summary(fault->message)
                            : row.name ? g_strdup_printf(_("%s %s."), row.name, row.state)
                                       : g_strdup(_("Nothing has happened yet."));
    gtk_label_set_text(self->latest, text);
    takt_widget_set_css_class(self->latest, "error", fault != NULL);
    takt_program_editor_point_at(self->editor, row.name ? (int)row.offset : -1);
}

static void on_done(gpointer data, const GError *error, gpointer owner)
{
    TaktStepper *self = owner;
    Run *run = self->run = g_memdup2(data, sizeof(Run));
    *(Run *)data = (Run){0};
    self->wanted = run->machine ? takt_machine_events(run->machine) : 0;
    g_autofree char *moment = run->machine ? takt_machine_describe_time(run->machine)
                                           : g_strdup(_("The program cannot run"));
    gtk_label_set_text(self->moment, moment);
    gtk_widget_set_sensitive(self->backward, self->wanted > 0);
    gtk_widget_set_sensitive(self->forward, run->machine && !run->fault &&
                                                !takt_machine_is_finished(run->machine));
    show_latest(self, run, error ? error : run->fault);
    show_rows(self, run->machine);
}

static void go_to(TaktStepper *self, guint64 events)
{
    Run *run = self->run
                   ? g_steal_pointer(&self->run)
                   : g_memdup2(&(Run){.document = takt_document_copy(self->document)}, sizeof(Run));
    run->wanted = self->wanted = events;
    gtk_widget_set_sensitive(self->backward, events > 0);
    takt_job_start(self->job, work, on_done, run, free_run, self);
}

/* The action's parameter is the number of events, negative to go back. */
static void on_move(GtkWidget *widget, const char *action, GVariant *events)
{
    TaktStepper *self = TAKT_STEPPER(widget);
    go_to(self, MAX((gint64)self->wanted + g_variant_get_int32(events), 0));
}

static void on_restart(TaktStepper *self)
{
    go_to(self, 0);
}

static void on_finish(TaktStepper *self)
{
    gtk_label_set_text(self->moment, _("Running…"));
    go_to(self, self->wanted + ALL_EVENTS);
}

static void on_row_activated(TaktStepper *self, GObject *row)
{
    takt_program_editor_point_at(self->editor, GPOINTER_TO_INT(g_object_get_data(row, "offset")));
}

static void on_document_changed(TaktStepper *self, TaktChange change)
{
    if (!(change & TAKT_CHANGE_VALUES) || !self->document)
        return;
    g_clear_pointer(&self->run, free_run);
    self->wanted = 0;
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        go_to(self, 0);
}

static void takt_stepper_map(GtkWidget *widget)
{
    TaktStepper *self = TAKT_STEPPER(widget);
    GTK_WIDGET_CLASS(takt_stepper_parent_class)->map(widget);
    go_to(self, self->wanted);
}

static void takt_stepper_unmap(GtkWidget *widget)
{
    TaktStepper *self = TAKT_STEPPER(widget);
    if (self->job) {
        takt_job_cancel(self->job);
        takt_program_editor_point_at(self->editor, -1);
    }
    GTK_WIDGET_CLASS(takt_stepper_parent_class)->unmap(widget);
}

static void takt_stepper_dispose(GObject *object)
{
    TaktStepper *self = TAKT_STEPPER(object);
    g_clear_object(&self->job);
    g_clear_object(&self->document);
    g_clear_object(&self->editor);
    g_clear_pointer(&self->run, free_run);
    G_OBJECT_CLASS(takt_stepper_parent_class)->dispose(object);
}

static void takt_stepper_class_init(TaktStepperClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_stepper_dispose;
    widget_class->map = takt_stepper_map;
    widget_class->unmap = takt_stepper_unmap;
    gtk_widget_class_install_action(widget_class, "stepper.move", "i", on_move);

    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "stepper.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktStepper, backward);
    gtk_widget_class_bind_template_child(widget_class, TaktStepper, forward);
    gtk_widget_class_bind_template_child(widget_class, TaktStepper, moment);
    gtk_widget_class_bind_template_child(widget_class, TaktStepper, latest);
    gtk_widget_class_bind_template_child(widget_class, TaktStepper, list);
    gtk_widget_class_bind_template_callback(widget_class, on_restart);
    gtk_widget_class_bind_template_callback(widget_class, on_finish);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void takt_stepper_init(TaktStepper *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->job = takt_job_new();
}

GtkWidget *takt_stepper_new(TaktDocument *document, TaktProgramEditor *editor)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);
    g_return_val_if_fail(TAKT_IS_PROGRAM_EDITOR(editor), NULL);

    TaktStepper *self = g_object_new(takt_stepper_get_type(), NULL);
    self->document = g_object_ref(document);
    self->editor = g_object_ref(editor);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_document_changed), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
