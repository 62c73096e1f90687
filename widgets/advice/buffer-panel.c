/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/advice/buffer-panel.h"

#include "model/base/limits.h"
#include "widgets/common/card.h"
#include "widgets/common/parts.h"
#include "widgets/common/result-view.h"
#include "widgets/paint/advice/advice-plots.h"
#include "widgets/plots/chart.h"
#include "widgets/plots/export-button.h"

#include <glib/gi18n.h>
#include <math.h>

#define CHART_HEIGHT 280
#define PLAN_WIDTH 290

/* The curve shows what this many times the budget would buy. */
#define REACH 2

enum {
    GOAL_BUDGET,
    GOAL_TARGET
};

/* Belongs to the panel's widget. */
typedef struct {
    TaktWorkspace *workspace;
    TaktResultView *result_view;
    const TaktBuffers *buffers; /* the inquiry's, or NULL */
    guint chosen;               /* on its curve */
    gboolean follows;           /* the budget is the document's own, until the user names a goal */
    gulong on_amount;
    GtkDropDown *goal;
    GtkSpinButton *amount;
    GtkLabel *notice;
    GtkWidget *outcome; /* holds the rest */
    TaktChart *chart;
    GtkLabel *sentence;
    AdwBin *plan;
    GtkWidget *apply;
} Panel;

static gpointer ask(TaktModel *model, gconstpointer details, const TaktRun *run, GError **error)
{
    TaktBufferGoal goal = {.budget = takt_buffers_usual_budget(takt_model_pipeline(model))};
    if (details)
        goal = *(const TaktBufferGoal *)details;
    goal.reach = REACH * goal.budget;
    return takt_buffers_optimise(model, &goal, run, error);
}

static void show_places(const Panel *panel, const TaktBufferPlan *plan)
{
    const TaktBuffers *buffers = panel->buffers;
    const TaktPipeline *pipeline = takt_model_pipeline(buffers->model);
    GtkGrid *grid = takt_card_new_grid(panel->plan);
    gtk_widget_set_hexpand(takt_card_set_cell(grid, 0, 0, _("Link"), 0, "dim-label"), TRUE);
    takt_card_set_cell(grid, 1, 0, _("Now"), 1, "dim-label");
    takt_card_set_cell(grid, 2, 0, _("Plan"), 1, "dim-label");
    for (guint i = 0; i < buffers->choices.count; i++) {
        const TaktLink *link = &pipeline->links[buffers->choices.links[i]];
        g_autofree char *name = g_strdup_printf("%s → %s", pipeline->stations[link->from].label,
                                                pipeline->stations[link->to].label);
        g_autofree char *now = g_strdup_printf("%u", link->buffer);
        g_autofree char *then = g_strdup_printf("%u", plan->places[i]);
        gtk_widget_set_tooltip_text(takt_card_set_cell(grid, 0, i + 1, name, 0, NULL), name);
        takt_card_set_cell(grid, 1, i + 1, now, 1, NULL);
        takt_card_set_cell(grid, 2, i + 1, then, 1,
                           link->buffer == plan->places[i] ? NULL : "heading");
    }
}

static void choose(Panel *panel, guint index)
{
    const TaktBufferPlan *plan = panel->buffers->curve->pdata[index];
    g_autoptr(TaktPlot) plot = takt_buffers_plot(panel->buffers, index);
    g_autofree char *words = takt_buffers_say(panel->buffers, plan);
    g_autoptr(GString) sentence = g_string_new(words);
    g_autofree char *figure =
        takt_value_text(plan->cycle_time, TAKT_UNIT_TIME, panel->buffers->model->time_unit);
    g_autoptr(GString) unbroken = g_string_new(figure);
    g_string_replace(unbroken, " ", "\u00a0", 0);
    g_string_replace(sentence, figure, unbroken->str, 0);
    panel->chosen = index;
    takt_chart_set_plot(panel->chart, plot);
    gtk_label_set_text(panel->sentence, sentence->str);
    show_places(panel, plan);
    gtk_widget_set_sensitive(panel->apply, !takt_buffers_is_present(panel->buffers, plan));
}

