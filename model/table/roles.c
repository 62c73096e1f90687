/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/roles.h"

#include "model/table/cells.h"
#include "model/table/dialect.h"
#include "model/table/shares.h"
#include "model/table/stages.h"
#include "model/table/unit-columns.h"
#include "model/table/words.h"

#include <math.h>

/* From so many rows on, an order is no chance. */
#define TELLING_ROWS 6
#define SORTED_ROWS 20

#define LENIENT_REACH 20

#define WORDS_ID                                                                                   \
    " id ids uid uuid pid tid no nr num number *nummer idx seq # unnamed rank year pts dts "
#define WORDS_COUNTER                                                                              \
    " index item part piece frame run job order cycle trial sample row case step iteration iter "  \
    "rep repetition lot batch serial request task observation obs n i teil lauf day week shift "   \
    "station op operation sequence customer patient lap badge "
#define WORDS_THING                                                                                \
    " item part piece job case serial lot customer patient machine station step shift day week "   \
    "trial row article sku zip product teil auftrag artikel line month hour room operator plz "    \
    "ean employee cavity "
#define WORDS_WHOLE_AMOUNT                                                                         \
    " code status count counts length port flags flag level priority version seed retries "        \
    "errors attempts defects items parts pieces units rows samples requests calls iterations "     \
    "threads workers operators cpus cores nodes tasks width height depth exit signal machines "    \
    "servers buffer capacity tokens errno "
#define WORDS_AMOUNT                                                                               \
    " bytes byte kb mb gb kib mib gib bits kbps mbps rss vmem memory mem qty quantity *menge "     \
    "anzahl ncpus nnodes % percent pct percentage ratio rate throughput fps hz mhz ghz rpm kg "    \
    "cm km celsius temperature temp voltage price cost eur usd size weight score utilization "     \
    "utilisation yield oee limit timelimit accuracy "
#define WORDS_STAGE_MAYBE                                                                          \
    " memory mem score rank buffer exit signal depth level count limit seed price case line room " \
    "rate code flag size weight "
#define WORDS_TIME " time times *zeit cycle takt busy temps tiempo " TAKT_WORDS_DURATION
#define WORDS_ORDER_KIND " work sales production shop "
#define WORDS_SPREAD " sd stdev stddev std deviation variance "

/* Seconds, or thousandths and so on, from 2001 to 2039, and all within a few months. */
static gboolean count_from_1970(const TaktCells *cells)
{
    for (int power = 9; power <= 18; power += 3)
        if (cells->low >= pow(10, power) && cells->high < 2.2 * pow(10, power))
            return cells->high < 1.01 * cells->low;
    return FALSE;
}

/* Whether some column that is named for the other end of a span has its values on that side. */
static gboolean has_other_end(const TaktTable *table, guint column, gboolean starts)
{
    for (guint other = 0; other < MIN(table->n_columns, TAKT_JUDGED_COLUMNS); other++) {
        const TaktHeading *heading = &table->headings[other];
        gboolean fits =
            other != column && heading->numbers &&
            takt_words_have(heading->words, starts ? " end stop ende " : " start begin beginn ");
        for (guint i = 0; fits && i < table->head->len; i++) {
            double gap =
                takt_cells_value(table, i, other, NULL) - takt_cells_value(table, i, column, NULL);
            fits = !(starts ? gap < 0 : gap > 0);
        }
        if (fits)
            return TRUE;
    }
    return FALSE;
}

