/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/advice/advice-view.h"

#include "solvers/advice/advice.h"
#include "widgets/advice/buffer-panel.h"
#include "widgets/advice/latency-panel.h"
#include "widgets/common/card.h"
#include "widgets/common/label-grid.h"
#include "widgets/common/messages.h"
#include "widgets/common/result-view.h"
#include "widgets/common/widget-utils.h"

#include <glib/gi18n.h>

#define MAX_WORKER_ROWS 5

struct _TaktAdviceView {
    AdwBin parent_instance;
    TaktWorkspace *workspace;
    TaktResultView *result_view;
    const TaktAdvice *advice; /* the result view's, or NULL */
    GtkBox *column;
    TaktCard *card;
    GtkLabel *bottleneck;
    GtkWidget *add_token;
    GtkWidget *add_server;
    GtkLabel *warnings;
    GtkWidget *further; /* holds the rest */
    GtkLabel *worker;
    AdwBin *workers;
    GtkLabel *lockstep;
};

G_DEFINE_FINAL_TYPE(TaktAdviceView, takt_advice_view, ADW_TYPE_BIN)

static gpointer compute(TaktModel *model, gconstpointer options, const TaktRun *run, GError **error)
{
    return takt_advise(model, TRUE, run, error);
}

static void apply(TaktAdviceView *self, GtkWidget *button, const TaktGain *gain,
                  const char *message)
{
    takt_widget_focus_scroller(button);
    takt_lever_apply(takt_model_pipeline(self->advice->model), gain,
                     takt_workspace_get_document(self->workspace));
    takt_workspace_say(self->workspace, message);
}

static void on_add_worker(GtkWidget *button, TaktAdviceView *self)
{
    const TaktGain *gain = g_object_get_data(G_OBJECT(button), "gain");
    if (!takt_result_view_is_current(self->result_view))
        return;
    const TaktStation *station = takt_advice_station(self->advice, gain);
    g_autofree char *message = g_strdup_printf(
        takt_lever_frees_order(station) ? _("“%s” has a second worker, and its items may overtake.")
                                        : _("“%s” has one more worker."),
        station->label);
    apply(self, button, gain, message);
}

static void on_add_token(GtkWidget *button, TaktAdviceView *self)
{
    if (takt_result_view_is_current(self->result_view))
        apply(self, button, &self->advice->token, _("The credit has one more token."));
}

static void on_add_server(GtkWidget *button, TaktAdviceView *self)
{
    if (takt_result_view_is_current(self->result_view))
        apply(self, button, &self->advice->server, _("The resource has one more server."));
}

static void add_worker_row(TaktAdviceView *self, GtkGrid *grid, guint row, TaktGain *gain)
{
    const TaktStation *station = takt_advice_station(self->advice, gain);
    g_autofree char *change =
        g_strdup_printf(_("%u → %u workers"), station->workers, station->workers + 1);
    g_autofree char *gained = takt_advice_say_gain(self->advice, gain->gain);
    g_autofree char *purpose = g_strdup_printf(_("Add a worker to “%s”"), station->label);
    takt_label_grid_add(grid, 0, row, station->label, 0, "heading");
    takt_label_grid_add(grid, 1, row, change, 0, "dim-label");
    gtk_widget_set_hexpand(takt_label_grid_add(grid, 2, row, gained, 0, NULL), TRUE);
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "label", _("Add Worker"), "tooltip-text", purpose, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, purpose,
                                   -1);
    g_object_set_data(G_OBJECT(button), "gain", gain);
    g_signal_connect(button, "clicked", G_CALLBACK(on_add_worker), self);
    gtk_grid_attach(grid, button, 3, (int)row, 1, 1);
}

static char *say_warnings(const TaktAdvice *advice)
{
    return takt_messages_join(advice->warnings, "");
}

static void say(GtkLabel *label, const TaktAdvice *advice, char *(*words)(const TaktAdvice *))
{
    g_autofree char *text = advice ? words(advice) : NULL;
    takt_label_set_or_hide(label, text);
}

static void show(gpointer owner, gpointer answer, const char *failure)
{
    TaktAdviceView *self = owner;
    const TaktAdvice *advice = self->advice = answer;
    takt_workspace_set_bottleneck(self->workspace, advice ? advice->bottleneck : NULL);
    say(self->bottleneck, advice, takt_advice_say_bottleneck);
    say(self->warnings, advice, say_warnings);
    say(self->worker, advice, takt_advice_say_worker);
    say(self->lockstep, advice, takt_advice_say_lockstep);
    if (failure)
        takt_label_set_or_hide(self->bottleneck, failure);
    gtk_widget_set_visible(self->add_token, advice && takt_advice_favours(advice, &advice->token));
    gtk_widget_set_visible(self->add_server,
                           advice && takt_advice_favours(advice, &advice->server));
    gtk_widget_set_visible(self->further, advice != NULL);

    GtkGrid *grid = takt_label_grid_new(self->workers);
    for (guint i = 0; advice && i < MIN(advice->workers->len, MAX_WORKER_ROWS); i++)
        if (takt_gain_counts(g_array_index(advice->workers, TaktGain, i).gain))
            add_worker_row(self, grid, i, &g_array_index(advice->workers, TaktGain, i));
    gtk_widget_set_visible(GTK_WIDGET(self->workers), gtk_grid_get_child_at(grid, 0, 0) != NULL);
}

static void takt_advice_view_dispose(GObject *object)
{
    TaktAdviceView *self = TAKT_ADVICE_VIEW(object);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(takt_advice_view_parent_class)->dispose(object);
}

static void takt_advice_view_class_init(TaktAdviceViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = takt_advice_view_dispose;

    g_type_ensure(TAKT_TYPE_CARD);
    g_type_ensure(TAKT_TYPE_RESULT_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "advice-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, column);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, card);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, result_view);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, bottleneck);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, warnings);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, add_token);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, add_server);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, further);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, worker);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, workers);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, lockstep);
    gtk_widget_class_bind_template_callback(widget_class, on_add_token);
    gtk_widget_class_bind_template_callback(widget_class, on_add_server);
}

static void takt_advice_view_init(TaktAdviceView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *takt_advice_view_new(TaktWorkspace *workspace)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);

    static const TaktResultFuncs funcs = {
        .compute = compute, .show = show, .free_result = (GDestroyNotify)takt_advice_free};
    TaktAdviceView *self = g_object_new(TAKT_TYPE_ADVICE_VIEW, NULL);
    self->workspace = g_object_ref(workspace);
    GtkWidget *dimmed = GTK_WIDGET(takt_card_get_content(self->card));
    takt_result_view_setup(self->result_view, workspace, &funcs, self, dimmed);
    takt_result_view_bind_sensitive(self->result_view, self->add_token);
    takt_result_view_bind_sensitive(self->result_view, self->add_server);
    takt_result_view_bind_sensitive(self->result_view, self->workers);
    g_object_bind_property(dimmed, "opacity", self->further, "opacity", G_BINDING_SYNC_CREATE);
    gtk_box_insert_child_after(self->column, takt_buffer_panel_new(workspace),
                               GTK_WIDGET(self->card));
    gtk_box_append(self->column, takt_latency_panel_new(workspace));
    return GTK_WIDGET(self);
}
