/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each sign that a column holds something else than times counts 1 if times often show it by
 * chance, and 2 if they seldom do. A place between two stages takes 1 off. With none left the
 * column is a stage, with 1 the user is asked, and with more it is left out. */
#include "model/table/stages.h"

#include "model/table/cells.h"
#include "model/table/roles.h"
#include "model/table/words.h"

#include <math.h>

#define WEAK 1
#define STRONG 2
#define DECISIVE 3

/* How far a stage's mean may lie beyond those of the others, as a factor. */
#define WHOLE_REACH 6
#define FRACTION_REACH 20
#define UTMOST_REACH 100

/* So few different values may be codes. */
#define MAX_CODES 8

/* In fewer rows, rising or repeated numbers are often chance. */
#define TELLING_ROWS 5

/* In a wider table no total is worked out. */
#define MAX_SUMMED_COLUMNS 32

#define WORDS_ACTION                                                                               \
    " memory mem score rank buffer exit signal level count limit seed price code size rate flag "  \
    "zip number "
#define WORDS_MEASURE " weight length depth "
#define WORDS_PLACE " line room machine station shift status priority version port "
#define WORDS_ITEM " case item part piece job lot customer patient trial date "
#define WORDS_AMBIGUOUS WORDS_ACTION WORDS_MEASURE WORDS_PLACE WORDS_ITEM
#define WORDS_ORDINAL " index frame run order cycle sample step batch request task operation "
#define WORDS_SPAN " start begin end stop "
#define WORDS_WORK                                                                                 \
    " cycle run step task process processing service response execution exec in part "
#define WORDS_VERB                                                                                 \
    " apply assign check count cut enter inspect load mark measure pack pick print read record "   \
    "scan sort stamp take unload verify weigh "
#define WORDS_OBJECT " items parts pieces samples temperature id "

/* The columns that are taken for stages so far. */
typedef struct {
    guint count, last;
    guint variety; /* the least of any */
    double low, least_mean, greatest_mean;
    gboolean whole; /* any is */
    guint marked;   /* so many say that they hold times, as “load_ms” does */
} Stages;

typedef struct {
    gboolean leading;   /* no stage is before it */
    gboolean enclosed;  /* one is on either side */
    gboolean after_ids; /* an earlier column of numbers was left out */
} Place;

static gboolean is_one_of(const TaktHeading *heading, const char *list)
{
    const char *words = heading->words;
    return words[1] && !strchr(words + 1, ' ')[1] && takt_words_have(words, list);
}

/* Such as “print code”, “cut to length” and “date stamp”. */
static gboolean is_phrase(const TaktHeading *heading)
{
    const char *words = heading->words;
    return g_str_equal(words, " date stamp ") ||
           (takt_words_start_with(words, WORDS_VERB) && strchr(words + 1, ' ')[1] &&
            takt_words_end_in(words, WORDS_AMBIGUOUS WORDS_ORDINAL WORDS_OBJECT));
}

static gboolean is_usual_code(double value)
{
    static const double statuses[] = {200, 201, 204, 301, 302, 304, 400,
                                      401, 403, 404, 429, 500, 502, 503};
    for (guint i = 0; i < G_N_ELEMENTS(statuses); i++)
        if (value == statuses[i])
            return TRUE;
    int exponent;
    return value >= 8 && frexp(value, &exponent) == 0.5;
}

typedef struct {
    TaktCells cells;
    double mean;
    guint variety;        /* the number of different values */
    gboolean usual_codes; /* all are HTTP statuses or powers of two */
} Profile;

static Profile profile_of(const TaktTable *table, guint column)
{
    Profile profile = {takt_cells_examine(table, column), .usual_codes = TRUE};
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    guint count = 0;
    for (guint i = 0; i < table->head->len; i++) {
        double value = takt_cells_value(table, i, column, NULL);
        if (!(value >= profile.cells.low && value <= profile.cells.high))
            continue;
        profile.mean += (value - profile.mean) / ++count;
        profile.usual_codes &= is_usual_code(value);
        g_hash_table_add(seen, (char *)takt_row_cell(table->head->pdata[i], column));
    }
    profile.variety = g_hash_table_size(seen);
    return profile;
}

static Stages find_stages(TaktTable *table)
{
    Stages stages = {.variety = G_MAXUINT, .low = INFINITY, .least_mean = INFINITY};
    for (guint i = 0; i < MIN(table->n_columns, TAKT_JUDGED_COLUMNS); i++) {
        TaktHeading *heading = &table->headings[i];
        if (heading->role < TAKT_ROLE_NUMBER)
            continue;
        if (takt_stages_include(table, i))
            heading->role = TAKT_ROLE_NUMBER;
        else
            stages.marked +=
                heading->role == TAKT_ROLE_DURATION || takt_heading_is_generic(heading);
        Profile profile = profile_of(table, i);
        stages.count++;
        stages.last = i;
        stages.variety = MIN(stages.variety, profile.variety);
        stages.low = MIN(stages.low, profile.cells.low);
        stages.least_mean = MIN(stages.least_mean, profile.mean);
        stages.greatest_mean = MAX(stages.greatest_mean, profile.mean);
        stages.whole |= profile.cells.whole;
    }
    return stages;
}