static gboolean is_moment(const TaktTable *table, guint column, const TaktCells *cells)
{
    const char *words = table->headings[column].words;
    if (takt_words_have(words, " date *datum timestamp datetime *stempel qpc ") ||
        strstr(words, " time stamp "))
        return TRUE;
    gboolean starts = takt_words_have(words, " start begin beginn ");
    if ((starts || takt_words_have(words, " end stop ende ")) &&
        has_other_end(table, column, starts))
        return TRUE;
    gboolean named = takt_words_have(words, TAKT_WORDS_START TAKT_WORDS_END
                                     " ts epoch at when clock uhrzeit created ");
    /* “time in ms” is no entry. */
    named &=
        !(table->headings[column].unit &&
          g_regex_match_simple("[^_]\\bin \\w+\\.?[)\\]]?$", table->headings[column].name, 0, 0) &&
          takt_heading_is_generic(&table->headings[column]) && !count_from_1970(cells));
    if (count_from_1970(cells))
        return named || (!takt_words_have(words, TAKT_WORDS_DURATION) && cells->increasing &&
                         (!table->headings[column].unit || cells->count >= TELLING_ROWS));
    gboolean climbs = cells->sorted && cells->count >= 4 && cells->high > 8 * cells->low;
    return named && (climbs || (cells->increasing && cells->count >= TELLING_ROWS));
}

static gboolean is_counter(const TaktTable *table, guint column, const TaktCells *cells)
{
    const char *words = table->headings[column].words;
    if (!cells->whole)
        return FALSE;
    if (takt_words_end_in(words, WORDS_ID) || g_str_has_prefix(words, " unnamed ") ||
        takt_words_are_all(words, " jobid processid threadid lfd pos ") ||
        takt_words_are_all(words, WORDS_THING) || strstr(words, " work cent") ||
        (takt_words_start_with(words, WORDS_ORDER_KIND) && g_str_has_suffix(words, " order ")))
        return TRUE;
    if (takt_words_end_in(words, WORDS_COUNTER) && cells->low >= 1000)
        return TRUE;
    if (takt_words_end_in(words, WORDS_COUNTER))
        return cells->counting || cells->recounting || (cells->sorted && column == 0) ||
               (cells->increasing && cells->count >= TELLING_ROWS);
    if (column == 0 && table->n_columns > 1 && cells->counting && cells->labelled)
        return TRUE;
    gboolean corner = column == 0 && !words[1] && table->n_columns > 1;
    if (corner && table->headings[1].words[1])
        return TRUE;
    return cells->counting && !takt_heading_is_generic(&table->headings[column]) &&
           cells->count >= (corner && cells->low <= 1 ? 4 : TELLING_ROWS + 2);
}

static gboolean is_amount(const TaktHeading *heading, const TaktCells *cells)
{
    const char *words = heading->words;
    if (takt_words_end_in(words, WORDS_TIME) && !takt_words_have(words, " % "))
        return FALSE;
    gboolean flag =
        cells->whole && cells->low <= 0 && cells->high <= 1 && cells->count >= SORTED_ROWS;
    return flag || takt_words_end_in(words, WORDS_AMOUNT) ||
           takt_words_are_all(words, " length depth ") ||
           takt_words_have(words, " bytes % per percent throughput ") ||
           g_regex_match_simple("[(\\[](?:m|mm|g|B|V|W|pcs|°C|€|\\$)[)\\]]$|\\w/(?:s|sec|min|h)\\b",
                                heading->name, 0, 0) ||
           (cells->whole &&
            (takt_words_end_in(words, WORDS_WHOLE_AMOUNT) || g_str_has_prefix(words, " n ") ||
             g_str_has_prefix(words, " num ") || g_str_has_prefix(words, " number of ")));
}

/* A time that was granted, not taken. */
static gboolean is_allowance(const char *words)
{
    return takt_words_have(words, " timelimit ") || strstr(words, " time limit ");
}

