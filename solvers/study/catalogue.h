/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a study can vary and measure in a document, and what to call it. Every `model` here is the
 * evaluated document, or NULL while that has wrong values. */
#pragma once

#include "solvers/core/method.h"

/* The names, as in overrides.h, that are worth varying. */
GStrv takt_catalogue_settings(TaktDocument *document, const TaktModel *model);

/* "Standard deviation of “cp1”". `unit` may be NULL; it is a plural such as "places" or the
 * document's time unit, and is NULL for a plain number. */
char *takt_setting_title(TaktDocument *document, const char *name, const char **unit);

/* Values around the present one, as they follow "NAME=" in a variation; `few` for a family of
 * curves. */
char *takt_setting_suggest(TaktDocument *document, const TaktModel *model, const char *name,
                           gboolean few);

/* The paths of the method's metrics: those of the whole, then those of each part. Parts that the
 * document does not list, such as a program's resources, come from `result`, which may be NULL. */
GStrv takt_catalogue_metrics(TaktDocument *document, const TaktMethod *method,
                             const TaktResult *result);

/* The metric's title, with its part if it has one. The path itself if the method lacks it. */
char *takt_metric_path_title(const TaktMethod *method, const char *path);

/* `path` if the method has that metric, else its metric that answers the same question (such as a
 * bound on it), else NULL. */
const char *takt_metric_counterpart(const TaktMethod *method, const char *path);