static guint signs_of_order(const TaktCells *cells)
{
    if (cells->low < 0 || cells->recounting ||
        (cells->counting && (cells->count > 3 || cells->low <= 1)) ||
        (cells->low >= 1000 && cells->high < 1.05 * cells->low))
        return DECISIVE;
    return cells->increasing && cells->count >= TELLING_ROWS ? STRONG : 0;
}

static guint signs_of_scale(const TaktHeading *heading, const Profile *profile,
                            const Stages *stages)
{
    double factor = MAX(stages->least_mean / profile->mean, profile->mean / stages->greatest_mean);
    gboolean strict = profile->cells.whole || is_one_of(heading, WORDS_MEASURE " size ");
    if (factor > UTMOST_REACH)
        return DECISIVE;
    /* To start and to end a job is often quick. */
    return factor > (strict ? WHOLE_REACH : FRACTION_REACH) && !is_one_of(heading, WORDS_SPAN);
}

static gboolean repeats(const Profile *profile)
{
    return 2 * profile->variety <= profile->cells.count;
}

/* Of whole numbers. A machine between loading and unloading may well take one time always. */
static guint signs_of_codes(const Profile *profile, const Stages *stages, Place place)
{
    const TaktCells *cells = &profile->cells;
    gboolean few = profile->variety <= MAX_CODES && 3 * profile->variety <= 2 * cells->count &&
                   (3 * profile->variety <= stages->variety ||
                    3 * profile->variety < cells->high - cells->low);
    guint signs = stages->whole ? 0 : STRONG;
    if (profile->usual_codes || (cells->low == 0 && stages->low > 0))
        return signs + STRONG;
    if (!few || (place.enclosed && profile->variety == 1))
        return signs;
    return signs + (cells->count >= TELLING_ROWS && repeats(profile) ? STRONG : WEAK);
}

/* Of whole numbers. Ids come before the stages, or fill their range; machines count from 1. */
static guint signs_of_labels(const TaktHeading *heading, const Profile *profile,
                             const Stages *stages, Place place)
{
    const TaktCells *cells = &profile->cells;
    gboolean unique = profile->variety >= cells->count;
    if (!is_one_of(heading, WORDS_PLACE WORDS_ITEM WORDS_ORDINAL))
        return 0;
    if (unique && cells->count >= TELLING_ROWS && cells->high - cells->low < 1.5 * cells->count)
        return cells->count >= 2 * TELLING_ROWS || cells->high - cells->low < cells->count ? STRONG
                                                                                           : WEAK;
    guint signs = 0;
    if (cells->high <= MAX_CODES)
        signs = cells->low > 1 ? stages->least_mean > MAX_CODES : stages->low <= 1 ? WEAK : STRONG;
    if (!place.leading)
        return signs;
    return signs + cells->sorted +
           (unique ? is_one_of(heading, WORDS_ITEM)
                   : profile->variety <= MAX_CODES / 2 && repeats(profile));
}

static guint signs_in_heading(const TaktHeading *heading, const Profile *profile,
                              const Stages *stages, Place place)
{
    gboolean counts =
        is_one_of(heading, " size ") ||
        (is_phrase(heading) && takt_words_end_in(heading->words, " size count id number ") &&
         !takt_words_have(heading->words, " to by "));
    return (counts && profile->cells.whole) + is_one_of(heading, WORDS_MEASURE) +
           (place.after_ids && (place.leading || heading->role == TAKT_ROLE_AMOUNT)) +
           (stages->marked > 0);
}

/* Whether “start” and “end” are those of spans, and not the first and last of several stages. */
static gboolean has_spans(const TaktTable *table)
{
    guint start = 0, end = 0;
    for (guint i = 0; i < MIN(table->n_columns, TAKT_JUDGED_COLUMNS); i++) {
        const TaktHeading *heading = &table->headings[i];
        if (heading->role == TAKT_ROLE_MOMENT && is_one_of(heading, WORDS_SPAN))
            *(is_one_of(heading, " start begin ") ? &start : &end) = i + 1;
    }
    if (!start || !end || start + 1 == end || end + 1 == start)
        return TRUE;
    Profile starts = profile_of(table, start - 1), ends = profile_of(table, end - 1);
    return starts.cells.low == 0 || starts.cells.high > ends.mean ||
           (starts.cells.sorted && ends.cells.sorted);
}

