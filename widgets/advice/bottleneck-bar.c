/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/advice/bottleneck-bar.h"

#include "solvers/advice/advice.h"
#include "widgets/common/messages.h"
#include "widgets/common/result-view.h"
#include "widgets/common/widget-utils.h"

#include <glib/gi18n.h>

/* Above this, the extra runs after every edit would hold up the results themselves. */
#define MAX_STATIONS 300

struct _TaktBottleneckBar {
    GtkBox parent_instance;
    TaktWorkspace *workspace;
    GtkWidget *label;
    TaktResultView *result_view;
};

G_DEFINE_FINAL_TYPE(TaktBottleneckBar, takt_bottleneck_bar, GTK_TYPE_BOX)

typedef struct {
    char *sentence;
    TaktBottleneck *bottleneck; /* or NULL */
} Finding;

static void free_finding(gpointer data)
{
    g_autofree Finding *finding = data;
    g_free(finding->sentence);
    g_clear_pointer(&finding->bottleneck, takt_bottleneck_unref);
}

/* Takes `sentence`. */
static Finding *new_finding(char *sentence, TaktBottleneck *bottleneck)
{
    Finding *finding = g_new(Finding, 1);
    finding->sentence = sentence;
    finding->bottleneck = bottleneck ? takt_bottleneck_ref(bottleneck) : NULL;
    return finding;
}

static gpointer compute(TaktModel *model, gconstpointer options, const TaktRun *run, GError **error)
{
    if (takt_model_pipeline(model)->n_stations > MAX_STATIONS)
        return new_finding(
            g_strdup(_("The Advice page finds the bottleneck of a pipeline this large.")), NULL);
    g_autoptr(GError) refusal = NULL;
    if (!takt_trial_method(model, &refusal))
        return new_finding(takt_sentence_from(refusal->message), NULL);
    g_autoptr(TaktAdvice) advice = takt_advise(model, FALSE, run, error);
    return advice ? new_finding(takt_advice_say_bottleneck(advice), advice->bottleneck) : NULL;
}

static void show(gpointer owner, gpointer answer, const char *failure)
{
    const TaktBottleneckBar *self = owner;
    const Finding *finding = answer;
    gtk_label_set_text(GTK_LABEL(self->label),
                       finding ? finding->sentence
                               : _("The bottleneck is named here once there are results."));
    takt_widget_update_tooltip(self->label, finding ? finding->sentence : failure);
    /* What the Advice page has found for a large pipeline stays until the next edit. */
    if (!finding || finding->bottleneck || !takt_workspace_get_bottleneck(self->workspace, TRUE))
        takt_workspace_set_bottleneck(self->workspace, finding ? finding->bottleneck : NULL);
}

static void on_improve(GtkWidget *button)
{
    GtkWidget *pages = gtk_widget_get_ancestor(button, ADW_TYPE_VIEW_STACK);
    if (pages)
        adw_view_stack_set_visible_child_name(ADW_VIEW_STACK(pages), "advice");
}

static void takt_bottleneck_bar_finalize(GObject *object)
{
    g_clear_object(&TAKT_BOTTLENECK_BAR(object)->workspace);
    G_OBJECT_CLASS(takt_bottleneck_bar_parent_class)->finalize(object);
}

static void takt_bottleneck_bar_class_init(TaktBottleneckBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = takt_bottleneck_bar_finalize;
    g_type_ensure(TAKT_TYPE_RESULT_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "bottleneck-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktBottleneckBar, label);
    gtk_widget_class_bind_template_child(widget_class, TaktBottleneckBar, result_view);
    gtk_widget_class_bind_template_callback(widget_class, on_improve);
}

static void takt_bottleneck_bar_init(TaktBottleneckBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *takt_bottleneck_bar_new(TaktWorkspace *workspace)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);

    static const TaktResultFuncs funcs = {
        .compute = compute, .show = show, .free_result = free_finding};
    TaktBottleneckBar *self = g_object_new(TAKT_TYPE_BOTTLENECK_BAR, NULL);
    self->workspace = g_object_ref(workspace);
    takt_result_view_setup(self->result_view, workspace, &funcs, self, self->label);
    return GTK_WIDGET(self);
}
