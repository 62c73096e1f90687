/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/numerics/events/sharing.h"

#include <math.h>

void takt_sharing_clear(TaktSharing *sharing)
{
    takt_event_queue_clear(&sharing->jobs);
}

static double servers_in_use(const TaktSharing *sharing)
{
    return MIN(sharing->servers, (double)sharing->jobs.length);
}

static void advance(TaktSharing *sharing, double now)
{
    double work = (now - sharing->now) * servers_in_use(sharing);
    sharing->used += work;
    sharing->gained =
        sharing->jobs.length ? sharing->gained + work / (double)sharing->jobs.length : 0;
    sharing->now = now;
}

void takt_sharing_add(TaktSharing *sharing, double now, TaktEvent job)
{
    advance(sharing, now);
    job.time += sharing->gained;
    takt_event_queue_push(&sharing->jobs, job);
}

double takt_sharing_used(const TaktSharing *sharing, double now)
{
    return sharing->used + (now - sharing->now) * servers_in_use(sharing);
}

double takt_sharing_next(const TaktSharing *sharing)
{
    if (sharing->jobs.length == 0)
        return INFINITY;
    double left = MAX(sharing->jobs.heap[0].time - sharing->gained, 0);
    return sharing->now + left * (double)sharing->jobs.length / servers_in_use(sharing);
}

guint32 takt_sharing_finish(TaktSharing *sharing)
{
    advance(sharing, takt_sharing_next(sharing));
    TaktEvent job = takt_event_queue_pop(&sharing->jobs);
    sharing->gained = job.time;
    return job.subject;
}
