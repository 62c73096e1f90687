/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the oldest request for a set that can be met, without looking at all that wait.
 *
 * When a request queues, each of its members is either crowded or quiet, by how many wait there. A
 * quiet resource lists its few requests one by one. A crowded one lists groups: the requests with
 * the same crowded members, oldest first. So {cpu[p], bus, mem} makes one group for all p.
 *
 * A request that a quiet member holds up steps out of its group's order, and comes back when one of
 * its quiet members is released. */
#include "solvers/pamela/simulation/machine-private.h"

/* A crowded resource has this many waiting, and the square root of those at the set's fullest. */
#define MIN_CROWD 8

typedef struct {
    GBytes *members;  /* the numbers of the crowded resources, as guints */
    GSequence *order; /* of TaktSetRequest, by ticket */
    guint n_requests; /* also those that stepped out */
} Group;

struct TaktSetRequest {
    guint task;
    guint64 ticket;
    Group *group;         /* NULL if all members are quiet */
    GSequenceIter *place; /* in the group's order, or NULL */
};

static void free_group(gpointer data)
{
    Group *group = data;
    g_bytes_unref(group->members);
    g_sequence_free(group->order);
    g_free(group);
}

void takt_set_queue_init(TaktMachine *self)
{
    self->set_groups = g_hash_table_new_full(g_bytes_hash, g_bytes_equal, NULL, free_group);
}

static void add_to_set(gpointer request, gpointer set)
{
    if (!g_hash_table_contains(set, request))
        g_hash_table_add(set, request);
}

void takt_set_queue_clear(TaktMachine *self)
{
    g_autoptr(GHashTable) waiting = g_hash_table_new_full(NULL, NULL, g_free, NULL);
    for (guint i = 0; i < self->servers->len; i++) {
        TaktServer *server = takt_machine_server(self, i);
        if (!server->set_requests)
            continue;
        g_ptr_array_foreach(server->set_requests, add_to_set, waiting);
        for (guint j = 0; j < server->set_groups->len; j++)
            g_sequence_foreach(((Group *)server->set_groups->pdata[j])->order, add_to_set, waiting);
        g_ptr_array_unref(server->set_requests);
        g_ptr_array_unref(server->set_groups);
    }
    g_hash_table_unref(self->set_groups);
}

static const guint *members_of(const Group *group, gsize *count)
{
    const guint *members = g_bytes_get_data(group->members, count);
    *count /= sizeof(guint);
    return members;
}

static Group *find_group(TaktMachine *self, const guint *members, guint count)
{
    g_autoptr(GBytes) key = g_bytes_new(members, count * sizeof(guint));
    Group *group = g_hash_table_lookup(self->set_groups, key);
    if (group)
        return group;
    group = g_new(Group, 1);
    *group = (Group){.members = g_steal_pointer(&key), .order = g_sequence_new(NULL)};
    g_hash_table_insert(self->set_groups, group->members, group);
    for (guint i = 0; i < count; i++)
        g_ptr_array_add(takt_machine_server(self, members[i])->set_groups, group);
    return group;
}

guint64 takt_set_request_ticket(const TaktSetRequest *request)
{
    return request->ticket;
}

static int compare_tickets(gconstpointer a, gconstpointer b, gpointer data)
{
    guint64 first = takt_set_request_ticket(a), second = takt_set_request_ticket(b);
    return (first > second) - (first < second);
}

static void file_request(TaktMachine *self, TaktSetRequest *request)
{
    const TaktTask *task = &self->tasks[request->task];
    guint count = task->node->n_references, n_crowded = 0, fullest = 0;
    guint *crowded = g_newa(guint, count);
    for (guint i = 0; i < count; i++)
        fullest = MAX(fullest, takt_task_member(self, task, i)->queued);
    for (guint i = 0; i < count; i++) {
        TaktServer *server = takt_task_member(self, task, i);
        if (!server->set_requests) {
            server->set_requests = g_ptr_array_new();
            server->set_groups = g_ptr_array_new();
        }
        if (server->queued >= MIN_CROWD && (guint64)server->queued * server->queued >= fullest)
            crowded[n_crowded++] = (guint)takt_task_members(task)[i];
        else
            g_ptr_array_add(server->set_requests, request);
    }
    if (n_crowded == 0)
        return;
    request->group = find_group(self, crowded, n_crowded);
    request->group->n_requests++;
    request->place =
        g_sequence_insert_sorted(request->group->order, request, compare_tickets, NULL);
}

