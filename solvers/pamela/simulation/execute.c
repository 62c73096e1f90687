/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Walks a task through the program's tree. It enters a node from above and leaves it upwards; the
 * node that it comes from tells the parent how far it has got. */
#include "solvers/pamela/simulation/machine-private.h"

#include <glib/gi18n.h>

#define MAX_WHILE_ROUNDS 100000000

/* A frame is preceded by the call that made it, and the base of the caller's frame. */
typedef struct {
    const TaktProcess *call;
    gsize base;
} Return;
#define RETURN_SLOTS (guint)(sizeof(Return) / sizeof(double))

typedef enum {
    ENTER,
    LEAVE,
    STOP
} Move;

static Move descend(TaktTask *task, const TaktProcess *node)
{
    if (!node)
        return LEAVE;
    task->node = node;
    return ENTER;
}

static Move start_delay(TaktMachine *self, guint id)
{
    TaktTask *task = &self->tasks[id];
    task->state = TAKT_TASK_DELAYED;
    task->since = self->now;
    task->until = self->now +
                  takt_evaluate_time(&self->evaluator, task->node->terms[0], takt_task_frame(task));
    takt_machine_schedule(self, id, task->until);
    return STOP;
}

static Move ask_now(TaktMachine *self, guint id)
{
    TaktTask *task = &self->tasks[id];
    gboolean granted = takt_resources_request(self, id);
    return granted && task->node->kind != TAKT_PROCESS_USE ? descend(task, task->node->child)
                                                           : STOP;
}

/* Lets whatever else happens at this moment go first. */
static Move ask(TaktMachine *self, guint id)
{
    if (self->events.length == 0 || self->events.heap[0].time > self->now)
        return ask_now(self, id);
    takt_machine_wake(self, id, TAKT_TASK_ASKING);
    return STOP;
}

static Move start_use(TaktMachine *self, guint id)
{
    TaktTask *task = &self->tasks[id];
    double *frame = takt_task_frame(task);
    takt_resources_name(self, task);
    frame[task->node->slot + task->node->n_references] =
        takt_evaluate_time(&self->evaluator, task->node->terms[0], frame);
    return ask(self, id);
}

/* A resource with a service time is asked for again until all the work is done. */
static Move end_service(TaktMachine *self, guint id)
{
    TaktTask *task = &self->tasks[id];
    takt_resources_release(self, task);
    if (takt_task_frame(task)[task->node->slot + task->node->n_references] <= 0)
        return LEAVE;
    return ask(self, id);
}

static TaktCondition *find_condition(TaktMachine *self, const TaktTask *task, guint which)
{
    double *frame = takt_task_frame(task);
    guint number = takt_instances_find(&self->condition_names, &self->evaluator,
                                       &task->node->references[which], frame);
    frame[task->node->slot] = number;
    if (number >= self->conditions->len)
        g_array_set_size(self->conditions, number + 1);
    return &g_array_index(self->conditions, TaktCondition, number);
}

/* A condition stays true, so a set can be awaited one by one. The last slot counts those passed. */
static Move await_conditions(TaktMachine *self, guint id)
{
    TaktTask *task = &self->tasks[id];
    double *passed = &takt_task_frame(task)[task->node->slot + task->node->n_references];
    for (guint i = task->state == TAKT_TASK_WAITING ? (guint)*passed : 0;
         i < task->node->n_references; i++) {
        TaktCondition *condition = find_condition(self, task, i);
        if (!condition->signalled) {
            *passed = i + 1;
            task->state = TAKT_TASK_WAITING;
            takt_wait_list_append(self, &condition->line, id);
            return STOP;
        }
    }
    task->state = TAKT_TASK_PASSING;
    return LEAVE;
}

static Move signal_conditions(TaktMachine *self, const TaktTask *task)
{
    for (guint i = 0; i < task->node->n_references; i++) {
        TaktCondition *condition = find_condition(self, task, i);
        condition->signalled = TRUE;
        while (condition->line.first)
            takt_machine_wake(self, takt_wait_list_pop(self, &condition->line), TAKT_TASK_WAITING);
    }
    return LEAVE;
}

static Move start_seq(TaktMachine *self, TaktTask *task)
{
    double *frame = takt_task_frame(task), first;
    double count = takt_evaluate_range(&self->evaluator, task->node->terms, frame, &first);
    if (count > TAKT_MAX_STEPS)
        takt_evaluator_run_out(&self->evaluator, task->node->offset);
    frame[task->node->slot] = first;
    frame[task->node->slot + 1] = first + count - 1;
    return descend(task, count > 0 ? task->node->child : NULL);
}

static Move fork_children(TaktMachine *self, guint id)
{
    const TaktProcess *node = self->tasks[id].node;
    double *frame = takt_task_frame(&self->tasks[id]), first;
    if (node->kind == TAKT_PROCESS_PARALLEL) {
        for (const TaktProcess *child = node->child; child && takt_machine_spawn(self, id, child);)
            child = child->next;
    } else {
        gint64 count = (gint64)takt_evaluate_range(&self->evaluator, node->terms, frame, &first);
        for (gint64 i = 0; i < count && takt_evaluator_step(&self->evaluator, node->offset); i++) {
            frame[node->slot] = first + (double)i;
            takt_machine_spawn(self, id, node->child);
        }
    }
    self->tasks[id].state = TAKT_TASK_JOINING;
    return self->tasks[id].children ? STOP : LEAVE;
}

