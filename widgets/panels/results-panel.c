/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/panels/results-panel.h"

#include "model/edit/edit.h"
#include "solvers/advice/compare.h"
#include "widgets/common/sentence.h"
#include "widgets/panels/check-panel.h"
#include "widgets/panels/method-chooser.h"
#include "widgets/panels/metric-list.h"

#include <glib/gi18n.h>

/* Work that ends sooner shows no progress, which would only flicker under a slider. */
#define PROGRESS_DELAY_MS 300

struct _TaktResultsPanel {
    GtkBox parent_instance;
    TaktWorkspace *workspace;
    guint progress_timer;

    GtkWidget *status;
    GtkWidget *copy;
    GtkWidget *stop;
    GtkWidget *progress;
    GtkWidget *notice; /* why there is no result */
    GtkWidget *resume;
    GtkWidget *results; /* holds all that follows */
    GtkWidget *headline;
    GtkWidget *headline_name;
    GtkWidget *headline_value;
    GtkWidget *warnings;
    GtkWidget *metrics;
    GtkWidget *bound_heading;
    GtkWidget *bounds;
};

G_DEFINE_FINAL_TYPE(TaktResultsPanel, takt_results_panel, GTK_TYPE_BOX)

/* A label without text is hidden. */
static void show_text(GtkWidget *label, const char *text)
{
    gtk_label_set_text(GTK_LABEL(label), text ? text : "");
    gtk_widget_set_visible(label, text && *text);
}

static const char *time_unit_of(TaktResultsPanel *self)
{
    const TaktModel *model = takt_workspace_get_model(self->workspace);
    return model ? model->time_unit : NULL;
}

static char *status_text(TaktState state, const TaktResult *result)
{
    if (state == TAKT_STATE_SOLVING)
        return g_strdup(_("Solving…"));
    if (state == TAKT_STATE_ROUGH)
        return g_strdup(_("Refining…"));
    if (state != TAKT_STATE_SOLVED || !result || result->replications == 0)
        return g_strdup("");
    return g_strdup_printf(ngettext("%u run", "%u runs", result->replications),
                           result->replications);
}

static const char *notice_text(TaktWorkspace *workspace)
{
    switch (takt_workspace_get_state(workspace)) {
    case TAKT_STATE_PROBLEMS:
        if (takt_document_is_blank(takt_workspace_get_document(workspace)))
            return _("Results appear here once there is a station.");
        return _("Results appear here once the problems above are mended.");
    case TAKT_STATE_FAILED:
        return takt_workspace_get_failure(workspace);
    case TAKT_STATE_CANCELLED:
        return _("The solver was stopped before it had an answer.");
    default:
        return "";
    }
}

static void show_headline(TaktResultsPanel *self, const TaktEntry *entry)
{
    gtk_widget_set_visible(self->headline, entry != NULL);
    if (!entry)
        return;
    g_autofree char *name = takt_metric_title(entry->metric);
    g_autofree char *value = takt_value_text(entry->value, entry->metric->unit, time_unit_of(self));
    g_autofree char *tooltip = takt_metric_tooltip(entry->metric);
    show_text(self->headline_name, name);
    show_text(self->headline_value, value);
    gtk_widget_set_tooltip_markup(self->headline, tooltip);
}

/* Both results carry the model's own warnings, which are to be read once. */
static char *warnings_text(const TaktResult *result, const TaktResult *bound)
{
    g_autoptr(GPtrArray) lines = g_ptr_array_new();
    const TaktResult *results[] = {result, bound};
    for (guint r = 0; r < G_N_ELEMENTS(results); r++)
        for (guint i = 0; results[r] && i < results[r]->warnings->len; i++) {
            char *warning = results[r]->warnings->pdata[i];
            if (!g_ptr_array_find_with_equal_func(lines, warning, g_str_equal, NULL))
                g_ptr_array_add(lines, warning);
        }
    g_ptr_array_add(lines, NULL);
    return g_strjoinv("\n", (char **)lines->pdata);
}