static guint count_signs(const TaktTable *table, guint column, const Stages *stages, Place place)
{
    const TaktHeading *heading = &table->headings[column];
    Profile profile = profile_of(table, column);
    guint signs = signs_of_order(&profile.cells);
    /* With nothing to compare it with, only fractions speak for a column. */
    if (stages->count == 0)
        return DECISIVE * (signs || profile.cells.whole || heading->role == TAKT_ROLE_MOMENT ||
                           is_one_of(heading, WORDS_MEASURE " size "));
    signs += signs_of_scale(heading, &profile, stages) +
             signs_in_heading(heading, &profile, stages, place);
    if (profile.cells.whole)
        signs += signs_of_codes(&profile, stages, place) +
                 signs_of_labels(heading, &profile, stages, place);
    /* No place makes a stage of a weight. */
    guint least = is_one_of(heading, WORDS_MEASURE) ? WEAK : 0;
    return signs - (place.enclosed && signs > least);
}

static gboolean is_barred_by_name(const TaktHeading *heading, gboolean spans)
{
    return heading->numbers && !heading->timestamps && !heading->clock_column &&
           !takt_role_is_likely(heading->role) &&
           (takt_heading_is_ambiguous(heading) || is_one_of(heading, WORDS_ORDINAL) ||
            (!spans && is_one_of(heading, WORDS_SPAN)));
}

/* Restores the columns that have at most so many signs. */
static void restore_up_to(TaktTable *table, Stages *stages, gboolean spans, guint most)
{
    Place place = {.leading = TRUE};
    for (guint i = 0; i < MIN(table->n_columns, TAKT_JUDGED_COLUMNS); i++) {
        TaktHeading *heading = &table->headings[i];
        place.enclosed = !place.leading && i < stages->last;
        guint signs =
            is_barred_by_name(heading, spans) ? count_signs(table, i, stages, place) : DECISIVE;
        if (signs <= most)
            heading->role = signs ? TAKT_ROLE_DOUBTFUL : TAKT_ROLE_NUMBER;
        if (signs == 0)
            stages->last = MAX(stages->last, i);
        place.leading &= heading->role < TAKT_ROLE_NUMBER;
        place.after_ids |= signs > WEAK && heading->numbers && !takt_role_is_likely(heading->role);
    }
}

void takt_stages_restore(TaktTable *table)
{
    g_return_if_fail(table != NULL);

    if (table->dialect)
        return;
    Stages stages = find_stages(table);
    /* Where every time is marked, as in “load_ms”, a “size” is what it says. */
    if (stages.marked > 0 && stages.marked == stages.count)
        return;
    /* A stage that the first round finds may enclose another. */
    gboolean spans = has_spans(table);
    restore_up_to(table, &stages, spans, 0);
    restore_up_to(table, &stages, spans, WEAK);
}

gboolean takt_heading_is_ambiguous(const TaktHeading *heading)
{
    g_return_val_if_fail(heading != NULL, FALSE);

    return is_one_of(heading, WORDS_AMBIGUOUS) || is_phrase(heading);
}

/* Whether the column has stages on both sides, and cannot be the sum of those before it. */
static gboolean is_no_total(const TaktTable *table, guint column)
{
    guint before = 0, after = 0;
    double sum = 0;
    for (guint i = 0; i < table->n_columns; i++) {
        if (table->headings[i].role < TAKT_ROLE_NUMBER)
            continue;
        before += i < column;
        after += i > column;
        sum += i < column ? profile_of(table, i).mean : 0;
    }
    return before > 0 && after > 0 && (before == 1 || profile_of(table, column).mean < 0.9 * sum);
}

gboolean takt_stages_include(const TaktTable *table, guint column)
{
    g_return_val_if_fail(table != NULL && column < table->n_columns, FALSE);

    const TaktHeading *heading = &table->headings[column];
    gboolean bare = is_one_of(heading, WORDS_WORK);
    gboolean may_sum = is_one_of(heading, " total delay ") ||
                       (takt_words_start_with(heading->words, " cycle run process processing ") &&
                        takt_words_are_all(heading->words, WORDS_WORK " time "));
    if (!bare && !may_sum)
        return FALSE;
    guint names, others = 0;
    for (guint i = 0; i < table->n_columns; i++)
        others += i != column && table->headings[i].role >= TAKT_ROLE_NUMBER;
    if (takt_roles_find_names(table, &names) &&
        (others < 2 || takt_words_have(table->headings[names].words, TAKT_WORDS_STEP)))
        return FALSE;
    return bare ? others > 0 : table->n_columns <= MAX_SUMMED_COLUMNS && is_no_total(table, column);
}