static TaktColumnRole find_role(const TaktTable *table, guint column)
{
    const TaktHeading *heading = &table->headings[column];
    if (heading->timestamps || heading->clock_column)
        return TAKT_ROLE_MOMENT;
    if (!heading->numbers)
        return TAKT_ROLE_TEXT;
    if (column >= TAKT_JUDGED_COLUMNS)
        return TAKT_ROLE_NUMBER;
    TaktCells cells = takt_cells_examine(table, column);
    gboolean timed = cells.units || heading->unit;
    if (is_moment(table, column, &cells))
        return TAKT_ROLE_MOMENT;
    if (!timed && is_counter(table, column, &cells))
        return TAKT_ROLE_ID;
    if ((!timed && is_amount(heading, &cells)) || is_allowance(heading->words))
        return TAKT_ROLE_AMOUNT;
    if (!timed && !takt_words_have(heading->words, WORDS_TIME) &&
        takt_column_holds_shares(table, column, &cells))
        return TAKT_ROLE_AMOUNT;
    if (cells.sorted &&
        cells.count >=
            (takt_words_are_all(heading->words, " t time zeit s ms ") ? TELLING_ROWS : SORTED_ROWS))
        return TAKT_ROLE_DOUBTFUL;
    return timed || takt_words_have(heading->words, WORDS_TIME) ? TAKT_ROLE_DURATION
                                                                : TAKT_ROLE_NUMBER;
}

/* The ranges overlap, or would if one were scaled by `reach`. */
static gboolean resembles(const TaktTable *table, guint column, const TaktCells *all, double reach)
{
    TaktCells cells = takt_cells_examine(table, column);
    return (!cells.whole || all->whole) && !cells.counting && cells.low <= reach * all->high &&
           reach * cells.high >= all->low;
}

/* Where heading and numbers disagree: “age” is unlike the columns that say they are times, and
 * “case” after “fill” and “label” is in their range, though it may hold codes. A “wait time” sets
 * no such standard for several plain columns, or for one between two times. */
static void doubt_misfits(TaktTable *table)
{
    TaktCells times = takt_cells_examine_all(table, TAKT_ROLE_DURATION),
              plain = takt_cells_examine_all(table, TAKT_ROLE_NUMBER);
    guint times_before = 0;
    gboolean after_plain = FALSE;
    for (guint i = 0; i < MIN(table->n_columns, TAKT_JUDGED_COLUMNS); i++) {
        TaktHeading *heading = &table->headings[i];
        TaktColumnRole role = heading->role;
        gboolean barred = role == TAKT_ROLE_ID || role == TAKT_ROLE_AMOUNT;
        gboolean lenient =
            plain.count > times.count || (times_before > 0 && times_before < times.count);
        if (times.count > 0
                ? role == TAKT_ROLE_NUMBER && (times.count > 1 || times_before == 0) &&
                      !resembles(table, i, &times, lenient ? LENIENT_REACH : 1)
                : barred && after_plain && takt_words_are_all(heading->words, WORDS_STAGE_MAYBE) &&
                      resembles(table, i, &plain, 1))
            heading->role = TAKT_ROLE_DOUBTFUL;
        times_before += role == TAKT_ROLE_DURATION;
        after_plain |= role == TAKT_ROLE_NUMBER;
    }
}

/* Whole numbers a thousand times another column's are more likely codes than times. So are large
 * ones that hardly differ, as Excel's dates. */
static void doubt_giants(TaktTable *table)
{
    guint count = MIN(table->n_columns, TAKT_JUDGED_COLUMNS);
    double typical = 0;
    for (guint i = 0; i < count; i++) {
        TaktCells cells = takt_role_is_likely(table->headings[i].role)
                              ? takt_cells_examine(table, i)
                              : (TaktCells){0};
        if (!cells.whole || cells.low < 1000)
            typical = MAX(typical, cells.high);
    }
    for (guint i = 0; typical > 0 && i < count; i++) {
        TaktCells cells = table->headings[i].role == TAKT_ROLE_NUMBER ? takt_cells_examine(table, i)
                                                                      : (TaktCells){0};
        gboolean narrow = cells.low >= 10000 && cells.high < 1.02 * cells.low;
        if (cells.whole && cells.low >= (narrow ? 20 : 1000) * MAX(typical, 1))
            table->headings[i].role = TAKT_ROLE_DOUBTFUL;
    }
}

