/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/match.h"

#include "model/base/error.h"
#include "model/base/number.h"
#include "model/base/text-encoding.h"
#include "model/table/pattern.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_REMEMBERED 4096
#define WILDCARDS "*?|"

typedef struct {
    guint column;
    TaktFilterTest test;
    char *key;
    GStrv patterns;      /* or NULL if the value is to be met exactly */
    double number;       /* or NAN */
    GHashTable *answers; /* cell to 1 + whether it is equal: a filtered column has few values */
} Test;

struct TaktRowFilter {
    TaktDecimal decimal;
    guint n_tests;
    Test tests[];
};

char *takt_match_key(const char *bytes)
{
    char *key;
    if (g_str_is_ascii(bytes)) {
        key = g_ascii_strdown(bytes, -1);
    } else {
        g_autofree char *text = takt_decode_word(bytes);
        g_autofree char *folded = g_utf8_casefold(text, -1);
        key = g_utf8_normalize(folded, -1, G_NORMALIZE_ALL_COMPOSE);
    }
    char *kept = key;
    for (const char *at = key; *at; at++)
        if ((guchar)*at > ' ' || (guchar)at[1] > ' ')
            *kept++ = (guchar)*at > ' ' ? *at : ' ';
    *kept = '\0';
    return g_strchug(key);
}

gboolean takt_match_cell(const char *bytes, const char *key)
{
    g_auto(GStrv) readings = takt_decode_readings(bytes);
    gboolean equal = FALSE;
    for (guint i = 0; readings[i] && !equal; i++) {
        g_autofree char *candidate = takt_match_key(readings[i]);
        equal = g_str_equal(candidate, key);
    }
    return equal;
}

GHashTable *takt_match_numbering_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

guint takt_match_number(GHashTable *numbering, const char *cell)
{
    char *key = takt_match_key(cell);
    guint next = g_hash_table_size(numbering),
          stored = GPOINTER_TO_UINT(g_hash_table_lookup(numbering, key));
    if (stored)
        g_free(key);
    else
        g_hash_table_insert(numbering, key, GUINT_TO_POINTER(next + 1));
    return stored ? stored - 1 : next;
}

/* A value that one of the first rows has means only itself, whatever signs are in it. So does the
 * mark of a gap in “!=?” or “!=*”, even in a table that has no gaps. */
static GStrv patterns_of(const TaktTable *table, const Test *test)
{
    gboolean mark = !test->key[strspn(test->key, (const char[]){*test->key, '\0'})];
    if (test->test >= TAKT_FILTER_BELOW || !strpbrk(test->key, WILDCARDS) ||
        (mark && test->test == TAKT_FILTER_IS_NOT))
        return NULL;
    for (guint i = 0; i < table->head->len; i++)
        if (takt_match_cell(takt_row_cell(table->head->pdata[i], test->column), test->key))
            return NULL;
    return takt_pattern_split(test->key);
}

TaktRowFilter *takt_row_filter_new(const TaktTable *table, TaktFilter *const *filters,
                                   guint n_filters, GError **error)
{
    g_return_val_if_fail(table != NULL, NULL);

    g_autoptr(TaktRowFilter) row_filter =
        g_malloc0(sizeof(TaktRowFilter) + n_filters * sizeof(Test));
    row_filter->decimal =
        table->decimal == TAKT_DECIMAL_COMMA ? TAKT_DECIMAL_COMMA : TAKT_DECIMAL_POINT;
    for (guint i = 0; i < n_filters; i++) {
        Test *test = &row_filter->tests[row_filter->n_tests++];
        *test = (Test){.test = filters[i]->test,
                       .key = takt_match_key(filters[i]->value),
                       .number = NAN,
                       .answers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
        if (!takt_table_find(table, filters[i]->column, &test->column, error))
            return NULL;
        test->patterns = patterns_of(table, test);
        if (!takt_number_parse(test->key, &test->number) && test->test >= TAKT_FILTER_BELOW) {
            g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                        _("a filter with < or > needs a number with a decimal point, not “%s”"),
                        filters[i]->value);
            return NULL;
        }
    }
    return g_steal_pointer(&row_filter);
}