static void set_amount(const Panel *panel, double amount, double least, double step)
{
    g_signal_handler_block(panel->amount, panel->on_amount);
    gtk_adjustment_configure(gtk_spin_button_get_adjustment(panel->amount), amount, least,
                             TAKT_MAX_TIME, step, 10 * step, 0);
    g_signal_handler_unblock(panel->amount, panel->on_amount);
}

static void show(gpointer owner, gpointer answer, const char *failure)
{
    Panel *panel = owner;
    panel->buffers = answer;
    takt_card_set_text(panel->notice, failure);
    gtk_widget_set_visible(panel->outcome, answer != NULL);
    if (answer)
        choose(panel, panel->buffers->chosen);
}

/* Ahead of the search, which may take a while. A number that is being typed is left alone. */
static void follow_budget(const Panel *panel)
{
    const TaktModel *model = takt_workspace_get_model(panel->workspace);
    if (!panel->follows || !model)
        return;
    double budget = takt_buffers_usual_budget(takt_model_pipeline(model));
    if (budget != gtk_spin_button_get_value(panel->amount))
        set_amount(panel, budget, 0, 1);
}

static void on_results_changed(GObject *widget)
{
    follow_budget(g_object_get_data(widget, "panel"));
}

static void on_amount(Panel *panel)
{
    double amount = gtk_spin_button_get_value(panel->amount);
    TaktBufferGoal goal = gtk_drop_down_get_selected(panel->goal) == GOAL_TARGET
                              ? (TaktBufferGoal){.target = amount}
                              : (TaktBufferGoal){.budget = amount};
    panel->follows = FALSE;
    takt_result_view_set_details(panel->result_view, &goal, sizeof goal);
}

