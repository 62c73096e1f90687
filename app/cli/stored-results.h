/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The results that an imported file had, beside Takt's own. */
#pragma once

#include "app/cli/json.h"
#include "model/import/record.h"

typedef struct {
    const TaktImport *import;
    TaktResult *result; /* NULL if there is nothing to compare, or with an error */
    GError *error;
} TaktStoredComparison;

/* Solves the document by its default method, if a stored result has an equal. */
TaktStoredComparison takt_stored_compare(const TaktImport *import, guint threads);
void takt_stored_comparison_clear(TaktStoredComparison *comparison);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TaktStoredComparison, takt_stored_comparison_clear)

/* Both add nothing if the file had no results. */
void takt_stored_to_json(const TaktStoredComparison *comparison, JsonObject *object);
void takt_stored_to_text(const TaktStoredComparison *comparison, GString *text);
