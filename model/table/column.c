/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Times that stand in a column, one a row. */
#include "model/table/times.h"

#include "model/base/error.h"
#include "model/base/limits.h"
#include "model/table/dates.h"
#include "model/table/match.h"
#include "model/table/summary.h"
#include "model/table/unit-columns.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
    TaktTimes *times;
    const TaktTable *table;
    TaktRowFilter *row_filter;
    const TaktQuery *query;
    guint first, last; /* columns */
    TaktDecimal decimal;
    TaktSummaries *summaries;
    TaktRow *ambiguous_row; /* the first row that fitted both marks while the mark was unknown */
    guint ambiguous_column;
    gboolean seen_bare; /* a number other than 0 whose unit nothing says */
    guint clock_line;   /* the first that has “1:30” under a heading in minutes, or 0 */
    guint hours_line;   /* or “1:30:00” */
} Reader;

/* These three return what is wrong with the cell, or NULL. */
static const char *choose_value(Reader *reader, const TaktRow *row, guint column,
                                const TaktReading *reading, double *value)
{
    if (reader->decimal == TAKT_DECIMAL_UNKNOWN) {
        reader->decimal = takt_reading_decimal(reading);
        if (reader->decimal == TAKT_DECIMAL_UNKNOWN && !reader->ambiguous_row &&
            reading->value[0] != reading->value[1]) {
            reader->ambiguous_row = takt_row_copy(row);
            reader->ambiguous_column = column;
        }
    }
    *value = reading->value[reader->decimal == TAKT_DECIMAL_COMMA];
    if (isnan(*value))
        return reader->decimal == TAKT_DECIMAL_COMMA
                   ? _("the column has decimal commas, and this does not; use one mark throughout")
                   : _("the column has decimal points, and this does not; use one mark throughout");
    return *value < 0 ? _("a time cannot be negative; mend it, or filter the row out") : NULL;
}

/* `unit` becomes that of a bare number, or of the last part of “1:30”. */
static const char *find_unit(Reader *reader, const TaktRow *row, guint column,
                             const TaktReading *reading, const TaktTimeUnit **unit)
{
    const TaktHeading *heading = &reader->table->headings[column];
    const TaktTimeUnit *stated = reader->query->unit, *given = heading->unit;
    const char *cell = heading->unit_column ? takt_row_cell(row, heading->unit_column - 1) : "";
    if (*cell) {
        given = takt_unit_in_cell(cell);
        if (!given && !stated)
            return _("this row’s unit is not one of time; filter the row out");
        reader->times->row_unit = reader->times->row_unit ? reader->times->row_unit : given;
        reader->times->needs_unit |= given && given != reader->times->row_unit;
        stated = given ? given : stated;
    }
    *unit = stated ? stated : given;
    if (!reading->vague_clock)
        return NULL;
    if (!stated || stated == given)
        *unit = takt_time_unit_of_clock(heading->name, given);
    if (*unit != takt_time_unit_find("s") && *unit != takt_time_unit_find("min"))
        return _("this may be minutes and seconds or hours and minutes; state 'unit s' or "
                 "'unit min' for its last part");
    if (!reader->clock_line && given == takt_time_unit_find("min") && *unit != given)
        reader->clock_line = row->line;
    return NULL;
}

static const char *convert_value(Reader *reader, const TaktRow *row, guint column,
                                 const TaktReading *reading, double *value)
{
    TaktTimes *times = reader->times;
    const TaktTimeUnit *unit = reading->unit;
    const char *fault =
        !unit || reading->vague_clock ? find_unit(reader, row, column, reading, &unit) : NULL;
    if (fault)
        return fault;
    times->needs_unit |= reading->unit != NULL;
    reader->seen_bare |= !unit && *value != 0;
    if ((times->needs_unit || times->row_unit) && reader->seen_bare)
        return _("some times in the column have a unit and some have none; state theirs, as in "
                 "'unit ms'");
    times->unit = times->unit ? times->unit : unit;
    *value = takt_time_unit_convert(*value, unit, times->unit);
    return *value <= TAKT_MAX_TIME ? NULL : _("this is too large for a time");
}

/* A spreadsheet makes 1:30:00 of a typed 1:30. */
static gboolean is_widened_clock(const TaktHeading *heading, const char *cell,
                                 const TaktReading *reading)
{
    return reading->unit && !reading->vague_clock && reading->value[0] >= 3600 &&
           g_str_has_suffix(cell, ":00") &&
           (heading->unit == takt_time_unit_find("min") ||
            takt_time_unit_of_clock(heading->name, NULL) == takt_time_unit_find("s"));
}