/* The new kind of goal starts from the plan in sight. */
static void on_goal(Panel *panel)
{
    const TaktBufferPlan *plan =
        panel->buffers ? panel->buffers->curve->pdata[panel->chosen] : NULL;
    if (gtk_drop_down_get_selected(panel->goal) == GOAL_TARGET) {
        double time = plan && plan->cycle_time.value > 0 ? plan->cycle_time.value : 1;
        double step = pow(10, floor(log10(time)) - 2);
        set_amount(panel, ceil(time / step) * step, G_MINDOUBLE, step);
        on_amount(panel);
    } else if (plan) {
        set_amount(panel, plan->cost, 0, 1);
        on_amount(panel);
    } else {
        set_amount(panel, 0, 0, 1);
        panel->follows = TRUE;
        follow_budget(panel);
        takt_result_view_set_details(panel->result_view, NULL, 0);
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

static void on_point(Panel *panel, guint series, guint point)
{
    if (panel->buffers && series == 0)
        choose(panel, point);
}

static void on_apply(Panel *panel)
{
    if (!takt_result_view_is_current(panel->result_view))
        return;
    const TaktBufferPlan *plan = panel->buffers->curve->pdata[panel->chosen];
    takt_card_release_focus(panel->apply);
    /* The goal would otherwise point away from the plan that was just applied. */
    if (panel->chosen != panel->buffers->chosen) {
        gtk_drop_down_set_selected(panel->goal, GOAL_BUDGET);
        panel->follows = TRUE;
        takt_result_view_set_details(panel->result_view, NULL, 0);
    }
    takt_buffers_apply(panel->buffers, plan, takt_workspace_get_document(panel->workspace));
    takt_workspace_say(panel->workspace, _("The buffer plan was applied."));
}

static GBytes *export_picture(gpointer owner, TaktPictureFormat format, GError **error)
{
    const Panel *panel = owner;
    return panel->buffers ? takt_card_render_chart(panel->chart, format, error) : NULL;
}

static char *export_csv(gpointer owner)
{
    const Panel *panel = owner;
    return panel->buffers ? takt_buffers_csv(panel->buffers) : NULL;
}

static void build_tools(Panel *panel, GtkBox *tools)
{
    static const TaktExporter exporter = {"buffers", export_picture, export_csv};
    panel->goal = GTK_DROP_DOWN(gtk_drop_down_new_from_strings(
        (const char *const[]){_("Budget of places"), _("Target cycle time"), NULL}));
    panel->amount = g_object_new(GTK_TYPE_SPIN_BUTTON, "width-chars", 6, "update-policy",
                                 GTK_UPDATE_IF_VALID, NULL);
    takt_view_name(panel->goal, "goal", _("Kind of goal"));
    takt_view_name(panel->amount, "amount", _("Budget or target"));
    g_signal_connect(panel->amount, "output", G_CALLBACK(on_output), NULL);
    g_signal_connect_swapped(panel->goal, "notify::selected", G_CALLBACK(on_goal), panel);
    panel->on_amount =
        g_signal_connect_swapped(panel->amount, "value-changed", G_CALLBACK(on_amount), panel);
    set_amount(panel, 0, 0, 1);
    GtkWidget *export = takt_export_button_new(panel->workspace, &exporter, panel);
    takt_result_view_guard(panel->result_view, export);
    gtk_box_append(tools, GTK_WIDGET(panel->result_view));
    gtk_box_append(tools, GTK_WIDGET(panel->goal));
    gtk_box_append(tools, GTK_WIDGET(panel->amount));
    gtk_box_append(tools, export);
}

static GtkWidget *build_plan(Panel *panel)
{
    GtkBox *side = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                10, "width-request", PLAN_WIDTH, NULL);
    panel->sentence = takt_card_add_text(side, NULL);
    panel->plan = g_object_new(ADW_TYPE_BIN, "margin-end", 10, NULL);
    gtk_box_append(side, g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", panel->plan, "vexpand",
                                      TRUE, "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
    GtkLabel *hint = takt_card_add_text(side, "dim-label");
    gtk_widget_add_css_class(GTK_WIDGET(hint), "caption");
    gtk_label_set_text(hint, _("Click a point of the curve to see its plan."));
    panel->apply =
        g_object_new(GTK_TYPE_BUTTON, "name", "apply-plan", "label", _("Apply This Plan"), NULL);
    gtk_widget_add_css_class(panel->apply, "suggested-action");
    g_signal_connect_swapped(panel->apply, "clicked", G_CALLBACK(on_apply), panel);
    GtkWidget *guarded = g_object_new(ADW_TYPE_BIN, "child", panel->apply, NULL);
    takt_result_view_guard(panel->result_view, guarded);
    gtk_box_append(side, guarded);
    return g_object_new(ADW_TYPE_CLAMP, "child", side, "maximum-size", PLAN_WIDTH,
                        "tightening-threshold", PLAN_WIDTH, "hexpand", FALSE, NULL);
}

static void free_panel(gpointer data)
{
    g_autofree Panel *panel = data;
    g_object_unref(panel->workspace);
}

GtkWidget *takt_buffer_panel_new(TaktWorkspace *workspace)
{
    static const TaktQuestion question = {ask, show, (GDestroyNotify)takt_buffers_free};
    GtkWidget *widget =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "vexpand", FALSE, NULL);
    GtkBox *tools, *card = takt_card_add(GTK_BOX(widget), _("Buffers"), &tools);
    Panel *panel = g_new(Panel, 1);
    *panel = (Panel){
        .workspace = g_object_ref(workspace),
        .result_view = takt_result_view_new(workspace, &question, panel, GTK_WIDGET(card)),
        .follows = TRUE,
        .notice = takt_card_add_text(card, NULL),
        .outcome = g_object_new(GTK_TYPE_BOX, "spacing", 18, "visible", FALSE, NULL),
        .chart = TAKT_CHART(takt_chart_new()),
    };
    g_object_set_data_full(G_OBJECT(widget), "panel", panel, free_panel);
    gtk_label_set_text(panel->notice, _("Looking for the best places…"));
    g_object_set(panel->chart, "name", "buffer-chart", "hexpand", TRUE, "height-request",
                 CHART_HEIGHT, NULL);
    g_signal_connect_swapped(panel->chart, "point-activated", G_CALLBACK(on_point), panel);
    build_tools(panel, tools);
    follow_budget(panel);
    g_signal_connect_object(workspace, "results-changed", G_CALLBACK(on_results_changed), widget,
                            G_CONNECT_SWAPPED);
    gtk_box_append(GTK_BOX(panel->outcome), GTK_WIDGET(panel->chart));
    gtk_box_append(GTK_BOX(panel->outcome), build_plan(panel));
    gtk_box_append(card, panel->outcome);
    return widget;
}
