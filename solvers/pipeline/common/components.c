/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The strongly connected components of the stages, by Tarjan's algorithm with its own stack, so
 * that a long chain cannot overflow the thread's. */
#include "solvers/pipeline/common/stages.h"

#define UNASSIGNED G_MAXUINT

typedef struct {
    guint number; /* from 1, in order of discovery; 0 until then */
    guint lowest; /* the least number reachable among the unassigned */
    guint waits_seen;
    guint parent;
} Visit;

guint *takt_stages_components(const TaktStages *stages, guint *n_components)
{
    g_return_val_if_fail(stages != NULL, NULL);
    g_return_val_if_fail(n_components != NULL, NULL);

    guint *component = g_new(guint, stages->n_stages);
    g_autofree Visit *visits = g_new0(Visit, stages->n_stages);
    g_autofree guint *pending = g_new0(guint, stages->n_stages);
    guint n_pending = 0, n_seen = 0;
    memset(component, 0xff, stages->n_stages * sizeof *component);
    *n_components = 0;

    for (guint root = 0; root < stages->n_stages; root++) {
        for (guint at = root; component[root] == UNASSIGNED;) {
            const TaktStage *stage = &stages->stages[at];
            Visit *visit = &visits[at];
            if (visit->number == 0) {
                visit->number = visit->lowest = ++n_seen;
                pending[n_pending++] = at;
            }
            if (visit->waits_seen < stage->n_start_waits + stage->n_leave_waits) {
                guint next = stages->waits[stage->first_wait + visit->waits_seen++].stage;
                if (visits[next].number == 0) {
                    visits[next].parent = at;
                    at = next;
                } else if (component[next] == UNASSIGNED) {
                    visit->lowest = MIN(visit->lowest, visits[next].number);
                }
                continue;
            }
            if (visit->lowest == visit->number) {
                while (component[at] == UNASSIGNED)
                    component[pending[--n_pending]] = *n_components;
                (*n_components)++;
            }
            at = visit->parent;
            visits[at].lowest = MIN(visits[at].lowest, visit->lowest);
        }
    }
    return component;
}
