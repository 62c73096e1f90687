/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/unit-columns.h"

#include "model/table/roles.h"
#include "model/table/words.h"

const TaktTimeUnit *takt_unit_in_cell(const char *cell)
{
    g_return_val_if_fail(cell != NULL, NULL);

    const TaktTimeUnit *unit = takt_time_unit_find(cell);
    gsize length = strcspn(cell, "./");
    if (unit ||
        (cell[length] && !g_str_equal(cell + length, ".") && !g_str_equal(cell + length, "/op")))
        return unit;
    g_autofree char *word = g_strndup(cell, length);
    return takt_time_unit_find(g_ascii_strcasecmp(word, "std") == 0 ? "h" : word);
}

/* “M” may be a size, “US” a country and “Day” a shift. */
static gboolean is_surely_unit(const char *cell, const TaktTimeUnit *unit)
{
    return (!g_ascii_isupper(*cell) && !strchr("mdh", *cell) && !g_str_equal(cell, "std")) ||
           g_str_has_prefix(cell, "ms") ||
           (strlen(cell) > 2 && unit != takt_time_unit_find("d") && takt_time_unit_find(cell));
}

/* A “unit” may be a ward or a department, such as HR. Under any other heading, “s” alone may be a
 * size, “us” a country and “min” a mode. */
static gboolean holds_units(const TaktTable *table, guint column)
{
    const TaktHeading *heading = &table->headings[column];
    gboolean named =
        takt_words_end_in(heading->words, " unit units uom *einheit einh unité unidad ") ||
        g_ascii_strcasecmp(heading->name, "uom") == 0;
    gboolean otherwise_named = !named && heading->words[1] && !g_str_equal(heading->words, " in ");
    const TaktTimeUnit *first_sure = NULL;
    gboolean sure = FALSE, any = FALSE, others = FALSE;
    for (guint i = 0; !heading->numbers && i < table->head->len; i++) {
        const char *cell = takt_row_cell(table->head->pdata[i], column);
        const TaktTimeUnit *unit = takt_unit_in_cell(cell);
        others |= *cell && !unit;
        any |= unit && !g_str_equal(cell, "m") && !g_str_equal(cell, "US");
        if (!unit || !is_surely_unit(cell, unit))
            continue;
        first_sure = first_sure ? first_sure : unit;
        sure |= !otherwise_named || unit != first_sure ||
                !g_strv_contains((const char *[]){"s", "us", "min", NULL}, cell);
    }
    if (named)
        return sure || (any && !others);
    return sure && !others && column > 0 && heading[-1].numbers;
}

/* A column of units is for the numbers before it, back to the last such column; the first also
 * serves any that have none after them. */
void takt_unit_columns_find(TaktTable *table)
{
    g_return_if_fail(table != NULL);

    guint count = MIN(table->n_columns, TAKT_JUDGED_COLUMNS), nearest = 0, found = 0;
    for (guint i = count; i-- > 0;) {
        TaktHeading *heading = &table->headings[i];
        if (holds_units(table, i)) {
            heading->role = TAKT_ROLE_UNIT;
            nearest = i + 1;
            found++;
        } else if (takt_role_is_likely(heading->role) && !heading->unit) {
            heading->unit_column = nearest;
        }
    }
    for (guint i = nearest; found == 1 && i < count; i++)
        if (takt_role_is_likely(table->headings[i].role) && !table->headings[i].unit)
            table->headings[i].unit_column = nearest;
}
