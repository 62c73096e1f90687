/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/advice/advice-view.h"

#include "solvers/advice/advice.h"
#include "widgets/advice/buffer-panel.h"
#include "widgets/advice/latency-panel.h"
#include "widgets/common/card.h"
#include "widgets/common/result-view.h"

#include <glib/gi18n.h>

#define MAX_WORKER_ROWS 5

/* Belongs to the page's widget. */
typedef struct {
    TaktWorkspace *workspace;
    TaktResultView *result_view;
    const TaktAdvice *advice; /* the inquiry's, or NULL */
    GtkLabel *bottleneck;
    GtkWidget *add_token;
    GtkLabel *warnings;
    GtkWidget *further; /* holds the rest */
    GtkLabel *worker;
    AdwBin *workers;
    GtkLabel *lockstep;
} View;

static gpointer ask(TaktModel *model, gconstpointer details, const TaktRun *run, GError **error)
{
    return takt_advise(model, TRUE, run, error);
}

static void on_add_worker(GtkWidget *button, View *view)
{
    const TaktGain *gain = g_object_get_data(G_OBJECT(button), "gain");
    if (!takt_result_view_is_current(view->result_view))
        return;
    g_autofree char *message = g_strdup_printf(_("“%s” has one more worker."),
                                               takt_advice_station(view->advice, gain)->label);
    takt_card_release_focus(button);
    takt_advice_add_worker(view->advice, gain, takt_workspace_get_document(view->workspace));
    takt_workspace_say(view->workspace, message);
}

static void on_add_token(GtkWidget *button, View *view)
{
    if (!takt_result_view_is_current(view->result_view))
        return;
    takt_card_release_focus(button);
    takt_advice_add_token(view->advice, takt_workspace_get_document(view->workspace));
    takt_workspace_say(view->workspace, _("The credit has one more token."));
}

static void add_worker_row(View *view, GtkGrid *grid, guint row, TaktGain *gain)
{
    const TaktStation *station = takt_advice_station(view->advice, gain);
    g_autofree char *change =
        g_strdup_printf(_("%u → %u workers"), station->workers, station->workers + 1);
    g_autofree char *gained = takt_advice_say_gain(view->advice, gain);
    g_autofree char *purpose = g_strdup_printf(_("Add a worker to “%s”"), station->label);
    takt_card_set_cell(grid, 0, row, station->label, 0, "heading");
    takt_card_set_cell(grid, 1, row, change, 0, "dim-label");
    gtk_widget_set_hexpand(takt_card_set_cell(grid, 2, row, gained, 0, NULL), TRUE);
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "label", _("Add Worker"), "tooltip-text", purpose, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, purpose,
                                   -1);
    g_object_set_data(G_OBJECT(button), "gain", gain);
    g_signal_connect(button, "clicked", G_CALLBACK(on_add_worker), view);
    gtk_grid_attach(grid, button, 3, (int)row, 1, 1);
}

static char *say_warnings(const TaktAdvice *advice)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < advice->warnings->len; i++)
        g_string_append_printf(text, "%s%s", i ? "\n" : "", (char *)advice->warnings->pdata[i]);
    return g_string_free(text, FALSE);
}

static void say(GtkLabel *label, const TaktAdvice *advice, char *(*words)(const TaktAdvice *))
{
    g_autofree char *text = advice ? words(advice) : NULL;
    takt_card_set_text(label, text);
}

static void show(gpointer owner, gpointer answer, const char *failure)
{
    View *view = owner;
    const TaktAdvice *advice = view->advice = answer;
    say(view->bottleneck, advice, takt_advice_say_bottleneck);
    say(view->warnings, advice, say_warnings);
    say(view->worker, advice, takt_advice_say_worker);
    say(view->lockstep, advice, takt_advice_say_lockstep);
    if (failure)
        takt_card_set_text(view->bottleneck, failure);
    gtk_widget_set_visible(view->add_token, advice && takt_advice_favours_token(advice));
    gtk_widget_set_visible(view->further, advice != NULL);

    GtkGrid *grid = takt_card_new_grid(view->workers);
    for (guint i = 0; advice && i < MIN(advice->workers->len, MAX_WORKER_ROWS); i++)
        if (g_array_index(advice->workers, TaktGain, i).gain >= TAKT_ADVICE_MIN_GAIN)
            add_worker_row(view, grid, i, &g_array_index(advice->workers, TaktGain, i));
    gtk_widget_set_visible(GTK_WIDGET(view->workers), gtk_grid_get_child_at(grid, 0, 0) != NULL);
}

static void build_further(View *view, GtkWidget *dimmed)
{
    GtkBox *column = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                  12, "visible", FALSE, NULL);
    view->further = GTK_WIDGET(column);
    g_object_bind_property(dimmed, "opacity", column, "opacity", G_BINDING_SYNC_CREATE);
    GtkBox *card = takt_card_add(column, _("One More Worker"), NULL);
    view->worker = takt_card_add_text(card, NULL);
    view->workers = ADW_BIN(adw_bin_new());
    takt_result_view_guard(view->result_view, view->workers);
    gtk_box_append(card, GTK_WIDGET(view->workers));
    view->lockstep = takt_card_add_text(takt_card_add(column, _("Against Lock-Step"), NULL), NULL);
}

static void free_view(gpointer data)
{
    g_autofree View *view = data;
    g_object_unref(view->workspace);
}

GtkWidget *takt_advice_view_new(TaktWorkspace *workspace)
{
    static const TaktQuestion question = {ask, show, (GDestroyNotify)takt_advice_free};
    GtkBox *column, *tools;
    GtkWidget *page = takt_card_page_new(&column);
    View *view = g_new0(View, 1);
    view->workspace = g_object_ref(workspace);
    g_object_set_data_full(G_OBJECT(page), "view", view, free_view);

    GtkBox *card = takt_card_add(column, _("Bottleneck"), &tools);
    view->bottleneck = takt_card_add_text(card, NULL);
    view->warnings = takt_card_add_text(card, "warning");
    takt_card_set_text(view->warnings, NULL);
    view->result_view = takt_result_view_new(workspace, &question, view, GTK_WIDGET(card));
    gtk_box_append(tools, GTK_WIDGET(view->result_view));
    view->add_token = g_object_new(GTK_TYPE_BUTTON, "name", "add-token", "label", _("Add Token"),
                                   "halign", GTK_ALIGN_END, "visible", FALSE, NULL);
    g_signal_connect(view->add_token, "clicked", G_CALLBACK(on_add_token), view);
    takt_result_view_guard(view->result_view, view->add_token);
    gtk_box_append(card, view->add_token);
    build_further(view, GTK_WIDGET(card));

    gtk_box_append(column, takt_buffer_panel_new(workspace));
    gtk_box_append(column, view->further);
    gtk_box_append(column, takt_latency_panel_new(workspace));
    return page;
}
