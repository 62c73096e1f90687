/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A result's figures for people: which of them lead, and how each reads in its model's units. */
#pragma once

#include "model/evaluated/model.h"
#include "solvers/core/result.h"

/* Either may be NULL; without a rate unit, output is counted per time unit. */
typedef struct {
    const char *time;
    const char *rate;
} TaktUnits;

/* Valid as long as `model`, which may be NULL. */
TaktUnits takt_units_of(const TaktModel *model);

/* The time units in one rate unit. */
double takt_units_rate_span(TaktUnits units);

/* `value` of a model with the units `from`, as it would be in a model with the units `to`. Convert
 * before comparing the results of two documents, or of one before and after an edit. A time unit
 * that cannot be converted is taken to be the other's. */
TaktValue takt_figure_convert(TaktValue value, TaktUnit unit, TaktUnits from, TaktUnits to);

/* The value of any metric, or a difference of two: "22.00 ± 0.03 per hour", "7 d 2 h ± 1 h",
 * "4.2 %". With a `ci95` of NAN it is short and has no interval: "22.0 per hour", "7 d 2 h". */
char *takt_figure_text(TaktValue value, TaktUnit unit, TaktUnits units);

/* The unit of a metric's plain numbers, for an axis or a column: "min", "per hour", "%" or "". */
char *takt_figure_unit_text(TaktUnit unit, TaktUnits units);

/* Fewer items are a job of their own, and nobody takes them for the long run. */
#define TAKT_MIN_ITEMS_TO_JUDGE 200

/* Whether it has one item, or one batch of all its items. Such a job has no long run, since more
 * items would repeat what is meant to happen once. */
gboolean takt_is_job(const TaktPipeline *pipeline);

#define TAKT_MAX_LEADING 3

typedef struct {
    const char *names[TAKT_MAX_LEADING + 1]; /* static strings; ends in NULL */
} TaktLeading;

/* Whether a metric of the whole that does not lead is still shown unasked: of a pipeline, AC⁺, the
 * bounds, and what would make the leading figures mislead if it were hidden. */
gboolean takt_figure_stays_in_sight(const TaktMethod *method, const TaktMetric *metric);

/* Whether more of a leading figure is better. */
gboolean takt_figure_is_gain(const TaktMetric *metric);

/* The metrics that this kind of model is about, the chief one first. `result` has them all. */
TaktLeading takt_leading_figures(const TaktModel *model, const TaktResult *result);