TaktRowFilter *takt_row_filter_for(const TaktTable *table, const TaktQuery *query, GError **error)
{
    g_return_val_if_fail(table != NULL, NULL);
    g_return_val_if_fail(query != NULL, NULL);

    return takt_row_filter_new(table, (TaktFilter *const *)query->filters->pdata,
                               query->filters->len, error);
}

void takt_row_filter_free(TaktRowFilter *row_filter)
{
    for (guint i = 0; i < row_filter->n_tests; i++) {
        g_free(row_filter->tests[i].key);
        g_strfreev(row_filter->tests[i].patterns);
        g_hash_table_unref(row_filter->tests[i].answers);
    }
    g_free(row_filter);
}

static double number_in(const TaktRowFilter *row_filter, const char *cell)
{
    TaktReading reading = takt_reading_of(cell);
    TaktDecimal decimal = takt_reading_decimal(&reading);
    return reading.kind == TAKT_READING_NUMBER
               ? reading.value[decimal == TAKT_DECIMAL_UNKNOWN ? row_filter->decimal : decimal]
               : NAN;
}

static gboolean matches_reading(const Test *test, const char *reading)
{
    g_autofree char *key = takt_match_key(reading);
    for (GStrv pattern = test->patterns; pattern && *pattern; pattern++)
        if (takt_pattern_matches(*pattern, key))
            return TRUE;
    return g_str_equal(key, test->key);
}

static gboolean matches(const Test *test, const char *cell)
{
    if (g_str_is_ascii(cell))
        return matches_reading(test, cell);
    g_auto(GStrv) readings = takt_decode_readings(cell);
    for (GStrv reading = readings; *reading; reading++)
        if (matches_reading(test, *reading))
            return TRUE;
    return FALSE;
}

static gboolean equals(const TaktRowFilter *row_filter, Test *test, const char *cell)
{
    int answer = GPOINTER_TO_INT(g_hash_table_lookup(test->answers, cell));
    if (!answer) {
        /* 12.0 is 12; but long identifiers that round to one double stay apart. */
        answer = 1 + (matches(test, cell) ||
                      (fabs(test->number) < 1e15 && number_in(row_filter, cell) == test->number));
        if (g_hash_table_size(test->answers) < MAX_REMEMBERED && strlen(cell) < MAX_REMEMBERED)
            g_hash_table_insert(test->answers, g_strdup(cell), GINT_TO_POINTER(answer));
    }
    return answer - 1;
}

/* A cell that was filled in or spelled out has both values. */
static gboolean passes(const TaktRowFilter *row_filter, Test *test, const TaktRow *row)
{
    const char *cell = takt_row_cell(row, test->column),
               *written = takt_row_written_cell(row, test->column);
    if (test->test >= TAKT_FILTER_BELOW) {
        double number = number_in(row_filter, written);
        return test->test == TAKT_FILTER_BELOW ? number < test->number : number > test->number;
    }
    gboolean equal =
        equals(row_filter, test, cell) || (written != cell && equals(row_filter, test, written));
    return equal == (test->test == TAKT_FILTER_IS);
}

gboolean takt_row_filter_passes(TaktRowFilter *row_filter, const TaktRow *row)
{
    for (Test *test = row_filter->tests; test < row_filter->tests + row_filter->n_tests; test++)
        if (!passes(row_filter, test, row))
            return FALSE;
    return TRUE;
}

static int compare_numbers(gconstpointer a, gconstpointer b)
{
    guint first = *(const guint *)a, second = *(const guint *)b;
    return (first > second) - (first < second);
}

