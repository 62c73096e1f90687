/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/table/rows.h"

G_DECLARE_FINAL_TYPE(TaktRow, takt_row, TAKT, ROW, GObject)

struct _TaktRow {
    GObject parent_instance;
    TaktElement *element;
};

G_DEFINE_FINAL_TYPE(TaktRow, takt_row, G_TYPE_OBJECT)

static void takt_row_finalize(GObject *object)
{
    takt_element_unref(TAKT_ROW(object)->element);
    G_OBJECT_CLASS(takt_row_parent_class)->finalize(object);
}

static void takt_row_class_init(TaktRowClass *class)
{
    G_OBJECT_CLASS(class)->finalize = takt_row_finalize;
}

static void takt_row_init(TaktRow *self)
{
}

struct TaktRows {
    TaktWorkspace *workspace;
    TaktElementType type;
    GListStore *store; /* in the document's order */
    GtkSelectionModel *model;
    gboolean following; /* the two selections are being made equal */
};

TaktElement *takt_rows_element(gpointer item)
{
    return TAKT_ROW(item)->element;
}

static TaktElement *element_at(gpointer model, guint position)
{
    g_autoptr(TaktRow) row = g_list_model_get_item(model, position);
    return row->element;
}

static void on_rows_selected(TaktRows *rows)
{
    if (rows->following)
        return;
    g_autoptr(GPtrArray) elements = g_ptr_array_new();
    for (guint i = 0; i < g_list_model_get_n_items(G_LIST_MODEL(rows->model)); i++)
        if (gtk_selection_model_is_selected(rows->model, i))
            g_ptr_array_add(elements, element_at(rows->model, i));
    rows->following = TRUE;
    takt_selection_set(takt_workspace_get_selection(rows->workspace), elements);
    rows->following = FALSE;
}

TaktRows *takt_rows_new(TaktWorkspace *workspace, TaktElementType type, GtkSorter *sorter)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);
    g_return_val_if_fail(GTK_IS_SORTER(sorter), NULL);

    TaktRows *rows = g_new(TaktRows, 1);
    *rows = (TaktRows){
        .workspace = workspace, .type = type, .store = g_list_store_new(takt_row_get_type())};
    GtkSortListModel *sorted =
        gtk_sort_list_model_new(G_LIST_MODEL(rows->store), g_object_ref(sorter));
    rows->model = GTK_SELECTION_MODEL(gtk_multi_selection_new(G_LIST_MODEL(sorted)));
    g_signal_connect_swapped(rows->model, "selection-changed", G_CALLBACK(on_rows_selected), rows);
    return rows;
}

void takt_rows_free(TaktRows *rows)
{
    g_signal_handlers_disconnect_by_data(rows->model, rows);
    g_object_unref(rows->model);
    g_free(rows);
}

GtkSelectionModel *takt_rows_get_model(TaktRows *rows)
{
    g_return_val_if_fail(rows != NULL, NULL);

    return rows->model;
}

guint takt_rows_find(TaktRows *rows, const TaktElement *element)
{
    g_return_val_if_fail(rows != NULL, 0);

    for (guint i = 0; i < g_list_model_get_n_items(G_LIST_MODEL(rows->model)); i++)
        if (element_at(rows->model, i) == element)
            return i;
    return GTK_INVALID_LIST_POSITION;
}

/* The rows before the first change and after the last stay, and with them the scroll position. */
void takt_rows_follow_document(TaktRows *rows)
{
    g_return_if_fail(rows != NULL);

    const GPtrArray *elements =
        takt_document_list(takt_workspace_get_document(rows->workspace), rows->type);
    guint start = 0, old_end = g_list_model_get_n_items(G_LIST_MODEL(rows->store));
    guint end = elements->len;
    while (start < MIN(old_end, end) && element_at(rows->store, start) == elements->pdata[start])
        start++;
    while (start < MIN(old_end, end) &&
           element_at(rows->store, old_end - 1) == elements->pdata[end - 1]) {
        old_end--;
        end--;
    }
    g_autoptr(GPtrArray) fresh = g_ptr_array_new_with_free_func(g_object_unref);
    for (guint i = start; i < end; i++) {
        TaktRow *row = g_object_new(takt_row_get_type(), NULL);
        row->element = takt_element_ref(elements->pdata[i]);
        g_ptr_array_add(fresh, row);
    }
    if (old_end > start || fresh->len > 0)
        g_list_store_splice(rows->store, start, old_end - start, fresh->pdata, fresh->len);
}

guint takt_rows_follow_selection(TaktRows *rows)
{
    g_return_val_if_fail(rows != NULL, 0);

    guint first = GTK_INVALID_LIST_POSITION;
    if (rows->following)
        return first;
    TaktSelection *selection = takt_workspace_get_selection(rows->workspace);
    guint n = g_list_model_get_n_items(G_LIST_MODEL(rows->model));
    g_autoptr(GtkBitset) selected = gtk_bitset_new_empty();
    g_autoptr(GtkBitset) all = gtk_bitset_new_range(0, n);
    for (guint i = 0; i < n; i++) {
        if (!takt_selection_contains(selection, element_at(rows->model, i)))
            continue;
        gtk_bitset_add(selected, i);
        if (!gtk_selection_model_is_selected(rows->model, i))
            first = MIN(first, i);
    }
    rows->following = TRUE;
    gtk_selection_model_set_selection(rows->model, selected, all);
    rows->following = FALSE;
    return first;
}