/* What a summary has in place of a time is no fault. */
static gboolean read_cell(Reader *reader, const TaktRow *row, guint column, TaktLabelKind label,
                          GError **error)
{
    const char *cell = takt_dates_own_cell(reader->table, row, column);
    TaktReading reading = takt_reading_of(cell);
    gboolean lenient = label == TAKT_LABEL_SURE ||
                       (label != TAKT_LABEL_NAME && (strchr(cell, '%') || strstr(cell, "±")));
    if (reading.kind != TAKT_READING_NUMBER && lenient)
        return TRUE;
    if (reading.kind == TAKT_READING_MISSING) {
        takt_tally_count(&reader->times->tally, TAKT_TALLY_GAPS, row->line);
        return TRUE;
    }
    double value = 0;
    const char *fault =
        reading.kind == TAKT_READING_TEXT
            ? _("this is not a time; write a number or a duration such as 12 ms, or NA to skip it")
            : choose_value(reader, row, column, &reading, &value);
    gboolean seen_bare = reader->seen_bare;
    fault = fault ? fault : convert_value(reader, row, column, &reading, &value);
    if (fault && label >= TAKT_LABEL_LIKELY && reader->seen_bare != seen_bare) {
        reader->seen_bare = seen_bare;
        return TRUE;
    }
    if (fault)
        return lenient || takt_table_blame(reader->table, row, column, fault, error);
    if (reader->times->values->len >= TAKT_MAX_TIMES)
        return takt_fail(error, TAKT_ERROR_LIMIT, _("a column may have at most %d times"),
                         TAKT_MAX_TIMES);
    if (!reader->hours_line && is_widened_clock(&reader->table->headings[column], cell, &reading))
        reader->hours_line = row->line;
    g_array_append_val(reader->times->values, value);
    return TRUE;
}

static gboolean on_row(const TaktRow *row, gpointer data, GError **error)
{
    Reader *reader = data;
    if (!takt_row_filter_passes(reader->row_filter, row))
        return TRUE;
    TaktLabelKind label = takt_summaries_see(reader->summaries, row, reader->times->values->len);
    for (guint column = reader->first; column <= reader->last; column++)
        if (!read_cell(reader, row, column, label, error))
            return FALSE;
    return TRUE;
}

static void finish(const Reader *reader)
{
    TaktTimes *times = reader->times;
    guint line =
        takt_summaries_remove(reader->summaries, times->values, &times->tally, times->summaries);
    if (line)
        takt_times_warn(times,
                        _("The time on line %u is the sum of those above; remove it if it is their "
                          "total."),
                        line);
    if (reader->clock_line)
        takt_times_warn(times, _("Times such as 1:30 were read as minutes and seconds."));
    if (reader->hours_line)
        takt_times_warn(times,
                        _("The heading says minutes, but the time on line %u was read as hours, "
                          "minutes and seconds."),
                        reader->hours_line);
}

gboolean takt_times_read_column(TaktTimes *times, TaktTable *table, const TaktQuery *query,
                                guint first, guint last, GError **error)
{
    g_autoptr(TaktRowFilter) row_filter = takt_row_filter_for(table, query, error);
    g_autoptr(TaktSummaries) summaries = takt_summaries_new(table, first, query->filters->len > 0),
                             again = NULL;
    const Reader fresh = {times, table, row_filter, query, first, last, query->decimal, summaries};
    Reader reader = fresh;
    gboolean read = row_filter && takt_row_filter_scan(row_filter, table, on_row, &reader, error);
    g_autofree TaktRow *ambiguous_row = reader.ambiguous_row;
    if (read && ambiguous_row && reader.decimal == TAKT_DECIMAL_UNKNOWN)
        read = takt_times_settle_decimal(times, table, ambiguous_row, reader.ambiguous_column,
                                         &reader.decimal, error);
    /* Ambiguous cells were read with a decimal point. Reading again needs less memory than
     * keeping both values of each. */
    if (read && ambiguous_row && reader.decimal == TAKT_DECIMAL_COMMA) {
        reader = fresh;
        reader.decimal = TAKT_DECIMAL_COMMA;
        again = takt_summaries_new(table, first, query->filters->len > 0);
        reader.summaries = again;
        g_array_set_size(times->values, 0);
        times->tally = (TaktTally){{0}};
        read = takt_row_filter_scan(row_filter, table, on_row, &reader, error);
    }
    if (read)
        finish(&reader);
    return read;
}