/* The first plain group whose cell does not come before those that start with `prefix`. */
static guint find_group(const GArray *groups, const char *prefix, gsize length)
{
    guint low = 0, high = groups->len;
    while (low < high) {
        guint middle = low + (high - low) / 2;
        const TaktRowGroup *group = &g_array_index(groups, TaktRowGroup, middle);
        if (!group->plain || g_ascii_strncasecmp(group->cell, prefix, length) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The set of groups that may pass: those with a start that the value allows. Returns how many rows
 * they have. */
static guint select_groups(const Test *test, const GArray *groups, GHashTable *selected)
{
    const TaktRowGroup *first = (const TaktRowGroup *)groups->data, *end = first + groups->len;
    guint n_patterns = test->patterns ? g_strv_length(test->patterns) : 0, count = 0;
    for (const TaktRowGroup *group = first; group < end && !group->plain; group++)
        if (g_hash_table_add(selected, (gpointer)group))
            count += group->count;
    for (guint i = 0; i <= n_patterns; i++) {
        const char *prefix = i < n_patterns ? test->patterns[i] : test->key;
        gsize length = takt_pattern_prefix(prefix);
        length = !isnan(test->number) ? 0 : length + (prefix[length] == '\0');
        for (const TaktRowGroup *group = first + find_group(groups, prefix, length);
             group < end && g_ascii_strncasecmp(group->cell, prefix, length) == 0; group++)
            if (g_hash_table_add(selected, (gpointer)group))
                count += group->count;
    }
    return count;
}

/* Each different cell is tested once, so the stations of a log each visit only their own rows. */
static GArray *select_rows(const TaktRowFilter *row_filter, Test *test, GHashTable *groups)
{
    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(guint));
    GHashTableIter iter;
    gpointer key;
    guint passed = 0;
    g_hash_table_iter_init(&iter, groups);
    while (g_hash_table_iter_next(&iter, &key, NULL)) {
        const TaktRowGroup *group = key;
        if (equals(row_filter, test, group->cell)) {
            g_array_append_vals(numbers, group->numbers, group->count);
            passed++;
        }
    }
    if (passed > 1)
        g_array_sort(numbers, compare_numbers);
    return numbers;
}

static void settle_by_cell(Test *test, const char *cell)
{
    if (test->patterns && strpbrk(cell, WILDCARDS) && takt_match_cell(cell, test->key)) {
        g_clear_pointer(&test->patterns, g_strfreev);
        g_hash_table_remove_all(test->answers);
    }
}

static gboolean settle_by_row(const TaktRow *row, gpointer data, GError **error)
{
    Test *test = data;
    settle_by_cell(test, takt_row_cell(row, test->column));
    return test->patterns != NULL;
}

static void settle_by_index(Test *test, TaktRowStore *store)
{
    g_autoptr(GHashTable) groups = g_hash_table_new(NULL, NULL);
    Test literal = *test;
    literal.patterns = NULL;
    select_groups(&literal, takt_row_store_index(store, test->column), groups);
    GHashTableIter iter;
    g_hash_table_iter_init(&iter, groups);
    for (gpointer group; g_hash_table_iter_next(&iter, &group, NULL);)
        settle_by_cell(test, ((const TaktRowGroup *)group)->cell);
}

/* A value that any row has means only itself. A fault in the file is left to the scan proper. */
static void settle_patterns(TaktRowFilter *row_filter, TaktTable *table, TaktRowStore *store)
{
    for (Test *test = row_filter->tests; test < row_filter->tests + row_filter->n_tests; test++) {
        if (test->patterns && store)
            settle_by_index(test, store);
        else if (test->patterns)
            takt_table_scan_file(table, settle_by_row, test, NULL);
    }
}

gboolean takt_row_filter_scan(TaktRowFilter *row_filter, TaktTable *table, TaktRowFunc func,
                              gpointer data, GError **error)
{
    g_return_val_if_fail(row_filter != NULL && table != NULL && func != NULL, FALSE);

    TaktRowStore *store = takt_table_keep_rows(table);
    settle_patterns(row_filter, table, store);
    if (!store)
        return takt_table_scan(table, func, data, error);
    g_autoptr(GHashTable) fewest = NULL;
    Test *best = NULL;
    for (guint i = 0, least = G_MAXUINT; i < row_filter->n_tests; i++) {
        Test *test = &row_filter->tests[i];
        const TaktHeading *heading = &table->headings[test->column];
        /* The index does not know the cells as they were written. */
        if (test->test != TAKT_FILTER_IS || !*test->key || heading->date_form ||
            heading->date_column)
            continue;
        g_autoptr(GHashTable) groups = g_hash_table_new(NULL, NULL);
        guint count = select_groups(test, takt_row_store_index(store, test->column), groups);
        if (count < least) {
            g_clear_pointer(&fewest, g_hash_table_unref);
            fewest = g_steal_pointer(&groups);
            least = count;
            best = test;
        }
    }
    g_autoptr(GArray) numbers = best ? select_rows(row_filter, best, fewest) : NULL;
    return takt_table_scan_kept(table, numbers, func, data, error);
}
