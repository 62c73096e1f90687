/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Creating and ending tasks, and the event loop. */
#include "solvers/pamela/simulation/machine-private.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_STACK_BYTES ((gsize)256 << 20)

gboolean takt_machine_reserve(TaktMachine *self, TaktTask *task, guint n_slots)
{
    if (n_slots <= task->capacity)
        return TRUE;
    guint capacity = MAX(n_slots, 2 * task->capacity);
    self->stack_bytes += (capacity - task->capacity) * sizeof(double);
    if (self->stack_bytes > MAX_STACK_BYTES) {
        takt_evaluator_fail(&self->evaluator, task->node->offset, TAKT_ERROR_LIMIT,
                            _("the calls under way need more than %d MB, which is the limit; does "
                              "the recursion ever end?"),
                            (int)(MAX_STACK_BYTES >> 20));
        return FALSE;
    }
    task->stack = g_renew(double, task->stack, capacity);
    memset(task->stack + task->capacity, 0, (capacity - task->capacity) * sizeof(double));
    task->capacity = capacity;
    return TRUE;
}

static guint allocate_task(TaktMachine *self)
{
    guint id = self->free_task;
    if (id) {
        self->free_task = self->tasks[id].next;
        return id;
    }
    if (self->n_tasks == self->task_capacity) {
        self->task_capacity = MIN(2 * self->task_capacity, TAKT_MAX_TASKS + 1);
        self->tasks = g_renew(TaktTask, self->tasks, self->task_capacity);
    }
    self->tasks[self->n_tasks] = (TaktTask){0};
    return self->n_tasks++;
}

guint takt_machine_spawn(TaktMachine *self, guint parent, const TaktProcess *node)
{
    if (self->living == TAKT_MAX_TASKS) {
        takt_evaluator_fail(
            &self->evaluator, node->offset, TAKT_ERROR_LIMIT,
            _("more than %d processes would be running at once, which is the limit"),
            TAKT_MAX_TASKS);
        return 0;
    }
    guint id = allocate_task(self), n_slots = node->owner->n_slots;
    TaktTask *task = &self->tasks[id], *above = &self->tasks[parent];
    *task = (TaktTask){
        .node = node,
        .origin = node,
        .stack = task->stack,
        .capacity = task->capacity,
        .parent = parent,
        .serial = ++self->n_serials,
        .stream = takt_stream_bits(&above->stream),
    };
    if (!takt_machine_reserve(self, task, n_slots + 1))
        return 0;
    if (parent)
        memcpy(task->stack, takt_task_frame(above), n_slots * sizeof(double));
    above->children++;
    self->living++;
    takt_machine_wake(self, id, TAKT_TASK_STARTING);
    return id;
}

void takt_machine_retire(TaktMachine *self, guint id)
{
    TaktTask *task = &self->tasks[id];
    task->state = TAKT_TASK_FREE;
    task->next = self->free_task;
    self->free_task = id;
    self->living--;
    if (--self->tasks[task->parent].children == 0 && task->parent)
        takt_machine_wake(self, task->parent, TAKT_TASK_PASSING);
}

void takt_machine_wake(TaktMachine *self, guint id, TaktTaskState state)
{
    self->tasks[id].state = state;
    takt_machine_schedule(self, id, self->now);
}

void takt_wait_list_append(TaktMachine *self, TaktWaitList *line, guint id)
{
    self->tasks[id].next = 0;
    if (line->first)
        self->tasks[line->last].next = id;
    else
        line->first = id;
    line->last = id;
}

guint takt_wait_list_pop(TaktMachine *self, TaktWaitList *line)
{
    guint id = line->first;
    line->first = self->tasks[id].next;
    return id;
}

TaktMachine *takt_machine_new(const TaktProgram *program, const TaktRun *run, guint replication)
{
    g_return_val_if_fail(program != NULL, NULL);
    g_return_val_if_fail(run != NULL, NULL);

    TaktMachine *self = g_new(TaktMachine, 1);
    *self = (TaktMachine){
        .evaluator = {program, run->cancellable,
                      .variables = g_new0(double, program->variables->len),
                      .positions = g_new0(gsize, program->n_traces), .max_steps = TAKT_MAX_STEPS},
        .ties = takt_seed_mix(takt_seed_key(run->seed, "ties"), replication),
        .tasks = g_new0(TaktTask, 16),
        .n_tasks = 1,
        .task_capacity = 16,
        .conditions = g_array_new(FALSE, TRUE, sizeof(TaktCondition)),
        .on_span = run->on_span,
        .span_data = run->span_data,
    };
    /* Task 0 stands for none, and is the parent of the first. */
    self->tasks[0].stream = takt_seed_mix(takt_seed_key(run->seed, "draws"), replication);
    takt_instances_init(&self->condition_names, program->conditions);
    takt_resources_init(self);
    takt_machine_spawn(self, 0, program->main->process);
    return self;
}

void takt_machine_free(TaktMachine *self)
{
    g_return_if_fail(self != NULL);

    for (guint i = 0; i < self->n_tasks; i++)
        g_free(self->tasks[i].stack);
    g_free(self->tasks);
    takt_resources_clear(self);
    takt_instances_clear(&self->condition_names);
    g_array_unref(self->conditions);
    takt_event_queue_clear(&self->events);
    g_free(self->evaluator.variables);
    g_free(self->evaluator.positions);
    g_clear_error(&self->evaluator.error);
    g_free(self);
}

void takt_machine_set_cancellable(TaktMachine *self, GCancellable *cancellable)
{
    g_return_if_fail(self != NULL);

    self->evaluator.cancellable = cancellable;
}

gboolean takt_machine_advance(TaktMachine *self, guint64 count, double until, GError **error)
{
    g_return_val_if_fail(self != NULL, FALSE);

    while (count > 0 && self->events.length > 0 && self->events.heap[0].time <= until &&
           !self->evaluator.error) {
        TaktEvent event = takt_event_queue_pop(&self->events);
        guint id =
            event.subject & TAKT_SHARING_EVENT
                ? takt_resources_finish_share(self, event.subject & ~TAKT_SHARING_EVENT, event.time)
                : event.subject;
        if (!id)
            continue;
        self->now = event.time;
        self->latest = id;
        self->n_events++;
        count--;
        takt_machine_resume(self, id);
    }
    if (self->events.length == 0 && self->living > 0 && !self->evaluator.error)
        takt_machine_fail_deadlock(self);
    if (self->evaluator.error)
        g_propagate_error(error, g_error_copy(self->evaluator.error));
    return !self->evaluator.error;
}

gboolean takt_machine_is_finished(const TaktMachine *self)
{
    g_return_val_if_fail(self != NULL, FALSE);

    return self->living == 0;
}

double takt_machine_time(const TaktMachine *self)
{
    g_return_val_if_fail(self != NULL, NAN);

    return self->now;
}

guint64 takt_machine_events(const TaktMachine *self)
{
    g_return_val_if_fail(self != NULL, 0);

    return self->n_events;
}
