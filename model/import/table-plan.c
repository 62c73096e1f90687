/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/import/table-plan.h"

#include "model/table/dialect.h"
#include "model/table/match.h"
#include "model/table/roles.h"
#include "model/table/stages.h"
#include "model/table/words.h"

/* A table with more columns of numbers is bound to have some that are not times. */
#define MAX_UNCHOSEN 12

/* More rows than this, each with a name of its own, are items rather than steps. */
#define MAX_SINGLE_NAMES 60

/* More numbers than this under “step” count the steps of a run, as in training. */
#define MAX_NUMBERED_STEPS 30

#define WORDS_REPEAT                                                                               \
    " cycle run trial obs observation rep repetition sample reading measurement attempt try "      \
    "*messung lauf zyklus versuch "

typedef struct {
    guint numbers, likely, generic, unknown, doubtful, amounts;
    gboolean mixed; /* without a header, and with text and timestamps: some tool's records */
    guint best;     /* the first generic column, or else the first likely one */
} Census;

typedef struct {
    guint column;
    gboolean found;
    gboolean steps;    /* its heading says so */
    gboolean repeat;   /* on the whole, each name has several rows */
    gboolean numbered; /* all differ only in their digits, as P1 and P2 do */
    guint count;
} Names;

/* “time” in ascending order, beside other times, is their clock. */
static gboolean is_clock(const TaktTable *table, guint column)
{
    const TaktHeading *heading = &table->headings[column];
    if (heading->role != TAKT_ROLE_DOUBTFUL ||
        !takt_words_are_all(heading->words, " t time zeit s ms "))
        return FALSE;
    for (guint i = 0; i < table->n_columns; i++)
        if (table->headings[i].role > TAKT_ROLE_DOUBTFUL &&
            !takt_words_are_all(table->headings[i].words, WORDS_REPEAT))
            return TRUE;
    return FALSE;
}

/* “process” between “load” and “unload” is a station's name. */
static gboolean is_generic(const TaktTable *table, guint column)
{
    const TaktHeading *heading = &table->headings[column];
    gboolean in_company = (column > 0 && takt_role_is_likely(heading[-1].role)) ||
                          (column + 1 < table->n_columns && takt_role_is_likely(heading[1].role));
    return takt_heading_is_generic(heading) && !takt_stages_include(table, column) &&
           !(in_company &&
             takt_words_are_all(heading->words,
                                " process processing service response execution exec ")) &&
           !(in_company && column > 0 && heading[-1].role >= TAKT_ROLE_NUMBER &&
             takt_words_are_all(heading->words, " run "));
}

static Census take_census(const TaktTable *table, GStrvBuilder *columns)
{
    Census census = {0};
    gboolean text = FALSE, moments = FALSE;
    for (guint i = 0; i < table->n_columns; i++) {
        const TaktHeading *heading = &table->headings[i];
        text |= heading->role == TAKT_ROLE_TEXT;
        moments |= heading->role == TAKT_ROLE_MOMENT;
        census.mixed = text && moments && !heading->words[1];
        census.numbers += heading->numbers;
        census.amounts += heading->role == TAKT_ROLE_AMOUNT;
        if (table->n_columns == 1 ? !heading->numbers
                                  : !takt_role_is_likely(heading->role) || is_clock(table, i))
            continue;
        gboolean generic = is_generic(table, i);
        if (census.likely++ == 0 || (generic && census.generic == 0))
            census.best = i;
        census.generic += generic;
        census.unknown += !generic && heading->role == TAKT_ROLE_NUMBER;
        census.doubtful += heading->role == TAKT_ROLE_DOUBTFUL;
        g_autofree char *reference = takt_table_reference(table, i);
        g_strv_builder_add(columns, reference);
    }
    return census;
}