static Move test_condition(TaktMachine *self, TaktTask *task)
{
    const TaktProcess *node = task->node;
    if (node->kind == TAKT_PROCESS_WHILE && ++self->while_rounds > MAX_WHILE_ROUNDS)
        takt_evaluator_fail(
            &self->evaluator, node->offset, TAKT_ERROR_LIMIT,
            _("“while” has gone round %d times, which is the limit; does this loop ever end?"),
            MAX_WHILE_ROUNDS);
    gboolean holds = takt_evaluate(&self->evaluator, node->terms[0], takt_task_frame(task)) != 0;
    return descend(task, holds ? node->child : node->child->next);
}

static Move call(TaktMachine *self, TaktTask *task)
{
    const TaktProcess *node = task->node;
    guint base = task->base + node->owner->n_slots + RETURN_SLOTS;
    if (!takt_machine_reserve(self, task, base + node->callee->n_slots))
        return STOP;
    for (guint i = 0; i < node->n_terms; i++)
        task->stack[base + i] =
            takt_evaluate(&self->evaluator, node->terms[i], takt_task_frame(task));
    memcpy(&task->stack[base - RETURN_SLOTS], &(Return){node, task->base}, sizeof(Return));
    task->base = base;
    return descend(task, node->callee->process);
}

static Move enter(TaktMachine *self, guint id)
{
    TaktTask *task = &self->tasks[id];
    const TaktProcess *node = task->node;
    switch (node->kind) {
    case TAKT_PROCESS_DELAY:
        return start_delay(self, id);
    case TAKT_PROCESS_USE:
        return start_use(self, id);
    case TAKT_PROCESS_USING:
    case TAKT_PROCESS_ACQUIRE:
        takt_resources_name(self, task);
        return ask(self, id);
    case TAKT_PROCESS_RELEASE:
        takt_resources_name(self, task);
        takt_resources_release(self, task);
        return LEAVE;
    case TAKT_PROCESS_WAIT:
        return await_conditions(self, id);
    case TAKT_PROCESS_SIGNAL:
        return signal_conditions(self, task);
    case TAKT_PROCESS_SEQ:
        return start_seq(self, task);
    case TAKT_PROCESS_PAR:
    case TAKT_PROCESS_PARALLEL:
        return fork_children(self, id);
    case TAKT_PROCESS_IF:
    case TAKT_PROCESS_WHILE:
        return test_condition(self, task);
    case TAKT_PROCESS_ASSIGN:
        self->order_matters |= self->living > 1;
        self->evaluator.variables[node->slot] =
            takt_evaluate(&self->evaluator, node->terms[0], takt_task_frame(task));
        return LEAVE;
    case TAKT_PROCESS_CALL:
        return call(self, task);
    default:
        return descend(task, node->child);
    }
}

static Move leave(TaktMachine *self, guint id)
{
    TaktTask *task = &self->tasks[id];
    const TaktProcess *node = task->node, *parent = node->parent;
    if (node == task->origin && task->base == 0) {
        takt_machine_retire(self, id);
        return STOP;
    }
    if (!parent) {
        Return back;
        memcpy(&back, &task->stack[task->base - RETURN_SLOTS], sizeof back);
        task->node = back.call;
        task->base = back.base;
        return LEAVE;
    }
    double *slots = takt_task_frame(task) + parent->slot;
    task->node = parent;
    switch (parent->kind) {
    case TAKT_PROCESS_SEQUENCE:
        return descend(task, node->next);
    case TAKT_PROCESS_SEQ:
        return descend(task, ++slots[0] <= slots[1] ? node : NULL);
    case TAKT_PROCESS_WHILE:
        return ENTER;
    case TAKT_PROCESS_USING:
        takt_resources_release(self, task);
        return LEAVE;
    default:
        return LEAVE;
    }
}

static Move first_move(TaktMachine *self, guint id)
{
    TaktTask *task = &self->tasks[id];
    switch (task->state) {
    case TAKT_TASK_STARTING:
        return ENTER;
    case TAKT_TASK_WAITING:
        return await_conditions(self, id);
    case TAKT_TASK_ASKING:
        return ask_now(self, id);
    case TAKT_TASK_SERVED:
        return end_service(self, id);
    case TAKT_TASK_DELAYED:
        if (self->on_span)
            takt_machine_record(self, task, task->since);
        return LEAVE;
    default:
        return LEAVE;
    }
}

void takt_machine_resume(TaktMachine *self, guint id)
{
    self->evaluator.stream = &self->tasks[id].stream;
    if (!takt_evaluator_step(&self->evaluator, self->tasks[id].node->offset))
        return;
    for (Move move = first_move(self, id); move != STOP;) {
        if (move == LEAVE)
            move = leave(self, id);
        else
            move = takt_evaluator_step(&self->evaluator, self->tasks[id].node->offset)
                       ? enter(self, id)
                       : STOP;
    }
}