static void show_results(TaktResultsPanel *self, const TaktResult *result, const TaktResult *bound)
{
    const TaktEntry *headline = result ? takt_comparison_answer(result) : NULL;
    g_autofree char *warnings = warnings_text(result, bound);
    gboolean complete = takt_workspace_get_state(self->workspace) == TAKT_STATE_SOLVED;
    show_headline(self, headline);
    show_text(self->warnings, warnings);
    takt_metric_list_show(TAKT_METRIC_LIST(self->metrics), result, complete, headline,
                          time_unit_of(self));
    show_text(self->bound_heading, bound ? _(bound->method->label) : NULL);
    takt_metric_list_show(TAKT_METRIC_LIST(self->bounds), bound, complete, NULL,
                          time_unit_of(self));
}

static void show_progress(TaktResultsPanel *self, gboolean shown)
{
    gtk_widget_set_opacity(self->progress, shown); /* keeps its place, so that nothing moves */
    gtk_widget_set_visible(self->stop, shown);
    gtk_widget_set_visible(self->copy, !shown);
}

static void on_slow(gpointer data)
{
    TaktResultsPanel *self = data;
    self->progress_timer = 0;
    show_progress(self, TRUE);
}

static void update(TaktResultsPanel *self)
{
    TaktState state = takt_workspace_get_state(self->workspace);
    gboolean current = takt_workspace_is_current(self->workspace);
    gboolean in_sight = current || state == TAKT_STATE_SOLVING;
    const TaktResult *result = in_sight ? takt_workspace_get_result(self->workspace) : NULL;
    show_results(self, result, in_sight ? takt_workspace_get_bound(self->workspace) : NULL);
    if (current)
        gtk_widget_remove_css_class(self->results, "stale");
    else
        gtk_widget_add_css_class(self->results, "stale");

    g_autofree char *status = status_text(state, result);
    gtk_label_set_text(GTK_LABEL(self->status), status);
    g_autofree char *notice = takt_sentence_from(notice_text(self->workspace));
    show_text(self->notice, notice);
    gtk_widget_set_visible(self->resume, state == TAKT_STATE_CANCELLED);
    gtk_widget_set_sensitive(self->copy, current);

    g_clear_handle_id(&self->progress_timer, g_source_remove);
    if (state == TAKT_STATE_SOLVING || state == TAKT_STATE_ROUGH)
        self->progress_timer = g_timeout_add_once(PROGRESS_DELAY_MS, on_slow, self);
    else
        show_progress(self, FALSE);
}

static void append_lines(GString *text, const TaktResult *result, const char *time_unit)
{
    for (guint i = 0; result && i < result->entries->len; i++) {
        const TaktEntry *entry = &g_array_index(result->entries, TaktEntry, i);
        if (entry->part)
            continue;
        g_autofree char *name = takt_metric_title(entry->metric);
        g_autofree char *value = takt_value_text(entry->value, entry->metric->unit, time_unit);
        g_string_append_printf(text, "%s\t%s\n", name, value);
    }
}

static void on_copy(TaktResultsPanel *self)
{
    g_autoptr(GString) text = g_string_new(NULL);
    append_lines(text, takt_workspace_get_result(self->workspace), time_unit_of(self));
    append_lines(text, takt_workspace_get_bound(self->workspace), time_unit_of(self));
    const TaktCrossCheck *check = takt_workspace_get_check(self->workspace);
    if (check && check->result) {
        g_string_append_printf(text, "\n%s\n", _("Simulated"));
        append_lines(text, check->result, time_unit_of(self));
    }
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text->str);
    takt_workspace_say(self->workspace, _("The results were copied."));
}

static GtkWidget *add(GtkWidget *box, GtkWidget *child)
{
    gtk_box_append(GTK_BOX(box), child);
    return child;
}

/* Neither sort of label asks for width, so no text can widen the panel. */
static GtkWidget *add_label(GtkWidget *box, const char *style, gboolean wraps)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", wraps, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, "ellipsize",
                                    wraps ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END, NULL);
    gtk_widget_add_css_class(label, style);
    return add(box, label);
}

static GtkWidget *add_tool(GtkWidget *box, const char *icon, const char *name)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", name,
                                     "has-frame", FALSE, NULL);
    gtk_widget_add_css_class(button, "takt-tool");
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    return add(box, button);
}

