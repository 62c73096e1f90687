/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/summary.h"

#include "model/table/cells.h"
#include "model/table/roles.h"

#include <math.h>

#define MAX_LABEL_COLUMNS 3

/* A shown total is rounded, and so are its parts. */
#define ROUNDING 0.005

/* A last value that is the sum of so many others is in doubt, or is their total. */
#define DOUBTFUL_PARTS 3
#define SURE_PARTS 5

typedef struct {
    guint row, line;
    guint begin, end; /* of its values */
    const char *label;
    TaktLabelKind kind;
    gboolean odd; /* its label is no known word, but unlike those of the data */
} Mark;

struct TaktSummaries {
    guint label_columns[MAX_LABEL_COLUMNS], n_label_columns;
    GArray *marks;
    GStringChunk *labels; /* so that equal labels are one pointer */
    gboolean counted;     /* the first column numbers the rows */
    gboolean labelled;    /* rows have a label before their times, so one may lack it */
    gboolean named_so; /* a word such as “sum” is a name, perhaps in rows that are filtered out */
    gboolean summed;   /* the table's last row has the sums of several columns */
    double number;     /* of the latest row, if they are counted */
    gboolean digits_first; /* the first column has such numbers, or dates */
    guint n_rows;
    guint last_line;
    guint n_data,
        n_numbered; /* rows without a mark, and those that start with a label such as P7 */
};

static gboolean has_data_after_summary(const TaktTable *table)
{
    gboolean after = FALSE;
    for (guint i = 0; i < table->head->len; i++) {
        const char *cell = takt_row_cell(table->head->pdata[i], 0);
        TaktLabelKind kind = takt_label_kind(cell);
        if (after && *cell && kind == TAKT_LABEL_NAME)
            return TRUE;
        after = kind == TAKT_LABEL_LIKELY;
    }
    return FALSE;
}

static gboolean ends_in_sums(const TaktTable *table)
{
    guint last = table->head->len - 1, columns = 0;
    for (guint column = 0; last < SURE_PARTS && column < table->n_columns; column++) {
        double sum = 0;
        for (guint i = 0; i < last; i++)
            sum += takt_cells_value(table, i, column, NULL);
        columns += takt_role_is_likely(table->headings[column].role) &&
                   fabs(takt_cells_value(table, last, column, NULL) - sum) < 1e-9 * sum;
    }
    return columns > 1;
}

TaktSummaries *takt_summaries_new(const TaktTable *table, guint column, gboolean filtered)
{
    g_return_val_if_fail(table != NULL, NULL);

    TaktSummaries *summaries = g_new0(TaktSummaries, 1);
    summaries->marks = g_array_new(FALSE, FALSE, sizeof(Mark));
    summaries->labels = g_string_chunk_new(256);
    summaries->counted = column > 0 && table->headings[0].role == TAKT_ROLE_ID;
    for (guint i = 0; i < table->n_columns && summaries->n_label_columns < MAX_LABEL_COLUMNS; i++)
        if (i != column && (i == 0 || i + 1 == column || !table->headings[i].numbers))
            summaries->label_columns[summaries->n_label_columns++] = i;
    summaries->labelled = column > 0 && !takt_role_is_likely(table->headings[0].role);
    summaries->digits_first = (summaries->counted || table->headings[0].timestamps) &&
                              g_ascii_isdigit(*takt_row_cell(table->head->pdata[0], 0));
    summaries->named_so = filtered && has_data_after_summary(table);
    summaries->summed = ends_in_sums(table);
    return summaries;
}

void takt_summaries_free(TaktSummaries *summaries)
{
    g_array_unref(summaries->marks);
    g_string_chunk_free(summaries->labels);
    g_free(summaries);
}

