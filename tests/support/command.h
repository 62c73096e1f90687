/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs takt-cli as a user would. */
#pragma once

#include "tests/support/folder.h"

#include <json-glib/json-glib.h>

/* The strings belong to the folder that the command ran in. */
typedef struct {
    int status;
    const char *out;
    const char *err;
} TaktTestOutcome;

/* Runs a line of sh in `folder`, without a display. In it, takt-cli is the one just built, and
 * $EXAMPLES is data/examples. */
TaktTestOutcome takt_test_shell(TaktTestFolder *folder, const char *line);

/* The same, failing the test unless it succeeds. Returns its standard output. */
const char *takt_test_output(TaktTestFolder *folder, const char *line);

/* Fails the test unless the line exits with `status` and a message that has `part` in it. */
void takt_test_refusal(TaktTestFolder *folder, const char *line, int status, const char *part);

/* The number at a JSONPath such as "$.metrics.ac.value", or NAN if there is none. */
double takt_test_json_number(const char *json, const char *path);
