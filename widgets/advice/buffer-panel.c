/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/advice/buffer-panel.h"

#include "model/base/limits.h"
#include "solvers/core/figures.h"
#include "widgets/chart/chart.h"
#include "widgets/common/apply-dialog.h"
#include "widgets/common/card.h"
#include "widgets/common/export-button.h"
#include "widgets/common/label-grid.h"
#include "widgets/common/messages.h"
#include "widgets/common/result-view.h"
#include "widgets/common/widget-utils.h"
#include "widgets/paint/advice/advice-plots.h"

#include <glib/gi18n.h>
#include <math.h>

/* The curve shows what this many times the budget would buy. */
#define REACH 2

/* A plan of more links scrolls, at about this height. */
#define MAX_LINKS_SHOWN 12
#define LONG_PLAN_HEIGHT 300

enum {
    GOAL_BUDGET,
    GOAL_TARGET
};

struct _TaktBufferPanel {
    AdwBin parent_instance;
    TaktWorkspace *workspace;
    TaktResultView *result_view;
    const TaktBuffers *buffers; /* the result view's, or NULL */
    guint chosen;               /* on its curve */
    gboolean follows;           /* the budget is the document's own, until the user names a goal */
    gboolean setting_amount;    /* it is not the user who changes it */
    TaktCard *card;
    TaktExportButton *export_button;
    GtkDropDown *goal;
    GtkSpinButton *amount;
    GtkLabel *notice;
    GtkWidget *outcome; /* holds the rest */
    TaktChart *chart;
    GtkLabel *sentence;
    AdwBin *plan;
    GtkWidget *apply;
    GtkWidget *apply_bin; /* insensitive while the plan is out of date */
};

G_DEFINE_FINAL_TYPE(TaktBufferPanel, takt_buffer_panel, ADW_TYPE_BIN)

static gpointer compute(TaktModel *model, gconstpointer options, const TaktRun *run, GError **error)
{
    TaktBufferGoal goal = {.budget = takt_buffers_usual_budget(takt_model_pipeline(model))};
    if (options)
        goal = *(const TaktBufferGoal *)options;
    goal.reach = REACH * goal.budget;
    return takt_buffers_optimise(model, &goal, run, error);
}

static void show_places(const TaktBufferPanel *self, const TaktBufferPlan *plan)
{
    const TaktBuffers *buffers = self->buffers;
    const TaktPipeline *pipeline = takt_model_pipeline(buffers->model);
    gboolean scrolls = buffers->choices.count > MAX_LINKS_SHOWN;
    g_object_set(gtk_widget_get_ancestor(GTK_WIDGET(self->plan), GTK_TYPE_SCROLLED_WINDOW),
                 "vscrollbar-policy", scrolls ? GTK_POLICY_ALWAYS : GTK_POLICY_NEVER,
                 "min-content-height", scrolls ? LONG_PLAN_HEIGHT : -1, NULL);
    GtkGrid *grid = takt_label_grid_new(self->plan);
    gtk_widget_set_hexpand(takt_label_grid_add(grid, 0, 0, _("Link"), 0, "dim-label"), TRUE);
    takt_label_grid_add(grid, 1, 0, _("Now"), 1, "dim-label");
    takt_label_grid_add(grid, 2, 0, _("Plan"), 1, "dim-label");
    for (guint i = 0; i < buffers->choices.count; i++) {
        const TaktLink *link = &pipeline->links[buffers->choices.links[i]];
        g_autofree char *name = g_strdup_printf("%s → %s", pipeline->stations[link->from].label,
                                                pipeline->stations[link->to].label);
        g_autofree char *now = g_strdup_printf("%u", link->buffer);
        g_autofree char *then = g_strdup_printf("%u", plan->places[i]);
        gtk_widget_set_tooltip_text(takt_label_grid_add(grid, 0, i + 1, name, 0, NULL), name);
        takt_label_grid_add(grid, 1, i + 1, now, 1, NULL);
        takt_label_grid_add(grid, 2, i + 1, then, 1,
                            link->buffer == plan->places[i] ? NULL : "heading");
    }
}

static void choose(TaktBufferPanel *self, guint index)
{
    const TaktBufferPlan *plan = self->buffers->curve->pdata[index];
    g_autoptr(TaktPlot) plot = takt_buffers_plot(self->buffers, index);
    g_autofree char *words = takt_buffers_say(self->buffers, plan);
    g_autoptr(GString) sentence = g_string_new(words);
    g_autofree char *figure = takt_figure_text(takt_buffers_figure(self->buffers, plan),
                                               TAKT_UNIT_TIME, takt_units_of(self->buffers->model));
    g_autoptr(GString) unbroken = g_string_new(figure);
    g_string_replace(unbroken, " ", "\u00a0", 0);
    g_string_replace(sentence, figure, unbroken->str, 0);
    self->chosen = index;
    takt_chart_set_plot(self->chart, plot);
    gtk_widget_set_visible(GTK_WIDGET(self->chart), !takt_buffers_are_flat(self->buffers));
    gtk_label_set_text(self->sentence, sentence->str);
    show_places(self, plan);
    gtk_widget_set_sensitive(self->apply, !takt_buffers_is_present(self->buffers, plan));
}