static TaktLabelKind find_label(const TaktSummaries *summaries, const TaktRow *row,
                                const char **label)
{
    TaktLabelKind best = TAKT_LABEL_NAME;
    gboolean first = TRUE;
    *label = "";
    for (guint i = 0; i < summaries->n_label_columns; i++) {
        const char *cell = takt_row_cell(row, summaries->label_columns[i]);
        gboolean number = !cell[strspn(cell, "0123456789.,:- ")];
        /* Past the first column, “n” means no. */
        gboolean flag = summaries->label_columns[i] > 0 && *cell && !cell[1];
        TaktLabelKind kind = number || flag ? TAKT_LABEL_NAME : takt_label_kind(cell);
        kind = kind == TAKT_LABEL_LIKELY && !first ? TAKT_LABEL_POSSIBLE : kind;
        *label = kind > best ? cell : *label;
        best = MAX(best, kind);
        first &= !*cell;
    }
    return first && summaries->labelled ? TAKT_LABEL_POSSIBLE : best;
}

static Mark *mark_at(const TaktSummaries *summaries, guint index)
{
    return &g_array_index(summaries->marks, Mark, index);
}

static void close_mark(TaktSummaries *summaries, guint count)
{
    guint n = summaries->marks->len;
    if (n > 0 && mark_at(summaries, n - 1)->row + 1 == summaries->n_rows)
        mark_at(summaries, n - 1)->end = count;
}

/* Whether the row has a number of its own: the one after that of the row above. */
static gboolean counts_on(TaktSummaries *summaries, const TaktRow *row)
{
    double before = summaries->number;
    summaries->number = summaries->counted ? g_ascii_strtod(row->cells[0], NULL) : NAN;
    return summaries->number == before + 1;
}

/* Such as P7; but neither “Week 1” among dates or numbers, nor “95th percentile”. */
static gboolean is_numbered(const TaktSummaries *summaries, const char *cell, TaktLabelKind kind)
{
    if (kind != TAKT_LABEL_NAME && takt_label_kind(cell) != TAKT_LABEL_NAME)
        return FALSE;
    return summaries->digits_first ? g_ascii_isdigit(*cell) : strpbrk(cell, "0123456789") != NULL;
}

TaktLabelKind takt_summaries_see(TaktSummaries *summaries, const TaktRow *row, guint count)
{
    close_mark(summaries, count);
    Mark mark = {.row = summaries->n_rows++, .line = row->line, .begin = count, .end = count};
    summaries->last_line = row->line;
    mark.kind = find_label(summaries, row, &mark.label);
    if (counts_on(summaries, row))
        mark.kind = MIN(mark.kind, TAKT_LABEL_LIKELY);
    guint n_marks = summaries->marks->len;
    gboolean follows = n_marks > 0 && mark_at(summaries, n_marks - 1)->row + 1 == mark.row;
    gboolean numbered = is_numbered(summaries, row->cells[0], mark.kind);
    mark.odd = mark.kind == TAKT_LABEL_NAME && !numbered && *row->cells[0] &&
               (summaries->n_data > 1 || summaries->counted) &&
               summaries->n_numbered == summaries->n_data;
    if (summaries->counted && !numbered && mark.kind == TAKT_LABEL_POSSIBLE &&
        mark.label == row->cells[0] && *mark.label)
        mark.kind = TAKT_LABEL_LIKELY;
    if (mark.odd) {
        mark.kind = TAKT_LABEL_POSSIBLE;
        mark.label = row->cells[0];
    }
    if (mark.kind == TAKT_LABEL_NAME) {
        summaries->n_data++;
        summaries->n_numbered += numbered;
    } else {
        mark.label = g_string_chunk_insert_const(summaries->labels, mark.label);
        g_array_append_val(summaries->marks, mark);
    }
    return *mark.label && (follows || !mark.odd) ? mark.kind : TAKT_LABEL_NAME;
}

typedef struct {
    double sum, low, high;
    guint count;
} Total;

typedef struct {
    const TaktSummaries *summaries;
    const double *values;
    Total totals[3];   /* of the data since the last run, up to this one, and in all */
    gboolean named_so; /* a word such as “sum” has been a name further up */
} Judge;

static void add_values(Total *total, const double *values, guint begin, guint end)
{
    for (guint i = begin; i < end; i++) {
        total->low = total->count ? MIN(total->low, values[i]) : values[i];
        total->high = MAX(total->high, values[i]);
        total->sum += values[i];
        total->count++;
    }
}

