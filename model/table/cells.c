/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/cells.h"

#include "model/table/label.h"

#include <math.h>

double takt_cells_value(const TaktTable *table, guint row, guint column, gboolean *units)
{
    return takt_cells_value_of(table, takt_row_cell(table->head->pdata[row], column), units);
}

double takt_cells_value_of(const TaktTable *table, const char *cell, gboolean *units)
{
    TaktReading reading = takt_reading_of(cell);
    if (reading.kind != TAKT_READING_NUMBER)
        return NAN;
    if (units)
        *units |= reading.unit != NULL;
    guint way = table->decimal == TAKT_DECIMAL_COMMA;
    return takt_time_unit_convert(reading.value[isnan(reading.value[way]) ? !way : way],
                                  reading.unit, takt_time_unit_find("s"));
}

TaktCells takt_cells_examine(const TaktTable *table, guint column)
{
    TaktCells cells = {.low = INFINITY, .high = -INFINITY, .whole = TRUE};
    g_autofree double *values = g_new(double, table->head->len);
    guint steps = 0, restarts = 0, rises = 0, falls = 0, far_rises = 0;
    for (guint i = 0; i < table->head->len; i++) {
        double value = takt_cells_value(table, i, column, &cells.units);
        if (column > 0 &&
            takt_label_kind(takt_row_cell(table->head->pdata[i], 0)) == TAKT_LABEL_SURE)
            continue;
        if (isnan(value)) {
            cells.labelled |= takt_reading_of(takt_row_cell(table->head->pdata[i], column)).kind ==
                              TAKT_READING_TEXT;
            continue;
        }
        cells.low = MIN(cells.low, value);
        cells.high = MAX(cells.high, value);
        cells.whole &= value == floor(value);
        values[cells.count++] = value;
    }
    guint lag = MAX(cells.count / 10, 1);
    for (guint i = 1; i < cells.count; i++) {
        steps += values[i] == values[i - 1] + 1;
        restarts += values[i] == values[0];
        rises += values[i] > values[i - 1];
        falls += values[i] < values[i - 1];
        far_rises += i >= lag && values[i] > values[i - lag];
    }
    cells.counting = cells.whole && cells.count > 1 && steps + 1 == cells.count;
    cells.recounting = cells.low <= 1 && steps > restarts && steps + restarts + 1 == cells.count;
    cells.sorted = rises > 0 && falls == 0;
    cells.increasing =
        cells.sorted || (cells.count > lag && far_rises >= 0.9 * (cells.count - lag));
    return cells;
}

TaktCells takt_cells_examine_all(const TaktTable *table, TaktColumnRole role)
{
    TaktCells all = {.low = INFINITY, .high = -INFINITY, .whole = TRUE};
    for (guint i = 0; i < MIN(table->n_columns, TAKT_JUDGED_COLUMNS); i++) {
        if (table->headings[i].role != role)
            continue;
        TaktCells cells = takt_cells_examine(table, i);
        all = (TaktCells){all.count + 1, MIN(all.low, cells.low), MAX(all.high, cells.high),
                          all.whole && cells.whole};
    }
    return all;
}
