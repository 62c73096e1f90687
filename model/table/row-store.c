/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/row-store.h"

gboolean takt_row_is_summary(const TaktRow *row)
{
    static const char *const words[] = {"total",      "totals",  "grand total", "sum",   "summe",
                                        "gesamt",     "average", "mean",        "avg",   "median",
                                        "mittelwert", "min",     "max",         "stdev", "count"};
    const char *label = row->cells[0];
    for (guint i = 1; !*label && i < row->n_cells; i++)
        label = row->cells[i];
    gsize length = g_ascii_isalpha(*label) ? strcspn(label, ":") : 0;
    for (guint i = 0; length > 0 && i < G_N_ELEMENTS(words); i++)
        if (words[i][0] == g_ascii_tolower(*label) && strlen(words[i]) == length &&
            g_ascii_strncasecmp(label, words[i], length) == 0)
            return TRUE;
    return FALSE;
}

TaktRowStore *takt_row_store_new(void)
{
    TaktRowStore *store = g_new0(TaktRowStore, 1);
    store->rows = g_ptr_array_new_with_free_func(g_free);
    store->totals = g_array_new(FALSE, FALSE, sizeof(guint));
    store->indices = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_hash_table_unref);
    return store;
}

void takt_row_store_free(TaktRowStore *store)
{
    g_return_if_fail(store != NULL);

    g_hash_table_unref(store->indices);
    g_ptr_array_unref(store->rows);
    g_array_unref(store->totals);
    g_clear_error(&store->error);
    g_free(store);
}

gboolean takt_row_store_add(const TaktRow *row, gpointer data, GError **error)
{
    TaktRowStore *store = data;
    if (store->totals->len < 2 && takt_row_is_summary(row) == (store->totals->len == 0))
        g_array_append_val(store->totals, store->rows->len);
    g_ptr_array_add(store->rows, takt_row_copy(row));
    return TRUE;
}

GHashTable *takt_row_store_index(TaktRowStore *store, guint column)
{
    g_return_val_if_fail(store != NULL, NULL);

    GHashTable *index = g_hash_table_lookup(store->indices, GUINT_TO_POINTER(column));
    if (index)
        return index;
    index = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_array_unref);
    for (guint i = 0; i < store->rows->len; i++) {
        const char *cell = takt_row_cell(store->rows->pdata[i], column);
        GArray *numbers = g_hash_table_lookup(index, cell);
        if (!numbers) {
            numbers = g_array_new(FALSE, FALSE, sizeof(guint));
            g_hash_table_insert(index, (char *)cell, numbers);
        }
        g_array_append_val(numbers, i);
    }
    g_hash_table_insert(store->indices, GUINT_TO_POINTER(column), index);
    return index;
}