/* One row may have the mean, or an extreme, by chance: those count only with a label or at the end,
 * and in company. */
static gboolean sums_up(const Judge *judge, const Mark *mark, gboolean last, gboolean company)
{
    for (guint i = 0; mark->end == mark->begin + 1 && i < G_N_ELEMENTS(judge->totals); i++) {
        const Total *total = &judge->totals[i];
        double value = judge->values[mark->begin], slack = ROUNDING * total->sum;
        if (total->count >= (*mark->label && !mark->odd ? 1 : 2) &&
            (fabs(value - total->sum) <= slack ||
             ((last || (*mark->label && !mark->odd)) &&
              fabs(value * total->count - total->sum) <= slack) ||
             (company && mark->kind == TAKT_LABEL_LIKELY &&
              (value == total->low || value == total->high))))
            return TRUE;
    }
    return FALSE;
}

/* Google Benchmark's, after which the next benchmark follows. */
static gboolean is_aggregate(const char *label)
{
    static const char *const endings[] = {"_mean", "_median", "_stddev", "_cv",
                                          "_BigO", "_RMS",    NULL};
    const char *ending = strrchr(label, '_');
    return ending && g_strv_contains(endings, ending);
}

/* Whether the mark at `total` counts those from `first` on among its parts, as it would a step that
 * is called “count”. */
static gboolean includes(const Judge *judge, guint first, guint total)
{
    const Mark *mark = mark_at(judge->summaries, total);
    Total parts = judge->totals[0];
    add_values(&parts, judge->values, mark_at(judge->summaries, first)->begin, mark->begin);
    return mark->end == mark->begin + 1 && parts.count > judge->totals[0].count &&
           fabs(judge->values[mark->begin] - parts.sum) <= ROUNDING * parts.sum;
}

/* Whether the mark at `total` is the sum or mean of the data only without those from `first` on. */
static gboolean passes_over(const Judge *judge, guint first, guint total)
{
    const Mark *mark = mark_at(judge->summaries, total);
    Total all = judge->totals[2];
    add_values(&all, judge->values, mark_at(judge->summaries, first)->begin, mark->begin);
    return sums_up(judge, mark, TRUE, FALSE) &&
           fabs(judge->values[mark->begin] * all.count - all.sum) > 2 * ROUNDING * all.sum;
}

/* Judges the marks from `first` to before `end`, which are rows that follow each other. */
static void judge_run(Judge *judge, guint first, guint end, GHashTable *names)
{
    const TaktSummaries *summaries = judge->summaries;
    gboolean last = mark_at(summaries, end - 1)->row + 1 == summaries->n_rows, summary = FALSE;
    gboolean top = mark_at(summaries, first)->row == 0;
    guint evident = first;
    while (evident < end && mark_at(summaries, evident)->kind != TAKT_LABEL_SURE &&
           !sums_up(judge, mark_at(summaries, evident), last, end > first + 1))
        evident++;
    gboolean trusted = evident < end ? !includes(judge, first, evident)
                                     : last && !judge->named_so && judge->totals[1].count > 0;
    gboolean passed_over = last && trusted && evident < end && passes_over(judge, first, evident);
    for (guint i = first; i < end; i++) {
        const Mark *mark = mark_at(summaries, i);
        gboolean aggregate = is_aggregate(mark->label);
        gboolean goes_on =
            summary && (is_aggregate(mark[-1].label) ? aggregate : last || top || !mark->odd);
        summary = mark->kind == TAKT_LABEL_SURE || goes_on ||
                  (passed_over && i < evident && *mark->label) ||
                  (trusted && (mark->kind == TAKT_LABEL_LIKELY || (aggregate && evident < end))) ||
                  sums_up(judge, mark, last, end > first + 1);
        gboolean again = *mark->label && i > first && mark[-1].label == mark->label;
        if ((!summary || again) && mark->kind != TAKT_LABEL_SURE &&
            (*mark->label || mark->end > mark->begin))
            g_hash_table_add(names, (char *)mark->label);
        judge->named_so |= !summary && mark->kind == TAKT_LABEL_LIKELY;
    }
}

