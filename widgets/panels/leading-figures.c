/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/panels/leading-figures.h"

#include "solvers/core/figures.h"
#include "solvers/study/difference.h"
#include "widgets/common/widget-utils.h"
#include "widgets/panels/metric-list.h"

#include <glib/gi18n.h>
#include <math.h>

/* A result that stood for less was a step under a slider, and nobody compares with it. */
#define READ_MICROSECONDS 600000

/* Of a difference on shared draws. At 1, chance would show a change after one edit in twenty. */
#define NOISE_INTERVALS 1.5

typedef struct {
    GtkWidget *box;
    GtkWidget *name;
    GtkWidget *value;
    GtkWidget *change;
} Figure;

typedef struct {
    TaktModel *model; /* NULL for none */
    TaktResult *result;
} Answer;

struct _TaktLeadingFigures {
    GtkBox parent_instance;
    Figure figures[TAKT_MAX_LEADING];
    Answer latest;      /* the last complete one */
    Answer before;      /* that it is compared with */
    gint64 shown_since; /* of `latest`; 0 once an edit has outdated it */
    gboolean was_read;
};

G_DEFINE_FINAL_TYPE(TaktLeadingFigures, takt_leading_figures, GTK_TYPE_BOX)

static void set_answer(Answer *answer, TaktModel *model, TaktResult *result)
{
    g_autoptr(TaktModel) old_model = answer->model;
    g_autoptr(TaktResult) old_result = answer->result;
    *answer = model ? (Answer){takt_model_ref(model), takt_result_ref(result)} : (Answer){0};
}

static void remember(TaktLeadingFigures *self, TaktModel *model, TaktResult *result,
                     TaktState state)
{
    gboolean is_complete = state == TAKT_STATE_SOLVED && model && result;
    if (is_complete && result == self->latest.result)
        return;
    if (self->shown_since)
        self->was_read = g_get_monotonic_time() - self->shown_since > READ_MICROSECONDS;
    self->shown_since = 0;
    if (!is_complete)
        return;
    if (self->was_read || !self->before.model)
        set_answer(&self->before, self->latest.model, self->latest.result);
    if (self->before.model && self->before.result->method != result->method)
        set_answer(&self->before, NULL, NULL);
    set_answer(&self->latest, model, result);
    self->shown_since = g_get_monotonic_time();
}

static char *change_text(const TaktMetric *metric, TaktValue old, TaktValue now, TaktUnits units)
{
    double difference = now.value - old.value;
    if (fabs(difference) <= 5e-5 * fabs(old.value))
        return g_strdup(_("unchanged"));
    g_autofree char *was = takt_figure_text((TaktValue){old.value, NAN}, metric->unit, units);
    /* A percentage of a percentage would be misread. */
    if (metric->unit == TAKT_UNIT_SHARE || old.value == 0)
        return g_strdup_printf(difference > 0 ? _("up from %s") : _("down from %s"), was);
    g_autofree char *share = takt_difference_text(difference / fabs(old.value));
    /* Translators: a change and the earlier value, as in: +4.2% from 21.1 per hour */
    return g_strdup_printf(_("%s from %s"), share, was);
}

/* A station with another name has other draws, which alone move the figures a little. */
static gboolean is_noise(const TaktLeadingFigures *self, const TaktMetric *metric)
{
    if (g_strcmp0(self->before.model->time_unit, self->latest.model->time_unit) != 0)
        return FALSE;
    TaktValue difference =
        takt_result_difference(self->before.result, self->latest.result, metric->name).absolute;
    return difference.value != 0 && fabs(difference.value) < NOISE_INTERVALS * difference.ci95;
}

