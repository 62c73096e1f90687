/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Text in aligned columns. */
#pragma once

#include <glib.h>

typedef struct TaktTextTable TaktTextTable;

TaktTextTable *takt_text_table_new(void);
void takt_text_table_free(TaktTextTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktTextTable, takt_text_table_free)

void takt_text_table_start_row(TaktTextTable *table);

/* Adds a cell to the last row. The second form frees `text`. */
void takt_text_table_add(TaktTextTable *table, const char *text);
void takt_text_table_take(TaktTextTable *table, char *text);

void takt_text_table_print(const TaktTextTable *table);
