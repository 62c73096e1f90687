/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Who gets which servers. A request is met as a whole or not at all. Of those that can be met, the
 * oldest goes first; one that cannot be met holds nobody up.
 *
 * Tasks that want the same set stand in one line, so that only its head need be looked at. */
#include "solvers/pamela/simulation/machine-private.h"

#include <math.h>

/* A visit this much longer than the service time is not cut in two. */
#define SLICE_SLACK 1e-9

/* Exists while it is not empty. */
typedef struct {
    TaktWaitList line;
    GBytes *members; /* their numbers, as they lie in a frame */
} SetLine;

static double *members_of(const TaktTask *task)
{
    return takt_task_frame(task) + task->node->slot;
}

static void add_servers(TaktMachine *self)
{
    while (self->servers->len < self->resource_names.list->len) {
        const TaktResourceFamily *family =
            takt_instances_family(&self->resource_names, self->servers->len);
        TaktServer server = {
            .servers = family->servers->value,
            .free = family->servers->value,
            .last_request = -1,
        };
        if (family->shared && server.servers > 0)
            server.sharing = g_memdup2(&(TaktSharing){server.servers}, sizeof(TaktSharing));
        g_array_append_val(self->servers, server);
    }
}

void takt_resources_init(TaktMachine *self)
{
    takt_instances_init(&self->resource_names, self->evaluator.program->resources);
    self->servers = g_array_new(FALSE, FALSE, sizeof(TaktServer));
    self->set_lines =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, g_free);
    add_servers(self);
}

void takt_resources_clear(TaktMachine *self)
{
    for (guint i = 0; i < self->servers->len; i++) {
        TaktServer *server = takt_machine_server(self, i);
        g_clear_pointer(&server->set_lines, g_ptr_array_unref);
        if (server->sharing)
            takt_sharing_clear(server->sharing);
        g_free(server->sharing);
    }
    g_array_unref(self->servers);
    g_hash_table_unref(self->set_lines);
    takt_instances_clear(&self->resource_names);
}

void takt_resources_name(TaktMachine *self, TaktTask *task)
{
    for (guint i = 0; i < task->node->n_references; i++)
        members_of(task)[i] =
            takt_instances_find(&self->resource_names, &self->evaluator, &task->node->references[i],
                                takt_task_frame(task));
    add_servers(self);
}

static TaktServer *member(const TaktMachine *self, const TaktTask *task, guint which)
{
    return takt_machine_server(self, (guint)members_of(task)[which]);
}

double takt_server_busy_time(const TaktServer *server, double now)
{
    if (server->sharing)
        return server->sharing->used;
    return server->busy + (now - server->changed) * MAX(server->servers - server->free, 0);
}

static void change_free(TaktServer *server, double now, double change)
{
    server->busy = takt_server_busy_time(server, now);
    server->changed = now;
    server->free += change;
}

static gboolean can_be_met(const TaktMachine *self, const TaktTask *task)
{
    guint count = task->node->n_references;
    gboolean enough = TRUE;
    for (guint i = 0; i < count; i++)
        enough &= member(self, task, i)->free-- >= 1;
    for (guint i = 0; i < count; i++)
        member(self, task, i)->free++;
    return enough;
}

/* The slot after the members has the work that is left, or for `using` the time it began. */
static void take(TaktMachine *self, guint id)
{
    TaktTask *task = &self->tasks[id];
    const TaktProcess *node = task->node;
    double *left = &members_of(task)[node->n_references], slice = *left;
    for (guint i = 0; i < node->n_references; i++) {
        const TaktTerm *service =
            takt_program_resource(self->evaluator.program, node->references[i].family)->service;
        change_free(member(self, task, i), self->now, -1);
        if (service && slice > service->value * (1 + SLICE_SLACK))
            slice = service->value;
    }
    task->since = self->now;
    if (node->kind != TAKT_PROCESS_USE) {
        *left = self->now;
        return;
    }
    *left -= slice;
    task->state = TAKT_TASK_SERVED;
    task->until = self->now + slice;
    takt_machine_schedule(self, id, task->until);
}

static TaktWaitList *open_set_line(TaktMachine *self, const TaktTask *task)
{
    g_autoptr(GBytes) members =
        g_bytes_new(members_of(task), task->node->n_references * sizeof(double));
    SetLine *set = g_hash_table_lookup(self->set_lines, members);
    if (set)
        return &set->line;
    set = g_new0(SetLine, 1);
    set->members = g_steal_pointer(&members);
    g_hash_table_insert(self->set_lines, set->members, set);
    for (guint i = 0; i < task->node->n_references; i++) {
        TaktServer *server = member(self, task, i);
        if (!server->set_lines)
            server->set_lines = g_ptr_array_new();
        g_ptr_array_add(server->set_lines, set);
    }
    return &set->line;
}