static void set_amount(TaktBufferPanel *self, double amount, double least, double step)
{
    self->setting_amount = TRUE;
    gtk_adjustment_configure(gtk_spin_button_get_adjustment(self->amount), amount, least,
                             TAKT_MAX_TIME, step, 10 * step, 0);
    self->setting_amount = FALSE;
}

static void show(gpointer owner, gpointer answer, const char *failure)
{
    TaktBufferPanel *self = owner;
    self->buffers = answer;
    g_autofree char *warnings = answer ? takt_messages_join(self->buffers->warnings, "") : NULL;
    takt_label_set_or_hide(self->notice, answer ? warnings : failure);
    gtk_widget_set_visible(self->outcome, answer != NULL);
    if (answer)
        choose(self, self->buffers->chosen);
}

/* Ahead of the search, which may take a while. A number that is being typed is left alone. */
static void follow_budget(TaktBufferPanel *self)
{
    const TaktModel *model = takt_workspace_get_model(self->workspace);
    if (!self->follows || !model)
        return;
    double budget = takt_buffers_usual_budget(takt_model_pipeline(model));
    if (budget != gtk_spin_button_get_value(self->amount))
        set_amount(self, budget, 0, 1);
}

/* Without a buffer to place, the card would have only that to say. */
static void on_results_changed(TaktBufferPanel *self)
{
    const TaktModel *model = takt_workspace_get_model(self->workspace);
    if (!model)
        return;
    TaktChoices choices = takt_choices_of(takt_model_pipeline(model));
    if (choices.count == 0)
        takt_widget_drop_focus(GTK_WIDGET(self));
    gtk_widget_set_visible(GTK_WIDGET(self), choices.count > 0);
    takt_choices_clear(&choices);
    follow_budget(self);
}

static void on_amount(TaktBufferPanel *self)
{
    if (self->setting_amount)
        return;
    double amount = gtk_spin_button_get_value(self->amount);
    TaktBufferGoal goal = gtk_drop_down_get_selected(self->goal) == GOAL_TARGET
                              ? (TaktBufferGoal){.target = amount}
                              : (TaktBufferGoal){.budget = amount};
    self->follows = FALSE;
    takt_result_view_set_options(self->result_view, &goal, sizeof goal);
}

/* The new kind of goal starts from the plan in sight. */
static void on_goal(TaktBufferPanel *self)
{
    const TaktBufferPlan *plan = self->buffers ? self->buffers->curve->pdata[self->chosen] : NULL;
    if (gtk_drop_down_get_selected(self->goal) == GOAL_TARGET) {
        double time = plan && plan->cycle_time.value > 0 ? plan->cycle_time.value : 1;
        double step = pow(10, floor(log10(time)) - 2);
        set_amount(self, ceil(time / step) * step, G_MINDOUBLE, step);
        on_amount(self);
    } else if (plan) {
        set_amount(self, plan->cost, 0, 1);
        on_amount(self);
    } else {
        set_amount(self, 0, 0, 1);
        self->follows = TRUE;
        follow_budget(self);
        takt_result_view_set_options(self->result_view, NULL, 0);
    }
}

/* As many decimals as the number has. */
static gboolean on_output(GtkSpinButton *spin)
{
    g_autofree char *text = g_strdup_printf("%.9g", gtk_spin_button_get_value(spin));
    if (!g_str_equal(text, gtk_editable_get_text(GTK_EDITABLE(spin))))
        gtk_editable_set_text(GTK_EDITABLE(spin), text);
    return TRUE;
}

/* Ctrl+Z takes back what is typed, or else the document's last step. */
static gboolean on_undo(GtkWidget *spin, GVariant *args, gpointer data)
{
    g_autofree char *typed = g_strdup(gtk_editable_get_text(GTK_EDITABLE(spin)));
    on_output(GTK_SPIN_BUTTON(spin));
    if (g_str_equal(typed, gtk_editable_get_text(GTK_EDITABLE(spin))))
        gtk_widget_activate_action(spin, "win.undo", NULL);
    return TRUE;
}

static void on_point(TaktBufferPanel *self, guint series, guint point)
{
    if (self->buffers && series == 0)
        choose(self, point);
}

