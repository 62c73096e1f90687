/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fills a choice field with the columns of a table, whose headings it reads off the main thread. */
#pragma once

#include "widgets/dialogs/time-parts.h"
#include "widgets/fields/field.h"

typedef struct TaktColumnList TaktColumnList;

/* `field` must outlast the list. */
TaktColumnList *takt_column_list_new(TaktField *field);
void takt_column_list_free(TaktColumnList *list);

/* Offers the columns of the file that the measured time `parts` names, with `chosen` picked. That
 * is NULL if the stations differ. */
void takt_column_list_load(TaktColumnList *list, TaktDocument *document, const TaktTimeParts *parts,
                           const char *chosen);