static Names examine_column(const TaktTable *table, guint column, gboolean found)
{
    Names names = {column, found, .numbered = table->head->len > 1};
    names.steps = takt_words_have(table->headings[column].words, TAKT_WORDS_STEP);
    g_autoptr(GHashTable) seen = takt_match_numbering_new();
    const char *first = takt_row_cell(table->head->pdata[0], names.column);
    gsize stem = strcspn(first, "0123456789");
    for (guint i = 0; i < table->head->len; i++) {
        const char *cell = takt_row_cell(table->head->pdata[i], names.column);
        takt_match_number(seen, cell);
        /* Totals may follow. */
        if (2 * i <= table->head->len)
            names.numbered &= strncmp(cell, first, stem) == 0 && g_ascii_isdigit(cell[stem]);
    }
    names.count = g_hash_table_size(seen);
    names.repeat = 3 * names.count <= 2 * table->head->len;
    return names;
}

/* A “job” is an item, unless its name comes again and again, as “build” and “test” do. */
static gboolean find_recurring_jobs(const TaktTable *table, guint *column)
{
    for (*column = 0; *column < table->n_columns; ++*column) {
        const TaktHeading *heading = &table->headings[*column];
        if (heading->role != TAKT_ROLE_TEXT || !g_str_equal(heading->words, " job "))
            continue;
        Names jobs = examine_column(table, *column, TRUE);
        return jobs.repeat && !jobs.numbered && jobs.count > 1;
    }
    return FALSE;
}

/* The first column of text that could name stations, whatever its heading. */
static char *find_possible_names(const TaktTable *table)
{
    for (guint i = 0; i < MIN(table->n_columns, TAKT_JUDGED_COLUMNS); i++) {
        if (table->headings[i].role != TAKT_ROLE_TEXT || !*takt_row_cell(table->head->pdata[0], i))
            continue;
        Names names = examine_column(table, i, TRUE);
        if (!names.numbered && names.count > 1 && names.count <= MAX_SINGLE_NAMES)
            return takt_table_reference(table, i);
    }
    return NULL;
}

/* Stations may be known by their numbers, with or without a description beside them. */
static Names examine_names(const TaktTable *table, const Census *census)
{
    guint column;
    gboolean found = takt_roles_find_names(table, &column) ||
                     (census->likely == 1 && find_recurring_jobs(table, &column));
    Names names = examine_column(table, found ? column : 0, found);
    for (guint i = 0; !(found && names.steps) && i < table->n_columns; i++) {
        const char *words = table->headings[i].words;
        if (table->headings[i].role != TAKT_ROLE_ID ||
            !takt_words_have(words, TAKT_WORDS_STEP " op machine ") ||
            takt_words_have(words, " process "))
            continue;
        Names numbers = examine_column(table, i, TRUE);
        if (!found && numbers.repeat && numbers.count <= MAX_NUMBERED_STEPS)
            return numbers;
        names.steps = found && column == i + 1 && !names.numbered;
    }
    return names;
}

/* A filter such as “name=fetch” has already made the choice. */
static gboolean is_pinned(const TaktTable *table, const TaktQuery *query, guint column)
{
    for (guint i = 0, own; query && i < query->filters->len; i++) {
        const TaktFilter *filter = query->filters->pdata[i];
        if (filter->test == TAKT_FILTER_IS && !strpbrk(filter->value, "*?|") &&
            takt_table_find(table, filter->column, &own, NULL) && own == column)
            return TRUE;
    }
    return FALSE;
}

/* The words of a heading such as “Cycle 3” but for its number; NULL if it has none. */
static char *stem_of(const TaktHeading *heading)
{
    const char *digits = strpbrk(heading->words, "0123456789");
    if (!digits || heading->role == TAKT_ROLE_MOMENT || heading->role == TAKT_ROLE_UNIT)
        return NULL;
    g_autofree char *before = g_strndup(heading->words, digits - heading->words);
    return g_strconcat(before, strchr(digits, ' ') + 1, NULL);
}