static void on_applied(GtkWidget *origin, TaktDocument *document)
{
    TaktBufferPanel *self = TAKT_BUFFER_PANEL(origin);
    /* The goal would otherwise point away from the plan that was just applied. */
    if (self->buffers && self->chosen != self->buffers->chosen) {
        gtk_drop_down_set_selected(self->goal, GOAL_BUDGET);
        self->follows = TRUE;
        takt_result_view_set_options(self->result_view, NULL, 0);
    }
    takt_workspace_say(self->workspace, _("The buffer plan was applied."));
}

static void on_apply(TaktBufferPanel *self)
{
    if (!takt_result_view_is_current(self->result_view))
        return;
    g_autoptr(TaktOverrides) settings =
        takt_buffers_settings(self->buffers, self->buffers->curve->pdata[self->chosen]);
    takt_widget_focus_scroller(self->apply);
    takt_apply_or_ask(GTK_WIDGET(self), takt_workspace_get_document(self->workspace), settings,
                      _("Apply Buffer Plan"), on_applied);
}

static GBytes *export_picture(gpointer owner, TaktPictureFormat format, GError **error)
{
    const TaktBufferPanel *self = owner;
    return self->buffers ? takt_chart_render(self->chart, format, error) : NULL;
}

static char *export_csv(gpointer owner)
{
    const TaktBufferPanel *self = owner;
    return self->buffers ? takt_buffers_csv(self->buffers) : NULL;
}

static void takt_buffer_panel_dispose(GObject *object)
{
    TaktBufferPanel *self = TAKT_BUFFER_PANEL(object);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(takt_buffer_panel_parent_class)->dispose(object);
}

static void takt_buffer_panel_class_init(TaktBufferPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_buffer_panel_dispose;

    g_type_ensure(TAKT_TYPE_CARD);
    g_type_ensure(TAKT_TYPE_RESULT_VIEW);
    g_type_ensure(TAKT_TYPE_EXPORT_BUTTON);
    g_type_ensure(TAKT_TYPE_CHART);
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "buffer-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktBufferPanel, card);
    gtk_widget_class_bind_template_child(widget_class, TaktBufferPanel, result_view);
    gtk_widget_class_bind_template_child(widget_class, TaktBufferPanel, goal);
    gtk_widget_class_bind_template_child(widget_class, TaktBufferPanel, amount);
    gtk_widget_class_bind_template_child(widget_class, TaktBufferPanel, export_button);
    gtk_widget_class_bind_template_child(widget_class, TaktBufferPanel, notice);
    gtk_widget_class_bind_template_child(widget_class, TaktBufferPanel, outcome);
    gtk_widget_class_bind_template_child(widget_class, TaktBufferPanel, chart);
    gtk_widget_class_bind_template_child(widget_class, TaktBufferPanel, sentence);
    gtk_widget_class_bind_template_child(widget_class, TaktBufferPanel, plan);
    gtk_widget_class_bind_template_child(widget_class, TaktBufferPanel, apply_bin);
    gtk_widget_class_bind_template_child(widget_class, TaktBufferPanel, apply);
    gtk_widget_class_bind_template_callback(widget_class, on_goal);
    gtk_widget_class_bind_template_callback(widget_class, on_output);
    gtk_widget_class_bind_template_callback(widget_class, on_amount);
    gtk_widget_class_bind_template_callback(widget_class, on_point);
    gtk_widget_class_bind_template_callback(widget_class, on_apply);
}

static void takt_buffer_panel_init(TaktBufferPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->follows = TRUE;
    set_amount(self, 0, 0, 1);
    takt_widget_capture_keys(GTK_WIDGET(self->amount), TAKT_UNDO_KEYS, on_undo);
}

GtkWidget *takt_buffer_panel_new(TaktWorkspace *workspace)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);

    static const TaktResultFuncs funcs = {
        .compute = compute, .show = show, .free_result = (GDestroyNotify)takt_buffers_free};
    static const TaktExporter exporter = {
        .suffix = "buffers", .picture = export_picture, .csv = export_csv};
    TaktBufferPanel *self = g_object_new(TAKT_TYPE_BUFFER_PANEL, NULL);
    self->workspace = g_object_ref(workspace);
    takt_result_view_setup(self->result_view, workspace, &funcs, self,
                           GTK_WIDGET(takt_card_get_content(self->card)));
    takt_result_view_bind_sensitive(self->result_view, self->export_button);
    takt_result_view_bind_sensitive(self->result_view, self->apply_bin);
    takt_export_button_setup(self->export_button, workspace, &exporter, self);
    on_results_changed(self);
    g_signal_connect_object(workspace, "results-changed", G_CALLBACK(on_results_changed), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