static void build_header(TaktResultsPanel *self)
{
    GtkWidget *header =
        add(GTK_WIDGET(self), g_object_new(GTK_TYPE_BOX, "spacing", 3, "margin-start", 6,
                                           "margin-end", 6, "margin-top", 4, NULL));
    add(header, takt_method_chooser_new(self->workspace));
    self->status = add_label(header, "dim-label", FALSE);
    gtk_widget_add_css_class(self->status, "caption");
    g_object_set(self->status, "hexpand", TRUE, "xalign", 1.0, NULL);
    self->copy = add_tool(header, "edit-copy-symbolic", _("Copy the Results"));
    g_signal_connect_swapped(self->copy, "clicked", G_CALLBACK(on_copy), self);
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_set_scope(GTK_SHORTCUT_CONTROLLER(keys), GTK_SHORTCUT_SCOPE_GLOBAL);
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string("<Control><Shift>r"),
                         g_object_ref(gtk_activate_action_get())));
    gtk_widget_add_controller(self->copy, keys);
    self->stop = add_tool(header, "process-stop-symbolic", _("Stop Solving"));
    g_signal_connect_swapped(self->stop, "clicked", G_CALLBACK(takt_workspace_cancel),
                             self->workspace);

    self->progress = add(GTK_WIDGET(self), g_object_new(GTK_TYPE_PROGRESS_BAR, "margin-start", 12,
                                                        "margin-end", 12, NULL));
    gtk_widget_add_css_class(self->progress, "takt-progress");
    g_object_bind_property(takt_workspace_get_job(self->workspace), "progress", self->progress,
                           "fraction", G_BINDING_SYNC_CREATE);
}

static void build_body(TaktResultsPanel *self)
{
    GtkWidget *body = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                   12, "margin-start", 12, "margin-end", 12, "margin-top", 4,
                                   "margin-bottom", 6, NULL);
    add(GTK_WIDGET(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", body, "vexpand", TRUE,
                                       "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
    self->notice = add_label(body, "dim-label", TRUE);
    self->resume = add(body, g_object_new(GTK_TYPE_BUTTON, "label", _("Solve Again"), "halign",
                                          GTK_ALIGN_START, NULL));
    g_signal_connect_swapped(self->resume, "clicked", G_CALLBACK(takt_workspace_solve),
                             self->workspace);

    self->results = add(body, gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
    gtk_widget_add_css_class(self->results, "takt-findings");
    self->headline = add(self->results, gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    self->headline_name = add_label(self->headline, "caption", FALSE);
    self->headline_value = add_label(self->headline, "takt-headline", FALSE);
    gtk_widget_add_css_class(self->headline_value, "numeric");
    self->warnings = add_label(self->results, "warning", TRUE);
    gtk_widget_add_css_class(self->warnings, "caption");
    self->metrics = add(self->results, takt_metric_list_new());
    add(self->results, takt_check_panel_new(self->workspace));
    self->bound_heading = add_label(self->results, "heading", FALSE);
    gtk_widget_set_margin_top(self->bound_heading, 6);
    self->bounds = add(self->results, takt_metric_list_new());
}

static void takt_results_panel_dispose(GObject *object)
{
    TaktResultsPanel *self = TAKT_RESULTS_PANEL(object);
    g_clear_handle_id(&self->progress_timer, g_source_remove);
    if (self->workspace)
        g_signal_handlers_disconnect_by_data(self->workspace, self);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(takt_results_panel_parent_class)->dispose(object);
}

static void takt_results_panel_class_init(TaktResultsPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = takt_results_panel_dispose;
}

static void takt_results_panel_init(TaktResultsPanel *self)
{
}

GtkWidget *takt_results_panel_new(TaktWorkspace *workspace)
{
    TaktResultsPanel *self =
        g_object_new(TAKT_TYPE_RESULTS_PANEL, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    self->workspace = g_object_ref(workspace);
    build_header(self);
    build_body(self);
    show_progress(self, FALSE);
    g_signal_connect_swapped(workspace, "results-changed", G_CALLBACK(update), self);
    update(self);
    return GTK_WIDGET(self);
}
