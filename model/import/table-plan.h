/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a table of durations offers as stations: its columns, or the names in one of them. */
#pragma once

#include "model/table/times.h"

/* Columns are named as in a query. */
typedef struct {
    gboolean sure;           /* if not, the user must choose */
    gboolean by_name;        /* a station for each name, rather than for each column */
    gboolean may_be_by_name; /* not so, but the one column of times has names beside it */
    GStrv columns;           /* that likely hold times */
    char *name_column;       /* the best guesses for `by_name`, or NULL */
    char *time_column;       /* FIRST..LAST where a step's times stand in its row */
} TaktTablePlan;

/* By the first rows. `query` has the filters, and may be NULL. */
void takt_table_plan(const TaktTable *table, const TaktQuery *query, TaktTablePlan *plan);
void takt_table_plan_clear(TaktTablePlan *plan);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TaktTablePlan, takt_table_plan_clear)

/* The most columns whose figures are worked out for a choice. */
#define TAKT_MAX_SURVEYED 40

/* table-survey.c: the columns of numbers, the likely ones first. */
GStrv takt_table_offer(const TaktTable *table, const TaktTablePlan *plan);

/* Such as “357 times, mean 16.4 ms”; NULL if they cannot be read. */
char *takt_table_survey(TaktTable *table, const char *column, const char *const *clauses,
                        const char *time_unit);

/* A warning for a reading of one column, if its rows measure different things; else NULL. */
char *takt_table_say_mixture(TaktTable *table, const TaktQuery *query, const char *const *clauses);

/* Fails with a list of the columns to choose from. */
gboolean takt_table_ask(TaktTable *table, const TaktTablePlan *plan, const char *const *clauses,
                        GError **error);

/* table-names.c */
typedef struct {
    char *name;
    GStrv clauses; /* that pick its rows, with the caller's */
} TaktNamedRows;

/* TaktNamedRows in the order of their first rows. `left_out` gets sentences about the rest. */
GPtrArray *takt_table_names(TaktTable *table, const char *name_column, const char *time_column,
                            const char *const *clauses, GString *left_out, GError **error);

/* The caller's clauses, and those that leave out what the table's tool logs beside whole runs. */
GStrv takt_table_usual_clauses(TaktTable *table, const char *const *clauses, GString *left_out,
                               GError **error);