/* Whether the column is the sum, or the mean, of the likely ones before it. */
static gboolean sums_up(const TaktTable *table, guint column)
{
    guint checked = 0;
    for (guint i = 0; i < table->head->len; i++) {
        double sum = 0, value = takt_cells_value(table, i, column, NULL);
        guint parts = 0;
        for (guint k = 0; k < column; k++) {
            double part = takt_role_is_likely(table->headings[k].role)
                              ? takt_cells_value(table, i, k, NULL)
                              : NAN;
            sum += isnan(part) ? 0 : part;
            parts += !isnan(part);
        }
        checked += parts > 1 &&
                   (fabs(value - sum) <= 0.02 * sum || fabs(value * parts - sum) <= 0.02 * sum);
    }
    return 4 * checked >= 3 * table->head->len;
}

/* Whether the column adds up the one before it, as a stopwatch's splits do its laps. */
static gboolean is_running_sum(const TaktTable *table, guint column)
{
    gboolean fits =
        column > 0 && table->head->len > 2 && takt_role_is_likely(table->headings[column - 1].role);
    double before = 0;
    for (guint i = 0; fits && i < table->head->len; i++) {
        double lap = takt_cells_value(table, i, column - 1, NULL),
               sum = takt_cells_value(table, i, column, NULL);
        fits = fabs(sum - before - lap) < 0.02 * lap;
        before = sum;
    }
    return fits;
}

static void find_summaries(TaktTable *table)
{
    gboolean statistics = FALSE;
    for (guint i = 0, judged = 0; i < table->n_columns && judged < 16; i++) {
        TaktHeading *heading = &table->headings[i];
        gboolean centre =
            takt_words_have(heading->words, " total sum summe gesamt mean average avg mittelwert ");
        if (!takt_role_is_likely(heading->role))
            continue;
        judged += centre;
        if (is_running_sum(table, i))
            heading->role = TAKT_ROLE_SUMMARY;
        if (centre ? sums_up(table, i)
                   : statistics &&
                         takt_words_have(heading->words, WORDS_SPREAD " min max median range ") &&
                         !heading->unit)
            heading->role = TAKT_ROLE_SUMMARY;
        statistics |= centre;
    }
}

void takt_roles_find(TaktTable *table)
{
    g_return_if_fail(table != NULL);

    takt_dialect_find(table);
    for (guint i = 0; i < table->n_columns; i++)
        table->headings[i].role = find_role(table, i);
    takt_stages_restore(table);
    doubt_giants(table);
    find_summaries(table);
    doubt_misfits(table);
    takt_unit_columns_find(table);
}

gboolean takt_heading_is_generic(const TaktHeading *heading)
{
    g_return_val_if_fail(heading != NULL, FALSE);

    return takt_words_are_all(
        heading->words, WORDS_TIME
        " t value wert mean average avg real response service processing process execution exec "
        "run step task observed measured standard total taken clock ct in of per part ns us µs ms "
        "s "
        "sec secs seconds millis milliseconds min mins minutes h hours mm ss hh ");
}

gboolean takt_roles_find_names(const TaktTable *table, guint *column)
{
    static const char *const lists[] = {
        TAKT_WORDS_STEP,
        " label labels name task benchmark command function endpoint op kernel query test target "
        "section ",
        " machine maschine service method url component module layer action description ",
    };
    g_return_val_if_fail(table != NULL && column != NULL, FALSE);

    for (guint i = 0; i < G_N_ELEMENTS(lists); i++) {
        for (*column = 0; *column < table->n_columns; ++*column) {
            const TaktHeading *heading = &table->headings[*column];
            if (heading->role == TAKT_ROLE_TEXT && takt_words_have(heading->words, lists[i]) &&
                !takt_words_have(heading->words,
                                 " operator user thread host file customer part ") &&
                (i == 0 || !takt_words_end_in(heading->words, " id ")))
                return TRUE;
        }
    }
    return FALSE;
}
