/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The parts of the table dialog. The table must outlive them. Both lists emit "changed" after the
 * user's edits. */
#pragma once

#include "model/import/measured.h"
#include "model/import/table-plan.h"
#include "widgets/fields/field.h"

/* Offers the table's columns, by their references; "" is none, offered while it is selected. */
void takt_column_field_load(TaktField *field, const TaktTable *table, const char *selected);

/* filter-list.c: rows of column, test and value, and a button that adds one. */
#define TAKT_TYPE_FILTER_LIST (takt_filter_list_get_type())
G_DECLARE_FINAL_TYPE(TaktFilterList, takt_filter_list, TAKT, FILTER_LIST, GtkBox)

/* Removes the filters of the table before it. */
void takt_filter_list_set_table(TaktFilterList *self, const TaktTable *table);

/* Adds a `where` clause for each row that has a value. */
void takt_filter_list_add_clauses(TaktFilterList *self, GStrvBuilder *clauses);

/* pick-list.c: check boxes that remember the order in which they were ticked. */
#define TAKT_TYPE_PICK_LIST (takt_pick_list_get_type())
G_DECLARE_FINAL_TYPE(TaktPickList, takt_pick_list, TAKT, PICK_LIST, GtkBox)

void takt_pick_list_offer(TaktPickList *self, const char *const *keys, const char *const *titles,
                          gboolean ticked);

/* Ticks just these of the keys, in this order, as a part of the offer. */
void takt_pick_list_suggest(TaktPickList *self, const char *const *keys);
GStrv takt_pick_list_get(TaktPickList *self);

/* Shows under each title the text that `figures` has for its key. */
void takt_pick_list_show_figures(TaktPickList *self, GHashTable *figures);

/* Whether the user has ticked or unticked anything since the last offer. */
gboolean takt_pick_list_is_edited(TaktPickList *self);

/* duration-fields.c: the columns of numbers, of which those that are sure are ticked. */
void takt_pick_list_offer_columns(TaktPickList *picks, const TaktTable *table,
                                  const TaktTablePlan *plan);

/* Where the times of stations by name may stand. */
void takt_time_field_load(TaktField *field, const TaktTable *table, const TaktTablePlan *plan);

/* Hidden, with the value "", unless there are several. */
void takt_sheet_field_load(TaktField *field, const TaktTable *table);

/* table-preview.c: the first rows that pass the query's filters, with the columns `first` at the
 * left. */
GtkWidget *takt_table_preview_new(const TaktTable *table, const TaktQuery *query,
                                  const char *const *first);
