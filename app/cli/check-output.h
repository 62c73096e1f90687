/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The simulation that checks an approximation, as `solve` shows it. */
#pragma once

#include "solvers/core/cross-check.h"

#include <json-glib/json-glib.h>

/* To the approximation's `object`, adds the check's warnings and "check": the simulation's own
 * object, with the approximation's relative "errors". */
void takt_json_add_check(JsonObject *object, const TaktCrossCheck *check);

/* The metrics of the whole that both have, side by side, and the check's warnings. */
void takt_report_print_check(const TaktModel *model, const TaktResult *approximate,
                             const TaktCrossCheck *check);
