/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/evaluated/series-parallel.h"

static void add_precedence(TaktSeriesParallel *self, guint from, guint to)
{
    g_array_append_val(self->parts[from].after, to);
    g_array_append_val(self->parts[to].before, from);
}

TaktSeriesParallel *takt_series_parallel_new(const TaktPipeline *pipeline, const gboolean *omitted)
{
    g_return_val_if_fail(pipeline != NULL, NULL);

    TaktSeriesParallel *self = g_new(TaktSeriesParallel, 1);
    self->transits = g_array_new(FALSE, FALSE, sizeof(double));
    self->merges = g_array_new(FALSE, FALSE, sizeof(TaktMerge));
    for (guint i = 0; i < pipeline->n_links; i++) {
        double transit = takt_link_transit(&pipeline->links[i]);
        if (transit > 0)
            g_array_append_val(self->transits, transit);
    }
    self->n_tasks = pipeline->n_stations + self->transits->len;
    self->parts = g_new(TaktGraphPart, self->n_tasks);
    for (guint i = 0; i < self->n_tasks; i++)
        self->parts[i] = (TaktGraphPart){
            .node = i,
            .before = g_array_new(FALSE, FALSE, sizeof(guint)),
            .after = g_array_new(FALSE, FALSE, sizeof(guint)),
        };
    for (guint i = 0, task = pipeline->n_stations; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        if (takt_link_transit(link) > 0) {
            add_precedence(self, link->from, task);
            add_precedence(self, task++, link->to);
        } else if (!omitted || !omitted[i]) {
            add_precedence(self, link->from, link->to);
        }
    }
    return self;
}

void takt_series_parallel_free(TaktSeriesParallel *self)
{
    g_return_if_fail(self != NULL);

    for (guint i = 0; i < self->n_tasks; i++) {
        g_array_unref(self->parts[i].before);
        g_array_unref(self->parts[i].after);
    }
    g_free(self->parts);
    g_array_unref(self->transits);
    g_array_unref(self->merges);
    g_free(self);
}

static void record_merge(TaktSeriesParallel *self, TaktGraphPart *kept, TaktGraphPart *other,
                         gboolean parallel)
{
    TaktMerge merge = {.first = kept->node, .second = other->node, .parallel = parallel};
    kept->node = self->n_tasks + self->merges->len;
    other->node = TAKT_MERGED;
    g_array_append_val(self->merges, merge);
}

static guint position_of(const GArray *neighbours, guint part)
{
    guint position = 0;
    while (g_array_index(neighbours, guint, position) != part)
        position++;
    return position;
}

static gboolean merge_with_next(TaktSeriesParallel *self, guint number)
{
    TaktGraphPart *part = &self->parts[number];
    if (part->node == TAKT_MERGED || part->after->len != 1)
        return FALSE;
    guint second = g_array_index(part->after, guint, 0);
    TaktGraphPart *next = &self->parts[second];
    if (next->before->len != 1)
        return FALSE;
    record_merge(self, part, next, FALSE);
    g_array_append_vals(g_array_set_size(part->after, 0), next->after->data, next->after->len);
    for (guint i = 0; i < part->after->len; i++) {
        GArray *before = self->parts[g_array_index(part->after, guint, i)].before;
        g_array_index(before, guint, position_of(before, second)) = number;
    }
    return TRUE;
}

gboolean takt_series_parallel_merge_series(TaktSeriesParallel *self)
{
    g_return_val_if_fail(self != NULL, FALSE);

    guint known = self->merges->len;
    for (guint i = 0; i < self->n_tasks; i++)
        while (merge_with_next(self, i))
            continue;
    return self->merges->len > known;
}

static int compare_numbers(gconstpointer a, gconstpointer b)
{
    return (*(const guint *)a > *(const guint *)b) - (*(const guint *)a < *(const guint *)b);
}

static guint hash_side(guint hash, const GArray *neighbours)
{
    for (guint i = 0; i < neighbours->len; i++)
        hash = 31 * hash + g_array_index(neighbours, guint, i);
    return hash;
}

static guint hash_neighbours(gconstpointer key)
{
    const TaktGraphPart *part = key;
    return hash_side(hash_side(part->before->len, part->before), part->after);
}

static gboolean same_side(const GArray *a, const GArray *b)
{
    return a->len == b->len &&
           (a->len == 0 || memcmp(a->data, b->data, a->len * sizeof(guint)) == 0);
}

static gboolean same_neighbours(gconstpointer first, gconstpointer second)
{
    const TaktGraphPart *a = first, *b = second;
    return same_side(a->before, b->before) && same_side(a->after, b->after);
}

static void drop_merged(const TaktSeriesParallel *self, GArray *neighbours)
{
    guint *numbers = (guint *)neighbours->data, kept = 0;
    for (guint i = 0; i < neighbours->len; i++)
        if (self->parts[numbers[i]].node != TAKT_MERGED)
            numbers[kept++] = numbers[i];
    g_array_set_size(neighbours, kept);
}

gboolean takt_series_parallel_merge_parallel(TaktSeriesParallel *self)
{
    g_return_val_if_fail(self != NULL, FALSE);

    g_autoptr(GHashTable) firsts = g_hash_table_new(hash_neighbours, same_neighbours);
    guint known = self->merges->len;
    for (TaktGraphPart *part = self->parts; part < self->parts + self->n_tasks; part++) {
        if (part->node == TAKT_MERGED)
            continue;
        g_array_sort(part->before, compare_numbers);
        g_array_sort(part->after, compare_numbers);
        TaktGraphPart *first = g_hash_table_lookup(firsts, part);
        if (first)
            record_merge(self, first, part, TRUE);
        else
            g_hash_table_add(firsts, part);
    }
    for (TaktGraphPart *part = self->parts; part < self->parts + self->n_tasks; part++) {
        if (part->node == TAKT_MERGED)
            continue;
        drop_merged(self, part->before);
        drop_merged(self, part->after);
    }
    return self->merges->len > known;
}
