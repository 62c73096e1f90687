/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A table's rows in memory, for a table that many stations read. */
#pragma once

#include "model/table/scan.h"

typedef struct {
    GPtrArray *rows;     /* of TaktRow */
    GError *error;       /* what ended the reading after those rows, or NULL */
    GArray *totals;      /* the numbers of the first row of totals, and of the next that is none */
    GHashTable *indices; /* a column to its index, once asked for */
} TaktRowStore;

TaktRowStore *takt_row_store_new(void);
void takt_row_store_free(TaktRowStore *store);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktRowStore, takt_row_store_free)

/* A TaktRowFunc that copies the row into the store at `data`. */
gboolean takt_row_store_add(const TaktRow *row, gpointer data, GError **error);

/* Each different cell of the column, to a GArray of the numbers of its rows. */
GHashTable *takt_row_store_index(TaktRowStore *store, guint column);

/* Whether the row begins with a word such as “Total” or “Mean”. */
gboolean takt_row_is_summary(const TaktRow *row);
