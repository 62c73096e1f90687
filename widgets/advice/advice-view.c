/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/advice/advice-view.h"

#include "solvers/advice/advice.h"
#include "widgets/advice/buffer-panel.h"
#include "widgets/advice/change-list.h"
#include "widgets/advice/latency-panel.h"
#include "widgets/common/card.h"
#include "widgets/common/messages.h"
#include "widgets/common/result-view.h"
#include "widgets/common/widget-utils.h"
#include "widgets/optimize/optimize-panel.h"

#include <glib/gi18n.h>

struct _TaktAdviceView {
    AdwBin parent_instance;
    TaktWorkspace *workspace;
    TaktResultView *result_view;
    const TaktAdvice *advice; /* the result view's, or NULL */
    GtkBox *column;
    TaktCard *card;
    GtkLabel *bottleneck;
    GtkLabel *warnings;
    TaktChangeList *changes;
    GtkWidget *best_design;
    GtkWidget *further; /* holds the next */
    GtkLabel *lockstep;
};

G_DEFINE_FINAL_TYPE(TaktAdviceView, takt_advice_view, ADW_TYPE_BIN)

static gpointer compute(TaktModel *model, gconstpointer options, const TaktRun *run, GError **error)
{
    return takt_advise(model, TRUE, run, error);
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
    say(self->lockstep, advice, takt_advice_say_lockstep);
    if (failure)
        takt_label_set_or_hide(self->bottleneck, failure);
    takt_change_list_show(self->changes, advice);
    gtk_widget_set_visible(self->further, advice && !advice->asynchrony.obstacle);
}

/* Its card lies below the buffers', and so mostly out of sight. */
static void on_find_best_design(TaktAdviceView *self)
{
    GtkWidget *scroller = adw_bin_get_child(ADW_BIN(self));
    GtkAdjustment *place = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller));
    graphene_rect_t bounds;
    if (gtk_widget_compute_bounds(self->best_design, GTK_WIDGET(self->column), &bounds))
        gtk_adjustment_set_value(place, bounds.origin.y);
    gtk_widget_child_focus(self->best_design, GTK_DIR_TAB_FORWARD);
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
    g_type_ensure(TAKT_TYPE_CHANGE_LIST);
    g_type_ensure(TAKT_TYPE_RESULT_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "advice-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, column);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, card);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, result_view);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, bottleneck);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, warnings);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, changes);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, further);
    gtk_widget_class_bind_template_child(widget_class, TaktAdviceView, lockstep);
    gtk_widget_class_bind_template_callback(widget_class, on_find_best_design);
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
    takt_change_list_setup(self->changes, workspace, self->result_view);
    g_object_bind_property(dimmed, "opacity", self->further, "opacity", G_BINDING_SYNC_CREATE);
    self->best_design = takt_optimize_panel_new(workspace);
    gtk_box_insert_child_after(self->column, self->best_design, GTK_WIDGET(self->card));
    gtk_box_insert_child_after(self->column, takt_buffer_panel_new(workspace),
                               GTK_WIDGET(self->card));
    gtk_box_append(self->column, takt_latency_panel_new(workspace));
    return GTK_WIDGET(self);
}
