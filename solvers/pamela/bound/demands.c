/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pamela/bound/demands.h"

#include <math.h>

void takt_demands_init(TaktDemands *self, const TaktProgram *program)
{
    *self = (TaktDemands){.places = g_array_new(FALSE, TRUE, sizeof(guint))};
    takt_instances_init(&self->names, program->resources);
}

void takt_demands_clear(TaktDemands *self)
{
    takt_instances_clear(&self->names);
    g_array_unref(self->places);
    g_free(self->entries);
}

void takt_demands_push(TaktDemands *self, TaktDemand demand)
{
    if (self->length == self->capacity) {
        self->capacity = MAX(2 * self->capacity, 64);
        self->entries = g_renew(TaktDemand, self->entries, self->capacity);
    }
    self->entries[self->length++] = demand;
}

void takt_demands_scale(TaktDemands *self, guint mark, double factor)
{
    for (guint i = mark; i < self->length; i++) {
        self->entries[i].time *= factor;
        self->entries[i].visits *= factor;
    }
}

/* A place left from an earlier merge is harmless, since it is checked before it is used. */
void takt_demands_merge(TaktDemands *self, guint mark)
{
    g_array_set_size(self->places, self->names.list->len);
    guint kept = mark;
    for (guint i = mark; i < self->length; i++) {
        TaktDemand demand = self->entries[i];
        guint *place = &g_array_index(self->places, guint, demand.instance);
        if (*place >= mark && *place < kept && self->entries[*place].instance == demand.instance) {
            self->entries[*place].time += demand.time;
            self->entries[*place].visits += demand.visits;
        } else {
            *place = kept;
            self->entries[kept++] = demand;
        }
    }
    self->length = kept;
}

double takt_demands_load(const TaktDemands *self, const TaktDemand *demand)
{
    const TaktResourceFamily *family = takt_instances_family(&self->names, demand->instance);
    double servers = family->servers->value, load = demand->time / servers;
    return family->service ? fmax(load, ceil(demand->visits / servers) * family->service->value)
                           : load;
}

double takt_demands_omega(TaktDemands *self, guint mark)
{
    takt_demands_merge(self, mark);
    double omega = 0;
    for (guint i = mark; i < self->length; i++)
        omega = fmax(omega, takt_demands_load(self, &self->entries[i]));
    return omega;
}
