/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/program/analysis.h"

#include "solvers/pamela/bound/bound.h"
#include "solvers/pamela/simulation/simulation.h"
#include "solvers/pamela/symbolic/formula.h"
#include "widgets/chart/chart.h"
#include "widgets/common/auto-solver.h"
#include "widgets/common/messages.h"
#include "widgets/common/widget-utils.h"
#include "widgets/program/analysis-plots.h"

#include <glib/gi18n.h>

typedef struct {
    TaktDocument *document; /* a copy */
    gboolean rough;         /* without the simulation */
    TaktModel *model;
    TaktFormula *formula;
    TaktResult *bound;
    TaktResult *simulation;
    GError *no_formula;
    GError *no_simulation;
} Task;

G_DECLARE_FINAL_TYPE(TaktAnalysis, takt_analysis, TAKT, ANALYSIS, GtkBox)

struct _TaktAnalysis {
    GtkBox parent_instance;
    TaktWorkspace *workspace;
    TaktAutoSolver *auto_solver;
    GtkWidget *scroller;
    GtkWidget *content;
    GtkWidget *copy_buttons;
    GtkLabel *formula;
    GtkLabel *validity;
    GtkLabel *comparison;
    GtkLabel *demand_heading;
    GtkWidget *bounds_chart;
    GtkWidget *demand_chart;
    char *texts[2]; /* of the formula: plain, and LaTeX */
};

G_DEFINE_FINAL_TYPE(TaktAnalysis, takt_analysis, GTK_TYPE_BOX)

static void free_task(gpointer data)
{
    Task *task = data;
    g_clear_pointer(&task->formula, takt_formula_free);
    g_clear_pointer(&task->bound, takt_result_unref);
    g_clear_pointer(&task->simulation, takt_result_unref);
    g_clear_pointer(&task->model, takt_model_unref);
    g_clear_error(&task->no_formula);
    g_clear_error(&task->no_simulation);
    g_object_unref(task->document);
    g_free(task);
}

static gpointer prepare(gpointer owner, gboolean rough)
{
    TaktAnalysis *self = owner;
    return g_memdup2(
        &(Task){.document = takt_document_copy(takt_workspace_get_document(self->workspace)),
                .rough = rough},
        sizeof(Task));
}

static gboolean work(gpointer data, const TaktRun *control, GError **error)
{
    Task *task = data;
    task->model = takt_job_evaluate(task->document, error);
    if (!task->model)
        return FALSE;
    TaktRun run = takt_job_run_for(control, task->model);
    task->bound = takt_solve(&takt_program_bound_method, task->model, &run, &task->no_formula);
    if (task->bound)
        task->formula =
            takt_formula_new(takt_model_program(task->model), run.cancellable, &task->no_formula);
    if (!task->rough)
        task->simulation =
            takt_solve(&takt_program_simulation_method, task->model, &run, &task->no_simulation);
    return takt_run_continues(&run, error);
}

static void show_fault(GtkLabel *label, const GError *error)
{
    g_autofree char *summary = takt_program_error_summary(error->message);
    g_autofree char *text = takt_sentence_from(summary);
    takt_label_set_or_hide(label, text);
}

static void show_formula(TaktAnalysis *self, const Task *task)
{
    for (gboolean latex = FALSE; latex <= TRUE; latex++) {
        g_free(self->texts[latex]);
        self->texts[latex] =
            task->formula
                ? g_strdup(takt_formula_text(task->formula, TAKT_FORMULA_LOWER_BOUND, latex))
                : NULL;
    }
    g_autofree char *validity =
        task->formula ? takt_formula_describe_validity(task->formula) : NULL;
    takt_label_set_or_hide(self->formula, self->texts[FALSE]);
    g_autoptr(GString) neat = g_string_new(validity);
    g_string_replace(neat, " >= ", "\u00a0≥\u00a0", 0);
    g_string_replace(neat, " <= ", "\u00a0≤\u00a0", 0);
    g_string_replace(neat, " == ", "\u00a0=\u00a0", 0);
    takt_label_set_or_hide(self->validity, validity ? neat->str : NULL);
    if (task->no_formula)
        show_fault(self->validity, task->no_formula);
    gtk_widget_set_sensitive(self->copy_buttons, task->formula != NULL);
}

