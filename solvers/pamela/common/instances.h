/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Numbers the resources, or the conditions, that a run meets: cpu[0], cpu[1], bus, ...
 * The first numbers go to the families themselves, and serve for those without indices. */
#pragma once

#include "solvers/pamela/common/evaluator.h"

#define TAKT_MAX_INSTANCES 2000000

/* A family with more instances is reported only as a whole. */
#define TAKT_MAX_LISTED 256

typedef struct {
    gint64 indices[TAKT_MAX_INDICES];
    guint family;
} TaktInstance;

typedef struct {
    const GArray *families; /* of TaktResourceFamily */
    GArray *list;           /* of TaktInstance */
    guint *table;           /* open addressing; 0 is free */
    guint mask;
} TaktInstances;

void takt_instances_init(TaktInstances *self, const GArray *families);
void takt_instances_clear(TaktInstances *self);

/* The number of an indexed instance, or 0 if it has none. */
guint takt_instances_lookup(const TaktInstances *self, const TaktInstance *instance);

guint takt_instances_find_indexed(TaktInstances *self, TaktEvaluator *evaluator,
                                  const TaktReference *reference, double *frame);

/* The number of the instance that `reference` names now. Indices are rounded down. */
static inline guint takt_instances_find(TaktInstances *self, TaktEvaluator *evaluator,
                                        const TaktReference *reference, double *frame)
{
    return reference->n_indices ? takt_instances_find_indexed(self, evaluator, reference, frame)
                                : reference->family;
}

static inline const TaktInstance *takt_instances_get(const TaktInstances *self, guint number)
{
    return &g_array_index(self->list, TaktInstance, number);
}

static inline const TaktResourceFamily *takt_instances_family(const TaktInstances *self,
                                                              guint number)
{
    return &g_array_index(self->families, TaktResourceFamily,
                          takt_instances_get(self, number)->family);
}

/* "cpu[1,2]" */
char *takt_instances_name(const TaktInstances *self, guint number);

/* The numbers worth a line in a result: each family that the program names, and after it its
 * instances in order, if they are few. */
GArray *takt_instances_listed(const TaktInstances *self);