/* Only a change beyond the interval gets a colour. */
static void show_change(TaktLeadingFigures *self, const Figure *figure, const TaktEntry *entry,
                        gboolean is_complete)
{
    const TaktMetric *metric = entry->metric;
    const TaktEntry *earlier = is_complete && self->before.model
                                   ? takt_result_find(self->before.result, metric->name)
                                   : NULL;
    TaktUnits units = takt_units_of(self->latest.model);
    TaktValue now = entry->value, old = now;
    if (earlier)
        old = takt_figure_convert(earlier->value, metric->unit, takt_units_of(self->before.model),
                                  units);
    gboolean is_silent = !earlier || is_noise(self, metric);
    g_autofree char *text = is_silent ? g_strdup("") : change_text(metric, old, now, units);
    gboolean is_clear =
        fabs(now.value - old.value) > fmax(fmax(now.ci95, old.ci95), 5e-5 * fabs(old.value));
    gboolean is_better = (now.value > old.value) == takt_figure_is_gain(metric);
    gtk_label_set_text(GTK_LABEL(figure->change), text);
    takt_widget_set_css_class(figure->change, "success", is_clear && is_better);
    takt_widget_set_css_class(figure->change, "error", is_clear && !is_better);
    takt_widget_set_css_class(figure->change, "dim-label", !is_clear);
}

/* A run that is too short can be off by far more than its interval. */
static char *name_of(const TaktMetric *metric, gboolean provisional)
{
    g_autofree char *title = takt_metric_title(metric);
    /* Translators: the name of a figure, such as “Mean latency”, while a longer run is under way.
     */
    return provisional ? g_strdup_printf(_("%s, provisional"), title) : g_steal_pointer(&title);
}

void takt_leading_figures_show(TaktLeadingFigures *self, TaktModel *model, TaktResult *result,
                               TaktState state)
{
    g_return_if_fail(TAKT_IS_LEADING_FIGURES(self));

    remember(self, model, result, state);
    TaktLeading leading = model && result ? takt_leading_figures(model, result) : (TaktLeading){0};
    for (guint i = 0; i < TAKT_MAX_LEADING; i++) {
        const Figure *figure = &self->figures[i];
        gtk_widget_set_visible(figure->box, leading.names[i] != NULL);
        if (!leading.names[i])
            continue;
        const TaktEntry *entry = takt_result_find(result, leading.names[i]);
        g_autofree char *name = name_of(entry->metric, state == TAKT_STATE_ROUGH);
        g_autofree char *value =
            takt_figure_text(entry->value, entry->metric->unit, takt_units_of(model));
        g_autofree char *tooltip = takt_metric_tooltip(entry->metric);
        gtk_label_set_text(GTK_LABEL(figure->name), name);
        gtk_label_set_text(GTK_LABEL(figure->value), value);
        if (g_strcmp0(gtk_widget_get_tooltip_markup(figure->box), tooltip) != 0)
            gtk_widget_set_tooltip_markup(figure->box, tooltip);
        show_change(self, figure, entry, result == self->latest.result);
    }
}

static void takt_leading_figures_finalize(GObject *object)
{
    set_answer(&TAKT_LEADING_FIGURES(object)->latest, NULL, NULL);
    set_answer(&TAKT_LEADING_FIGURES(object)->before, NULL, NULL);
    G_OBJECT_CLASS(takt_leading_figures_parent_class)->finalize(object);
}

static void takt_leading_figures_class_init(TaktLeadingFiguresClass *class)
{
    G_OBJECT_CLASS(class)->finalize = takt_leading_figures_finalize;
}

static GtkWidget *add_label(GtkWidget *box, const char *css_class)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, "css-classes",
                     (const char *[]){css_class, "numeric", NULL}, NULL);
    gtk_box_append(GTK_BOX(box), label);
    return label;
}

static void takt_leading_figures_init(TaktLeadingFigures *self)
{
    for (guint i = 0; i < TAKT_MAX_LEADING; i++) {
        Figure *figure = &self->figures[i];
        GtkWidget *heading = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
        figure->box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
        gtk_box_append(GTK_BOX(figure->box), heading);
        figure->name = add_label(heading, "caption");
        figure->change = add_label(heading, "caption");
        figure->value = add_label(figure->box, i == 0 ? "takt-headline" : "takt-leading");
        g_object_set(figure->value, "ellipsize", PANGO_ELLIPSIZE_NONE, "wrap", TRUE, "wrap-mode",
                     PANGO_WRAP_WORD_CHAR, NULL);
        g_object_set(figure->change, "hexpand", TRUE, "xalign", 1.0, NULL);
        gtk_box_append(GTK_BOX(self), figure->box);
    }
}