/* “Cycle 1..Cycle 5”, if such columns are the repeats of a step that each row names. */
static char *find_series(const TaktTable *table, const Names *names)
{
    guint first = 0, last;
    g_autofree char *stem = NULL;
    while (first < table->n_columns &&
           !(table->headings[first].numbers && (stem = stem_of(&table->headings[first]))))
        first++;
    for (last = first; stem && last + 1 < table->n_columns; last++) {
        g_autofree char *next = stem_of(&table->headings[last + 1]);
        if (g_strcmp0(next, stem) != 0)
            break;
    }
    if (last == first || table->headings[names->column].role != TAKT_ROLE_TEXT ||
        !(names->steps ? !takt_words_have(stem, TAKT_WORDS_STEP " machine ")
                       : takt_words_have(stem, WORDS_REPEAT) && (names->found || !names->numbered)))
        return NULL;
    g_autofree char *from = takt_table_reference(table, first),
                    *to = takt_table_reference(table, last);
    return g_strconcat(from, "..", to, NULL);
}

static void plan_for_tool(const TaktTable *table, const TaktQuery *query, const Census *census,
                          TaktTablePlan *plan)
{
    guint column;
    takt_dialect_column(table, table->dialect->time, &column);
    plan->time_column = takt_table_reference(table, column);
    plan->by_name = takt_dialect_column(table, table->dialect->name, &column);
    plan->name_column = plan->by_name ? takt_table_reference(table, column) : NULL;
    plan->by_name = plan->by_name && !(census->numbers == 1 && is_pinned(table, query, column));
    plan->sure = !takt_dialect_advice(table);
    g_strfreev(plan->columns);
    plan->columns = g_strdupv((char *[]){plan->time_column, NULL});
}

static gboolean has_stations_by_name(const TaktTable *table, const Census *census,
                                     const Names *names)
{
    if (!names->found || census->likely != 1 || !(names->steps || census->generic))
        return FALSE;
    /* A row for each target or URL is as likely a row for each item. */
    gboolean plain =
        takt_words_have(table->headings[names->column].words,
                        " name label labels task benchmark command function kernel layer ");
    return names->repeat ||
           (table->head->len <= MAX_SINGLE_NAMES && (names->steps || (plain && !names->numbered)));
}

static gboolean is_in_doubt(const Census *census, const Names *names)
{
    if (census->likely == 0 || (census->likely > 1 && census->numbers > MAX_UNCHOSEN) ||
        (census->unknown > 0 && census->amounts >= MAX(census->likely, 2)))
        return TRUE;
    return census->likely > 1 &&
           (census->doubtful > 0 || census->mixed || (census->generic > 0 && census->unknown > 0) ||
            census->generic > 1 ||
            (names->found && (names->repeat ? census->generic > 0 : names->steps)));
}

void takt_table_plan(const TaktTable *table, const TaktQuery *query, TaktTablePlan *plan)
{
    g_return_if_fail(table != NULL && plan != NULL);

    g_autoptr(GStrvBuilder) columns = g_strv_builder_new();
    Census census = take_census(table, columns);
    *plan = (TaktTablePlan){.columns = g_strv_builder_end(columns)};
    if (table->dialect) {
        plan_for_tool(table, query, &census, plan);
        return;
    }
    Names names = examine_names(table, &census);
    char *series = find_series(table, &names);
    plan->time_column =
        series || !census.likely ? series : takt_table_reference(table, census.best);
    plan->name_column = series || names.found ? takt_table_reference(table, names.column)
                                              : find_possible_names(table);
    plan->by_name = series || (has_stations_by_name(table, &census, &names) &&
                               !is_pinned(table, query, names.column));
    plan->may_be_by_name = !plan->by_name && plan->name_column && census.likely == 1 &&
                           census.generic && !is_pinned(table, query, names.column);
    plan->sure = series || !(is_in_doubt(&census, &names) || takt_dialect_advice(table));
}

void takt_table_plan_clear(TaktTablePlan *plan)
{
    g_clear_pointer(&plan->columns, g_strfreev);
    g_clear_pointer(&plan->name_column, g_free);
    g_clear_pointer(&plan->time_column, g_free);
}
