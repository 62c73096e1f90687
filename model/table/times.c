/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/times.h"

#include "model/base/error.h"
#include "model/table/dates.h"
#include "model/table/groups.h"

#include <glib/gi18n.h>

void takt_times_warn(TaktTimes *times, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_string_append(times->warning, times->warning->len ? " " : "");
    g_string_append_vprintf(times->warning, format, arguments);
    va_end(arguments);
}

gboolean takt_times_settle_decimal(TaktTimes *times, const TaktTable *table, const TaktRow *row,
                                   guint column, TaktDecimal *decimal, GError **error)
{
    const char *cell = takt_row_cell(row, column);
    *decimal = table->decimal;
    if (*decimal != TAKT_DECIMAL_UNKNOWN)
        return TRUE;
    *decimal = TAKT_DECIMAL_POINT;
    /* Semicolons are what spreadsheets write where the comma is the decimal mark. */
    if (strchr(cell, ',') || table->delimiter == ';') {
        takt_table_blame(table, row, column,
                         _("the mark may be a decimal one or part thousands; state 'decimal point' "
                           "or 'decimal comma'"),
                         error);
        takt_error_add_place(error, table->path, row->line);
        return FALSE;
    }
    if (table->delimiter != ',')
        takt_times_warn(times,
                        _("The point on line %u was read as a decimal point; if it parts "
                          "thousands, state 'decimal comma'."),
                        row->line);
    return TRUE;
}

static void warn_of_layout(TaktTimes *times, const TaktTable *table, const TaktQuery *query,
                           guint column)
{
    if (table->may_be_joined && column == 0)
        takt_times_warn(times, _("The commas were read as parting two columns; if they are decimal "
                                 "commas, state 'decimal comma'."));
    if (table->odd_header &&
        (!query->column || !query->column[strspn(query->column, "0123456789")]))
        takt_times_warn(times, _("“%s” on line %u was read as the header."),
                        table->headings[column].name, table->header_line);
    guint names;
    if (query->filters->len > 0 && takt_groups_find(table, &names))
        takt_times_warn(times, _("An empty cell in “%s” was taken to have the name above it."),
                        table->headings[names].name);
    const char *remark = query->item ? takt_dates_remark(table, column, query) : NULL;
    if (remark)
        takt_times_warn(times, "%s", remark);
    const TaktTimeUnit *stated = table->headings[column].unit;
    if (!query->sheet && table->sheets && table->sheets[1])
        takt_times_warn(times, _("The sheet “%s” was read; for another, state 'sheet NAME'."),
                        table->sheets[table->sheet]);
    if (!query->unit && stated && stated != times->unit && !times->needs_unit &&
        !table->headings[column].implied_unit)
        takt_times_warn(times, _("The times were converted from %s, as the header says, to %s."),
                        stated->symbol, times->unit->symbol);
}

/* Whether the heading ends as “cut (min)” or “rtt_ms” does, or has its unit in a row below. */
static gboolean states_unit_plainly(const TaktHeading *heading)
{
    return heading->unit && !heading->implied_unit &&
           (!takt_time_unit_in_heading(heading->name) ||
            g_regex_match_simple("[(\\[](?:min|h|d)[)\\]]$|(?:^|[(\\[ _])[mµun]?s[)\\]]?$",
                                 heading->name, 0, 0));
}

static double find_inferred_factor(const TaktTimes *times, const TaktTable *table,
                                   const TaktQuery *query, guint column)
{
    const TaktHeading *heading = &table->headings[column];
    if (query->unit || times->needs_unit || states_unit_plainly(heading))
        return 1;
    return takt_time_unit_convert(1, times->row_unit ? times->row_unit : heading->unit,
                                  times->unit);
}

static void put_tally_first(TaktTimes *times, const TaktTable *table)
{
    g_autoptr(GString) counts = g_string_new(NULL);
    takt_tally_add(&times->tally, &table->tally);
    takt_tally_describe(&times->tally, counts);
    g_string_append(counts, counts->len && times->warning->len ? " " : "");
    g_string_prepend(times->warning, counts->str);
    times->remarks = counts->len;
}

TaktTimes *takt_times_read(TaktTable *table, const TaktQuery *query, const TaktTimeUnit *unit,
                           GError **error)
{
    g_return_val_if_fail(table != NULL, NULL);
    g_return_val_if_fail(query != NULL, NULL);

    guint column, last;
    if (!takt_table_find_range(table, query->column, &column, &last, error))
        return NULL;
    if (query->item && table->headings[column].clock_column)
        column = table->headings[column].clock_column - 1;
    const TaktTimeUnit *bare = query->unit ? query->unit : table->headings[column].unit;
    g_autoptr(TaktTimes) times = g_new0(TaktTimes, 1);
    times->values = g_array_new(FALSE, FALSE, sizeof(double));
    times->unit = unit ? unit : bare;
    times->warning = g_string_new(NULL);
    times->summaries = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    gboolean read = query->item ? takt_times_read_events(times, table, query, column, bare, error)
                                : takt_times_read_column(times, table, query, column, last, error);
    if (!read)
        return NULL;
    if (times->values->len == 0) {
        g_autofree char *title = takt_table_title(table, column);
        g_set_error(
            error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED,
            query->item
                ? _("no entry is followed by an exit of the same item, so “%s” gives no times")
            : query->filters->len ? _("“%s” has no times in rows that pass the filters")
                                  : _("“%s” has no times"),
            title);
        takt_error_add_place(error, table->path, 0);
        return NULL;
    }
    times->inferred_factor = find_inferred_factor(times, table, query, column);
    warn_of_layout(times, table, query, column);
    put_tally_first(times, table);
    return g_steal_pointer(&times);
}

double takt_times_mean(const TaktTimes *times)
{
    g_return_val_if_fail(times != NULL, 0);

    double sum = 0;
    for (guint i = 0; i < times->values->len; i++)
        sum += g_array_index(times->values, double, i);
    return sum / times->values->len;
}

void takt_times_free(TaktTimes *times)
{
    g_array_unref(times->values);
    g_string_free(times->warning, TRUE);
    g_hash_table_unref(times->summaries);
    g_free(times);
}