/* Returns the labels that are names: those that anywhere stand on a row of data, or on two rows
 * that follow each other. */
static GHashTable *find_names(const TaktSummaries *summaries, const GArray *values)
{
    GHashTable *names = g_hash_table_new(NULL, NULL);
    Judge judge = {summaries, (const double *)values->data, .named_so = summaries->named_so};
    guint n = summaries->marks->len;
    for (guint i = 0; n > 0 && i <= n; i++)
        add_values(&judge.totals[2], judge.values, i ? mark_at(summaries, i - 1)->end : 0,
                   i < n ? mark_at(summaries, i)->begin : values->len);
    for (guint first = 0, end; first < n; first = end) {
        judge.totals[0] = (Total){0};
        for (guint k = 0; k < 2; k++)
            add_values(&judge.totals[k], judge.values,
                       first ? mark_at(summaries, first - 1)->end : 0,
                       mark_at(summaries, first)->begin);
        end = first + 1;
        while (end < n && mark_at(summaries, end)->row == mark_at(summaries, end - 1)->row + 1)
            end++;
        judge_run(&judge, first, end, names);
    }
    return names;
}

/* As when a filter picks the rows of a timer that is called “total”. */
static gboolean is_all_one_label(const TaktSummaries *summaries)
{
    gboolean same = summaries->marks->len == summaries->n_rows;
    for (guint i = 1; same && i < summaries->marks->len; i++)
        same = g_ascii_strcasecmp(mark_at(summaries, i)->label, mark_at(summaries, 0)->label) == 0;
    return same;
}

/* How many values above 0 the last is the sum of; 0 if it is not. */
static guint count_parts(const GArray *values)
{
    const double *value = (const double *)values->data;
    double sum = 0;
    guint parts = 0;
    for (guint i = 0; i + 1 < values->len; i++) {
        sum += value[i];
        parts += value[i] > 0;
    }
    double slack = parts >= SURE_PARTS ? ROUNDING / 5 : 1e-9;
    /* Where each time is twice the one before, each is about the sum of those above. */
    if (parts >= DOUBTFUL_PARTS && fabs(2 * value[values->len - 2] - sum) <= 2 * slack * sum &&
        fabs(4 * value[values->len - 3] - sum) <= 0.1 * sum)
        return 0;
    return parts > 0 && fabs(value[values->len - 1] - sum) <= slack * sum ? parts : 0;
}

static void remove_marked(const TaktSummaries *summaries, GArray *array, TaktTally *tally,
                          GHashTable *labels)
{
    double *values = (double *)array->data;
    g_autoptr(GHashTable) names = find_names(summaries, array);
    guint kept = 0, at = 0;
    for (guint i = 0; i < summaries->marks->len; i++) {
        const Mark *mark = mark_at(summaries, i);
        if (g_hash_table_contains(names, mark->label) ||
            (mark->begin == mark->end && !*mark->label))
            continue;
        while (at < mark->begin)
            values[kept++] = values[at++];
        at = mark->end;
        takt_tally_count(tally, TAKT_TALLY_TOTALS, mark->line);
        g_hash_table_add(labels, g_strdup(mark->label));
    }
    g_array_remove_range(array, kept, at - kept);
}

guint takt_summaries_remove(TaktSummaries *summaries, GArray *values, TaktTally *tally,
                            GHashTable *labels)
{
    g_return_val_if_fail(summaries != NULL && values != NULL && tally != NULL, 0);

    close_mark(summaries, values->len);
    if (!is_all_one_label(summaries))
        remove_marked(summaries, values, tally, labels);
    guint parts = tally->count[TAKT_TALLY_TOTALS] ? 0 : count_parts(values);
    gboolean sure = parts >= (summaries->summed ? DOUBTFUL_PARTS : SURE_PARTS);
    if (sure) {
        g_array_set_size(values, values->len - 1);
        takt_tally_count(tally, TAKT_TALLY_TOTALS, summaries->last_line);
    }
    return parts >= DOUBTFUL_PARTS && !sure ? summaries->last_line : 0;
}
