/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Demand vectors (equation 3.11), kept sparse on one stack: the entries from a mark to the top are
 * the demand of the process that began at that mark. */
#pragma once

#include "solvers/pamela/common/instances.h"

typedef struct {
    guint instance;
    double time;
    double visits; /* full services, for a resource with a service time */
} TaktDemand;

typedef struct {
    TaktInstances names;
    TaktDemand *entries;
    guint length;
    guint capacity;
    GArray *places; /* for each instance, where its entry may lie while merging */
} TaktDemands;

void takt_demands_init(TaktDemands *self, const TaktProgram *program);
void takt_demands_clear(TaktDemands *self);
void takt_demands_push(TaktDemands *self, TaktDemand demand);
void takt_demands_scale(TaktDemands *self, guint mark, double factor);

/* Leaves one entry for each instance. */
void takt_demands_merge(TaktDemands *self, guint mark);

/* The least time in which the servers of its resource can meet it (equations 3.12 and 3.13). */
double takt_demands_load(const TaktDemands *self, const TaktDemand *demand);

/* Merges, and returns the greatest load. */
double takt_demands_omega(TaktDemands *self, guint mark);
