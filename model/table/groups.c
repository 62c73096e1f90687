/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/groups.h"

#include "model/table/label.h"
#include "model/table/roles.h"
#include "model/table/words.h"

/* So many rows without a name show a group, even if it is the only one among the first rows. */
#define LONG_GROUP 5

/* A remark holds for its own row alone. */
#define WORDS_REMARK                                                                               \
    " note notes comment comments remark remarks error fault reason flag warning bemerkung notiz " \
    "kommentar fehler "

static gboolean is_name(const char *cell)
{
    return *cell && takt_label_kind(cell) < TAKT_LABEL_LIKELY;
}

/* A mark such as “cold” or “keyframe” holds for its own row alone: it stands again after the empty
 * cells, or is the only word. Stations come back, but not right after themselves. */
static gboolean holds_marks(const TaktTable *table, guint column, gboolean of_stations)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    const char *before = "";
    for (guint i = 0; i < table->head->len; i++) {
        const char *cell = takt_row_cell(table->head->pdata[i], column);
        if (!is_name(cell))
            continue;
        if (!g_hash_table_add(seen, (char *)cell) && (!of_stations || g_str_equal(cell, before)))
            return TRUE;
        before = cell;
    }
    return !of_stations && g_hash_table_size(seen) < 2;
}

static gboolean heads_groups(const TaktTable *table, guint column, gboolean of_stations)
{
    guint names = 0, groups = 0, blanks = 0;
    gboolean after_name = FALSE;
    if (table->headings[column].role != TAKT_ROLE_TEXT || table->dialect ||
        takt_words_have(table->headings[column].words, WORDS_REMARK) ||
        !is_name(takt_row_cell(table->head->pdata[0], column)))
        return FALSE;
    for (guint i = 0; i < table->head->len; i++) {
        const char *cell = takt_row_cell(table->head->pdata[i], column);
        groups += after_name && !*cell;
        blanks += !*cell;
        after_name = is_name(cell);
        names += after_name;
    }
    return 3 * groups >= 2 * names && (groups > 1 || blanks >= LONG_GROUP) &&
           !holds_marks(table, column, of_stations);
}

gboolean takt_groups_find(const TaktTable *table, guint *column)
{
    g_return_val_if_fail(table != NULL && column != NULL, FALSE);

    if (takt_roles_find_names(table, column) && heads_groups(table, *column, TRUE))
        return TRUE;
    *column = 0;
    return heads_groups(table, 0, FALSE);
}

const char *takt_groups_fill(const TaktTable *table, guint column, const TaktRow *row,
                             GString *above)
{
    const char *cell = takt_row_cell(row, column);
    if (*cell) {
        g_string_assign(above, is_name(cell) ? cell : "");
        return NULL;
    }
    /* A row that lacks its number too may be a subtotal. */
    for (guint i = column + 1; i < table->n_columns; i++)
        if (table->headings[i].role == TAKT_ROLE_ID && !*takt_row_cell(row, i))
            return NULL;
    return above->len > 0 && column < row->n_cells ? above->str : NULL;
}
