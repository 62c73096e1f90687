/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The parts of the table dialog. Each widget calls `changed` with `data` after the user's edits.
 * The table must outlive them. */
#pragma once

#include "model/import/measured.h"
#include "widgets/dialogs/field.h"

typedef void (*TaktPartChanged)(gpointer data);

/* Offers the table's columns, by their references; "" is none, offered while it is selected. */
void takt_column_field_load(TaktField *field, const TaktTable *table, const char *selected);

/* filter-list.c: rows of column, test and value, and a button that adds one. */
GtkWidget *takt_filter_list_new(const TaktTable *table, TaktPartChanged changed, gpointer data);

/* Adds a `where` clause for each row that has a value. */
void takt_filter_list_add_clauses(GtkWidget *list, GStrvBuilder *clauses);

/* pick-list.c: check boxes that remember the order in which they were ticked. */
GtkWidget *takt_pick_list_new(TaktPartChanged changed, gpointer data);
void takt_pick_list_offer(GtkWidget *list, const char *const *keys, const char *const *titles,
                          gboolean ticked);
GStrv takt_pick_list_get(GtkWidget *list);

/* Whether the user has ticked or unticked anything since the last offer. */
gboolean takt_pick_list_is_edited(GtkWidget *list);

/* table-preview.c: the first rows that pass the query's filters, with the columns `first` at the
 * left. */
GtkWidget *takt_table_preview_new(const TaktTable *table, const TaktQuery *query,
                                  const char *const *first);