static void unfile_request(TaktMachine *self, TaktSetRequest *request)
{
    const TaktTask *task = &self->tasks[request->task];
    Group *group = g_steal_pointer(&request->group);
    gboolean empties = group && --group->n_requests == 0;
    for (guint i = 0; i < task->node->n_references; i++) {
        TaktServer *server = takt_task_member(self, task, i);
        if (!g_ptr_array_remove_fast(server->set_requests, request) && empties)
            g_ptr_array_remove_fast(server->set_groups, group);
    }
    g_clear_pointer(&request->place, g_sequence_remove);
    if (empties)
        g_hash_table_remove(self->set_groups, group->members);
}

/* The requests that came while the resource was still quiet. */
static void refile_requests(TaktMachine *self, const TaktServer *server)
{
    g_autoptr(GPtrArray) early = g_ptr_array_copy(server->set_requests, NULL, NULL);
    for (guint i = 0; i < early->len; i++) {
        unfile_request(self, early->pdata[i]);
        file_request(self, early->pdata[i]);
    }
}

void takt_set_queue_add(TaktMachine *self, guint id)
{
    TaktSetRequest *request = g_new(TaktSetRequest, 1);
    *request = (TaktSetRequest){.task = id, .ticket = self->tasks[id].ticket};
    file_request(self, request);
    gsize count = 0;
    const guint *crowded = request->group ? members_of(request->group, &count) : NULL;
    for (gsize i = 0; i < count; i++)
        if (takt_machine_server(self, crowded[i])->set_requests->len > 0)
            refile_requests(self, takt_machine_server(self, crowded[i]));
}

guint takt_set_queue_remove(TaktMachine *self, TaktSetRequest *request)
{
    guint id = request->task;
    unfile_request(self, request);
    g_free(request);
    return id;
}

/* A member may be repeated, and then needs as many servers. */
static gboolean has_free_members(const TaktMachine *self, const Group *group)
{
    gsize count;
    const guint *members = members_of(group, &count);
    gboolean enough = TRUE;
    for (gsize i = 0; i < count; i++)
        enough &= takt_machine_server(self, members[i])->free-- >= 1;
    for (gsize i = 0; i < count; i++)
        takt_machine_server(self, members[i])->free++;
    return enough;
}

static TaktSetRequest *oldest_in_group(TaktMachine *self, Group *group, TaktSetRequest *best)
{
    if (!has_free_members(self, group))
        return best;
    while (!g_sequence_is_empty(group->order)) {
        TaktSetRequest *head = g_sequence_get(g_sequence_get_begin_iter(group->order));
        if (best && best->ticket <= head->ticket)
            break;
        if (takt_resources_are_free(self, &self->tasks[head->task]))
            return head;
        g_clear_pointer(&head->place, g_sequence_remove);
    }
    return best;
}

TaktSetRequest *takt_set_queue_oldest(TaktMachine *self, TaktServer *server, TaktSetRequest *best,
                                      guint offset)
{
    for (guint i = 0; i < server->set_requests->len; i++) {
        TaktSetRequest *request = server->set_requests->pdata[i];
        takt_evaluator_step(&self->evaluator, offset);
        if (request->group && !request->place)
            request->place =
                g_sequence_insert_sorted(request->group->order, request, compare_tickets, NULL);
        if ((!best || request->ticket < best->ticket) &&
            takt_resources_are_free(self, &self->tasks[request->task]))
            best = request;
    }
    for (guint i = 0; i < server->set_groups->len; i++) {
        takt_evaluator_step(&self->evaluator, offset);
        best = oldest_in_group(self, server->set_groups->pdata[i], best);
    }
    return best;
}
