/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The part of `import` that makes a model of a log, and compares the two. */
#pragma once

#include "app/cli/cli.h"
#include "app/cli/json.h"
#include "model/log/formats.h"
#include "solvers/discover/discover.h"

/* `times` is what --times says, with the table's name and clauses; its function may be NULL. */
TaktDiscovery *takt_cli_discover_table(const TaktCli *cli, TaktTable *table, TaktLoggedTimes times,
                                       TaktDiscoveryOptions options, GError **error);

/* Of a log that is no table. */
TaktDiscovery *takt_cli_discover_file(TaktCli *cli, TaktLogOptions reading,
                                      TaktDiscoveryOptions options, GError **error);

/* Why --column does not go with a log. */
const char *takt_cli_column_hint(void);

/* These amend the error of a table that gave no stations. A log may have a column of durations, so
 * only a --column that fails is bad usage. A table with the `guessed` columns may be a log whose
 * other headings are unusual. */
void takt_cli_blame_column(GError **error);
void takt_cli_suggest_log(const TaktTable *table, const TaktLogColumns *guessed, GError **error);

/* From here on, `reproduction` and the `failure` to make one may be NULL. */
GPtrArray *takt_reproduction_warnings(const TaktReproduction *reproduction, const GError *failure);

/* Adds "observed" and "predicted". */
void takt_reproduction_to_json(const TaktReproduction *reproduction, JsonObject *object);
void takt_reproduction_to_text(const TaktReproduction *reproduction, const GError *failure,
                               GString *text);
