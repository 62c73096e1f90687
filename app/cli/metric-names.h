/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Checks the names after --metric, before anything is solved. */
#pragma once

#include "app/cli/cli.h"

/* Whether `path` is one of the method's metrics, and the station, link or resource in it is one of
 * the document's. After takt_cli_evaluate(). `variations` are a sweep's, or NULL. */
gboolean takt_cli_check_metric(const TaktCli *cli, const TaktMethod *method, const char *path,
                               const GPtrArray *variations, GError **error);

/* The same for each of `paths`, which may be NULL. */
gboolean takt_cli_check_metrics(const TaktCli *cli, const TaktMethod *method,
                                const char *const *paths, const GPtrArray *variations,
                                GError **error);
