/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What one column of a table holds for each element: an attribute, or a metric of the results. */
#pragma once

#include "model/edit/relevance.h"
#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

/* Counted with g_rc_box_acquire(). */
typedef struct {
    TaktWorkspace *workspace;
    const TaktAttribute *attribute; /* one of these two is NULL */
    const TaktMetric *metric;
    gboolean has_cursor; /* the keyboard stays in this column as it moves between rows */
    gboolean is_anchor;  /* a range reaches from here to the cursor */
    gboolean in_range;
    GHashTable *keys; /* what the elements are sorted by, made on demand */
    TaktScope *parameters;
    TaktRelevance relevance;
} TaktColumn;

TaktColumn *takt_column_new(TaktWorkspace *workspace, const TaktAttribute *attribute,
                            const TaktMetric *metric);
void takt_column_unref(gpointer column);

char *takt_column_title(const TaktColumn *column);

/* Never NULL. `faint` is set for a default that stands in, and for a result that is out of date. */
char *takt_column_text(TaktColumn *column, const TaktElement *element, gboolean *faint);

/* The same for a spreadsheet: a result is a bare number. */
char *takt_column_cell(TaktColumn *column, const TaktElement *element);

/* What is wrong with the element's value, or NULL. */
const char *takt_column_problem(const TaktColumn *column, const TaktElement *element);

gboolean takt_column_is_editable(TaktColumn *column, const TaktElement *element);
gboolean takt_column_is_numeric(const TaktColumn *column);

/* Numbers by value, times by their mean, and names so that “s2” comes before “s10”. */
int takt_column_compare(TaktColumn *column, const TaktElement *a, const TaktElement *b);

/* Call it when values or results have changed. */
void takt_column_clear_sort_keys(TaktColumn *column);