static char *compare(const Task *task)
{
    if (!task->simulation)
        return g_strdup(_("Simulating…"));
    TaktValue makespan = takt_result_find(task->simulation, "makespan")->value;
    g_autofree char *time = takt_value_text(makespan, TAKT_UNIT_TIME, task->model->time_unit);
    double bound = task->bound ? takt_result_value(task->bound, "lower_bound") : 0;
    if (!(bound > 0 && makespan.value > 0))
        return g_strdup_printf(_("The simulation takes %s."), time);
    return g_strdup_printf(_("The simulation takes %s; the bound is %.1f%% of that."), time,
                           100 * bound / makespan.value);
}

/* Takes over `plot`. */
static void show_plot(GtkWidget *chart, TaktPlot *plot)
{
    takt_chart_set_plot(TAKT_CHART(chart), plot);
    gtk_widget_set_visible(chart, plot != NULL);
    g_clear_pointer(&plot, takt_plot_unref);
}

/* While the text has a fault, which the editor tells, what was last known stays, faintly. */
static gboolean show(gpointer data, const GError *error, gpointer owner)
{
    TaktAnalysis *self = owner;
    const Task *task = data;
    gtk_widget_set_opacity(self->content, error ? 0.45 : 1);
    if (error) {
        gtk_label_set_text(self->comparison, _("These are from before the fault in the program."));
        return FALSE;
    }
    show_formula(self, task);
    g_autofree char *comparison = compare(task);
    takt_label_set_or_hide(self->comparison, comparison);
    if (task->no_simulation)
        show_fault(self->comparison, task->no_simulation);
    show_plot(self->bounds_chart,
              takt_plot_bounds(task->bound, task->simulation, task->model->time_unit));
    show_plot(self->demand_chart,
              takt_plot_demands(task->bound, task->simulation, task->model->time_unit));
    const char *heading = task->bound ? _("Demand per Resource") : _("Utilisation per Resource");
    takt_label_set_or_hide(self->demand_heading,
                           gtk_widget_get_visible(self->demand_chart) ? heading : NULL);
    return task->rough;
}

static void on_document_changed(TaktAnalysis *self, TaktChange change)
{
    if (change & TAKT_CHANGE_VALUES && self->workspace)
        takt_auto_solver_invalidate(self->auto_solver);
}

static void on_copy(TaktAnalysis *self, GtkWidget *button)
{
    const char *text = self->texts[g_str_equal(gtk_widget_get_name(button), "copy-latex")];
    gdk_clipboard_set_text(gtk_widget_get_clipboard(button), text);
    takt_workspace_say(self->workspace, _("The formula was copied."));
}

static void takt_analysis_dispose(GObject *object)
{
    TaktAnalysis *self = TAKT_ANALYSIS(object);
    g_clear_object(&self->workspace);
    for (guint i = 0; i < G_N_ELEMENTS(self->texts); i++)
        g_clear_pointer(&self->texts[i], g_free);
    G_OBJECT_CLASS(takt_analysis_parent_class)->dispose(object);
}

static void takt_analysis_class_init(TaktAnalysisClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_analysis_dispose;

    g_type_ensure(TAKT_TYPE_CHART);
    g_type_ensure(TAKT_TYPE_AUTO_SOLVER);
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "analysis.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktAnalysis, scroller);
    gtk_widget_class_bind_template_child(widget_class, TaktAnalysis, content);
    gtk_widget_class_bind_template_child(widget_class, TaktAnalysis, copy_buttons);
    gtk_widget_class_bind_template_child(widget_class, TaktAnalysis, formula);
    gtk_widget_class_bind_template_child(widget_class, TaktAnalysis, validity);
    gtk_widget_class_bind_template_child(widget_class, TaktAnalysis, comparison);
    gtk_widget_class_bind_template_child(widget_class, TaktAnalysis, bounds_chart);
    gtk_widget_class_bind_template_child(widget_class, TaktAnalysis, demand_heading);
    gtk_widget_class_bind_template_child(widget_class, TaktAnalysis, demand_chart);
    gtk_widget_class_bind_template_child(widget_class, TaktAnalysis, auto_solver);
    gtk_widget_class_bind_template_callback(widget_class, on_copy);
}

static void takt_analysis_init(TaktAnalysis *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    static const TaktSolveSteps steps = {
        .prepare = prepare, .work = work, .show = show, .free_task = free_task};
    takt_auto_solver_setup(self->auto_solver, &steps, self, self->scroller);
}

GtkWidget *takt_analysis_new(TaktWorkspace *workspace)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);

    TaktAnalysis *self = g_object_new(takt_analysis_get_type(), NULL);
    self->workspace = g_object_ref(workspace);
    g_signal_connect_object(takt_workspace_get_document(workspace), "changed",
                            G_CALLBACK(on_document_changed), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
