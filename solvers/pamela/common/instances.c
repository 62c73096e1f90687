/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pamela/common/instances.h"

#include "model/base/number.h"
#include "solvers/numerics/sampling/seed.h"

#include <glib/gi18n.h>
#include <math.h>

void takt_instances_init(TaktInstances *self, const GArray *families)
{
    *self = (TaktInstances){
        .families = families,
        .list = g_array_new(FALSE, FALSE, sizeof(TaktInstance)),
        .table = g_new0(guint, 64),
        .mask = 63,
    };
    for (guint i = 0; i < families->len; i++)
        g_array_append_vals(self->list, &(TaktInstance){.family = i}, 1);
}

void takt_instances_clear(TaktInstances *self)
{
    g_clear_pointer(&self->list, g_array_unref);
    g_clear_pointer(&self->table, g_free);
}

static guint *find_place(const TaktInstances *self, const TaktInstance *wanted)
{
    guint64 hash = wanted->family;
    for (guint i = 0; i < TAKT_MAX_INDICES; i++)
        hash = hash * 0x100000001b3u + (guint64)wanted->indices[i];
    for (hash = takt_seed_mix(hash, 0);; hash++) {
        guint *place = &self->table[hash & self->mask];
        const TaktInstance *found = takt_instances_get(self, *place);
        if (!*place || (found->family == wanted->family &&
                        memcmp(found->indices, wanted->indices, sizeof found->indices) == 0))
            return place;
    }
}

guint takt_instances_lookup(const TaktInstances *self, const TaktInstance *instance)
{
    return *find_place(self, instance);
}

static void grow(TaktInstances *self)
{
    g_free(self->table);
    self->mask = 2 * self->mask + 1;
    self->table = g_new0(guint, self->mask + 1);
    for (guint i = self->families->len; i < self->list->len; i++)
        *find_place(self, takt_instances_get(self, i)) = i;
}

guint takt_instances_find_indexed(TaktInstances *self, TaktEvaluator *evaluator,
                                  const TaktReference *reference, double *frame)
{
    TaktInstance instance = {.family = reference->family};
    for (guint i = 0; i < reference->n_indices; i++) {
        double index = floor(takt_evaluate(evaluator, reference->indices[i], frame));
        if (fabs(index) > TAKT_MAX_INDEX)
            takt_evaluator_fail(evaluator, reference->offset, TAKT_ERROR_LIMIT,
                                _("an index may be at most %s"),
                                takt_number_text(TAKT_MAX_INDEX).text);
        else
            instance.indices[i] = (gint64)index;
    }
    guint *place = find_place(self, &instance);
    if (*place)
        return *place;
    guint number = self->list->len;
    if (number >= TAKT_MAX_INSTANCES) {
        takt_evaluator_fail(evaluator, reference->offset, TAKT_ERROR_LIMIT,
                            _("a program may name at most %d resources, and as many conditions"),
                            TAKT_MAX_INSTANCES);
        return reference->family;
    }
    *place = number;
    g_array_append_val(self->list, instance);
    if (2 * (number - self->families->len) > self->mask)
        grow(self);
    return number;
}

char *takt_instances_name(const TaktInstances *self, guint number)
{
    const TaktResourceFamily *family = takt_instances_family(self, number);
    GString *name = g_string_new(family->name);
    if (number >= self->families->len) {
        for (int i = 0; i < family->n_indices; i++)
            g_string_append_printf(name, "%c%" G_GINT64_FORMAT, i ? ',' : '[',
                                   takt_instances_get(self, number)->indices[i]);
        g_string_append_c(name, ']');
    }
    return g_string_free(name, FALSE);
}

static int compare_numbers(gconstpointer first, gconstpointer second, gpointer data)
{
    const TaktInstances *self = data;
    guint m = *(const guint *)first, n = *(const guint *)second;
    const TaktInstance *a = takt_instances_get(self, m), *b = takt_instances_get(self, n);
    if (a->family != b->family)
        return a->family < b->family ? -1 : 1;
    for (guint i = 0; i < TAKT_MAX_INDICES && MIN(m, n) >= self->families->len; i++)
        if (a->indices[i] != b->indices[i])
            return a->indices[i] < b->indices[i] ? -1 : 1;
    return (m > n) - (m < n);
}

GArray *takt_instances_listed(const TaktInstances *self)
{
    g_autofree guint *counts = g_new0(guint, self->families->len + 1);
    for (guint i = self->families->len; i < self->list->len; i++)
        counts[takt_instances_get(self, i)->family]++;
    GArray *listed = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < self->list->len; i++)
        if (i < self->families->len
                ? takt_instances_family(self, i)->n_indices >= 0
                : counts[takt_instances_get(self, i)->family] <= TAKT_MAX_LISTED)
            g_array_append_val(listed, i);
    g_array_sort_with_data(listed, compare_numbers, (gpointer)self);
    return listed;
}
