/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Results as JSON. */
#pragma once

#include "solvers/core/method.h"

#include <json-glib/json-glib.h>

/* Sets `name` to a number, or to null if it is not finite. */
void takt_json_set_number(JsonObject *object, const char *name, double number);

/* Sets `name` to {"value": ..., "ci95": ...}. */
void takt_json_set_value(JsonObject *object, const char *name, TaktValue value);

/* Sets `name` to an array of the strings. */
void takt_json_set_strings(JsonObject *object, const char *name, const GPtrArray *strings);

/* The object at `name`, which is added if it is not there yet. */
JsonObject *takt_json_child(JsonObject *object, const char *name);

/* "method", "metrics", an object for each group of parts, the notes, and "warnings". */
JsonObject *takt_json_from_result(const TaktResult *result);

void takt_json_print(JsonObject *object);