static void close_set_line(TaktMachine *self, SetLine *set, const TaktTask *task)
{
    for (guint i = 0; i < task->node->n_references; i++)
        g_ptr_array_remove_fast(member(self, task, i)->set_lines, set);
    g_hash_table_remove(self->set_lines, set->members);
}

static void schedule_share(TaktMachine *self, guint number)
{
    double next = takt_sharing_next(takt_machine_server(self, number)->sharing);
    if (isfinite(next))
        takt_machine_schedule(self, number | TAKT_SHARING_EVENT, next);
}

/* The time that sharing adds to the work counts as waiting. */
static void start_share(TaktMachine *self, guint id)
{
    TaktTask *task = &self->tasks[id];
    double *slots = members_of(task);
    task->state = TAKT_TASK_SERVED;
    task->since = self->now;
    task->until = self->now + slots[1];
    takt_sharing_add(member(self, task, 0)->sharing, self->now,
                     (TaktEvent){.time = slots[1],
                                 .rank = (guint32)takt_stream_bits(&self->ties),
                                 .subject = id});
    slots[1] = 0;
    schedule_share(self, (guint)slots[0]);
}

guint takt_resources_finish_share(TaktMachine *self, guint number, double time)
{
    TaktServer *server = takt_machine_server(self, number);
    if (takt_sharing_next(server->sharing) != time)
        return 0;
    guint id = takt_sharing_finish(server->sharing);
    server->waited += fmax(time - self->tasks[id].until, 0);
    schedule_share(self, number);
    return id;
}

gboolean takt_resources_request(TaktMachine *self, guint id)
{
    TaktTask *task = &self->tasks[id];
    guint count = task->node->n_references;
    gboolean tied = count > 1;
    for (guint i = 0; i < count; i++) {
        TaktServer *server = member(self, task, i);
        tied |= server->last_request == self->now;
        server->last_request = self->now;
        server->requests++;
    }
    if (member(self, task, 0)->sharing) {
        start_share(self, id);
        return TRUE;
    }
    if (can_be_met(self, task)) {
        take(self, id);
        return TRUE;
    }
    self->order_matters |= tied;
    task->state = TAKT_TASK_QUEUED;
    task->since = self->now;
    task->ticket = self->n_tickets++;
    for (guint i = 0; i < count; i++)
        member(self, task, i)->queued++;
    takt_wait_list_append(
        self, count == 1 ? &member(self, task, 0)->line : open_set_line(self, task), id);
    return FALSE;
}

static void grant(TaktMachine *self, TaktWaitList *line)
{
    guint id = takt_wait_list_pop(self, line);
    TaktTask *task = &self->tasks[id];
    for (guint i = 0; i < task->node->n_references; i++) {
        member(self, task, i)->queued--;
        member(self, task, i)->waited += self->now - task->since;
    }
    if (task->node->n_references > 1 && !line->first)
        close_set_line(self, (SetLine *)line, task);
    take(self, id);
    if (task->node->kind == TAKT_PROCESS_USING) {
        task->node = task->node->child;
        takt_machine_wake(self, id, TAKT_TASK_STARTING);
    } else if (task->node->kind == TAKT_PROCESS_ACQUIRE) {
        takt_machine_wake(self, id, TAKT_TASK_PASSING);
    }
}

/* `line` if its head is older than that of `best`, and can be served; else `best`. */
static TaktWaitList *better_line(TaktMachine *self, TaktWaitList *best, TaktWaitList *line)
{
    const TaktTask *head = &self->tasks[line->first];
    gboolean older = line->first && (!best || head->ticket < self->tasks[best->first].ticket);
    return older && can_be_met(self, head) ? line : best;
}

static TaktWaitList *next_line(TaktMachine *self, const TaktTask *releaser)
{
    TaktWaitList *best = NULL;
    for (guint i = 0; i < releaser->node->n_references; i++) {
        TaktServer *server = member(self, releaser, i);
        if (server->free < 1 || server->queued == 0)
            continue;
        best = better_line(self, best, &server->line);
        for (guint j = 0; server->set_lines && j < server->set_lines->len; j++) {
            takt_evaluator_step(&self->evaluator, releaser->node->offset);
            best = better_line(self, best, server->set_lines->pdata[j]);
        }
    }
    return best;
}

void takt_resources_release(TaktMachine *self, TaktTask *task)
{
    const TaktProcess *node = task->node;
    if (self->on_span && node->kind != TAKT_PROCESS_RELEASE)
        takt_machine_record(self, task,
                            node->kind == TAKT_PROCESS_USE ? task->since
                                                           : members_of(task)[node->n_references]);
    if (member(self, task, 0)->sharing)
        return;
    for (guint i = 0; i < node->n_references; i++)
        change_free(member(self, task, i), self->now, 1);
    for (TaktWaitList *line; (line = next_line(self, task));)
        grant(self, line);
}
