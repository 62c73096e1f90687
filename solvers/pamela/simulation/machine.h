/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One run of a program, event by event. */
#pragma once

#include "model/pamela/program.h"
#include "solvers/core/run.h"

typedef struct TaktMachine TaktMachine;

/* Of `run` it takes the seed, the cancellable and `on_span`. The program must outlive it. */
TaktMachine *takt_machine_new(const TaktProgram *program, const TaktRun *run, guint replication);
void takt_machine_free(TaktMachine *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktMachine, takt_machine_free)

/* For the events from now on. */
void takt_machine_set_cancellable(TaktMachine *self, GCancellable *cancellable);

/* Runs up to `count` events, but none later than `until`. A deadlock is an error that says who
 * waits for what. After an error the machine can still be looked at. */
gboolean takt_machine_advance(TaktMachine *self, guint64 count, double until, GError **error);

gboolean takt_machine_is_finished(const TaktMachine *self);
double takt_machine_time(const TaktMachine *self);
guint64 takt_machine_events(const TaktMachine *self);

typedef enum {
    TAKT_STATE_PROCESS,
    TAKT_STATE_RESOURCE,
    TAKT_STATE_VARIABLE,
} TaktStateKind;

typedef struct {
    TaktStateKind kind;
    char *name;
    char *state;     /* in words */
    guint offset;    /* where a process stands in the text */
    gboolean latest; /* the process of the latest event */
} TaktStateRow;

void takt_state_row_clear(TaktStateRow *row);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TaktStateRow, takt_state_row_clear)

/* The process of the latest event, as that left it. There must have been one. */
TaktStateRow takt_machine_describe_latest(const TaktMachine *self);

/* "At time 12, after 30 events" */
char *takt_machine_describe_time(const TaktMachine *self);

/* A TaktStateRow for each living process, resource and variable; at most `most` of each kind. */
GArray *takt_machine_describe(const TaktMachine *self, guint most);
