/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/core/figures.h"

#include "model/document/choice-label.h"
#include "model/evaluated/features.h"
#include "model/table/time-unit.h"
#include "solvers/core/method.h"

#include <glib/gi18n.h>
#include <math.h>

#define SHORT_JOB_SHARE 0.2

TaktUnits takt_units_of(const TaktModel *model)
{
    return model ? (TaktUnits){model->time_unit, model->rate_unit} : (TaktUnits){NULL, NULL};
}

/* How many of `to` make one `from`. */
static double ratio(const char *from, const char *to)
{
    return takt_time_unit_convert(1, takt_time_unit_find(from), takt_time_unit_find(to));
}

double takt_units_rate_span(TaktUnits units)
{
    return ratio(units.rate, units.time);
}

static TaktValue scaled(TaktValue value, double factor)
{
    return (TaktValue){value.value * factor, value.ci95 * factor, value.unsettled};
}

TaktValue takt_figure_convert(TaktValue value, TaktUnit unit, TaktUnits from, TaktUnits to)
{
    switch (unit) {
    case TAKT_UNIT_TIME:
        return scaled(value, ratio(from.time, to.time));
    case TAKT_UNIT_RATE:
        return scaled(value, ratio(to.time, from.time));
    case TAKT_UNIT_OUTPUT:
        return scaled(value, ratio(to.time, from.time) * takt_units_rate_span(to) /
                                 takt_units_rate_span(from));
    default:
        return value;
    }
}

static char *per_text(TaktUnits units)
{
    if (units.rate)
        return g_strdup(
            takt_choice_label(takt_schema_attribute(TAKT_ELEMENT_ROOT, "rate-unit"), units.rate));
    return units.time && *units.time ? g_strconcat("/", units.time, NULL)
                                     : g_strdup(_("per time unit"));
}

/* Three digits, or all that stand before the point. */
static char *short_number(double number)
{
    double size = fabs(number);
    if (size < 1e-4 || size >= 1e15)
        return g_strdup_printf("%.3g", number);
    return g_strdup_printf("%.*f", MAX(0, 2 - (int)floor(log10(size * 1.0005))), number);
}

static char *output_text(TaktValue value, TaktUnits units)
{
    gboolean millions = fabs(value.value) >= 1e6 && fabs(value.value) < 1e12;
    TaktValue shown = scaled((TaktValue){value.value, value.ci95}, millions ? 1e-6 : 1);
    g_autofree char *number = isnan(value.ci95) ? short_number(shown.value)
                                                : takt_value_text(shown, TAKT_UNIT_NONE, NULL);
    g_autofree char *amount = millions ? g_strdup_printf(_("%s million"), number) : NULL;
    g_autofree char *per = per_text(units);
    return g_strconcat(amount ? amount : number, " ", per, value.unsettled ? " *" : "", NULL);
}

char *takt_figure_text(TaktValue value, TaktUnit unit, TaktUnits units)
{
    if (isfinite(value.value) && unit == TAKT_UNIT_OUTPUT)
        return output_text(value, units);
    if (isfinite(value.value) && unit == TAKT_UNIT_RATE && units.rate)
        return output_text(scaled(value, takt_units_rate_span(units)), units);
    return takt_value_text(value, unit, units.time);
}

char *takt_figure_unit_text(TaktUnit unit, TaktUnits units)
{
    return unit == TAKT_UNIT_OUTPUT ? per_text(units) : takt_unit_text(unit, units.time);
}

gboolean takt_is_job(const TaktPipeline *pipeline)
{
    g_return_val_if_fail(pipeline != NULL, FALSE);

    if (pipeline->duration > 0)
        return FALSE;
    if (pipeline->items == 1)
        return TRUE;
    if (!pipeline->states_items || takt_pipeline_has_arrivals(pipeline) ||
        takt_pipeline_features(pipeline) & (TAKT_FEATURE_RATES | TAKT_FEATURE_TIMEOUT))
        return FALSE;
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (pipeline->stations[i].batch >= pipeline->items)
            return TRUE;
    return FALSE;
}

/* So few items, of which so many are inside at once, that no rate of a long run shows. */
static gboolean is_short_job(const TaktPipeline *pipeline, const TaktResult *result)
{
    if (takt_is_job(pipeline))
        return takt_result_find(result, "makespan") != NULL;
    return pipeline->duration == 0 && pipeline->items < TAKT_MIN_ITEMS_TO_JUDGE &&
           takt_result_value(result, "wip") > SHORT_JOB_SHARE * (double)pipeline->items;
}

/* In order of preference; no method has them all. */
static const char *const *candidates_for(const TaktModel *model, const TaktResult *result)
{
    static const char *const line[] = {"rate", "latency", "wip", "round_trip", NULL};
    static const char *const queues[] = {"latency", "latency_p95", "on_time", "loss",
                                         "wip",     "rate",        NULL};
    static const char *const job[] = {"makespan", "makespan_p95", NULL};
    static const char *const short_job[] = {"makespan", "throughput", "latency", NULL};
    static const char *const bounds[] = {"cycle_time_bound", "lower_bound", NULL};
    static const char *const network[] = {"delay", "throughput", "loss", NULL};
    static const char *const logic[] = {"latency", "throughput", "occupancy", NULL};
    if (model->kind == TAKT_KIND_NETWORK)
        return network;
    if (model->kind == TAKT_KIND_SHARED_LOGIC)
        return logic;
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    gboolean is_job = !pipeline || (pipeline->items == 1 && pipeline->duration == 0);
    if (takt_method_metric(result->method, "lower_bound"))
        return is_job ? bounds + 1 : bounds;
    if (takt_result_find(result, "makespan") && (is_job || !takt_result_find(result, "rate")))
        return job;
    if (pipeline && takt_pipeline_has_arrivals(pipeline))
        return queues;
    return pipeline && is_short_job(pipeline, result) ? short_job : line;
}

TaktLeading takt_leading_figures(const TaktModel *model, const TaktResult *result)
{
    TaktLeading leading = {{NULL}};
    g_return_val_if_fail(model != NULL && result != NULL, leading);

    guint count = 0;
    for (const char *const *name = candidates_for(model, result); *name && count < TAKT_MAX_LEADING;
         name++) {
        const TaktEntry *entry = takt_result_find(result, *name);
        if (entry && !entry->is_trivial)
            leading.names[count++] = *name;
    }
    const char *headline = result->method->headline;
    if (count == 0 && headline && takt_result_find(result, headline))
        leading.names[0] = headline;
    return leading;
}

gboolean takt_figure_stays_in_sight(const TaktMethod *method, const TaktMetric *metric)
{
    g_return_val_if_fail(method != NULL && metric != NULL, FALSE);

    static const char *const kept[] = {"ac_plus",           "period",      "loss",
                                       "cycle_time_bound",  "lower_bound", "cycle_time_resampled",
                                       "latency_resampled", NULL};
    return method->kind != TAKT_KIND_PIPELINE || g_str_equal(metric->name, method->headline) ||
           g_strv_contains(kept, metric->name);
}

gboolean takt_figure_is_gain(const TaktMetric *metric)
{
    g_return_val_if_fail(metric != NULL, FALSE);

    return metric->unit == TAKT_UNIT_OUTPUT || metric->unit == TAKT_UNIT_RATE ||
           g_str_equal(metric->name, "on_time");
}
