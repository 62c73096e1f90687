/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Evaluates a program's terms, and keeps the count of steps and the first fault of one pass over
 * it. After a fault every value is 0, so that callers need only look at `error` in their loops. */
#pragma once

#include "model/pamela/program.h"

/* Of one run or one enumeration. docs/pamela.md lists these for users. */
#define TAKT_MAX_STEPS 1000000000
#define TAKT_MAX_DEPTH 4000
#define TAKT_MAX_INDEX 9e15

typedef struct {
    const TaktProgram *program;
    GCancellable *cancellable;
    guint64 *stream;   /* to draw from; NULL to take each draw's mean, and each truth's chance */
    double *variables; /* NULL without a stream */
    gsize *positions;  /* in each trace; likewise */
    guint64 steps;
    guint64 max_steps;
    guint depth;
    GError *error; /* its user frees it */
} TaktEvaluator;

/* Records a fault at byte `offset` of the program, unless one is recorded already. */
void takt_evaluator_fail(TaktEvaluator *self, guint offset, TaktError code, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Hands the fault over; TRUE if there was none. */
gboolean takt_evaluator_finish(TaktEvaluator *self, GError **error);

/* Records that the steps do not suffice. */
void takt_evaluator_run_out(TaktEvaluator *self, guint offset);
void takt_evaluator_check(TaktEvaluator *self, guint offset);

/* Counts a step. FALSE after a fault, past the limit, and once cancelled. */
static inline gboolean takt_evaluator_step(TaktEvaluator *self, guint offset)
{
    if (G_UNLIKELY((++self->steps & 0xfff) == 0))
        takt_evaluator_check(self, offset);
    return !self->error;
}

/* Brackets a recursion on the C stack; if it fails, no leave is needed. */
gboolean takt_evaluator_enter(TaktEvaluator *self, guint offset);
static inline void takt_evaluator_leave(TaktEvaluator *self)
{
    self->depth--;
}

double takt_evaluate_compound(TaktEvaluator *self, const TaktTerm *term, double *frame);

/* Always finite. */
static inline double takt_evaluate(TaktEvaluator *self, const TaktTerm *term, double *frame)
{
    if (term->fixed)
        return term->value;
    return term->kind == TAKT_TERM_LOCAL ? frame[term->slot]
                                         : takt_evaluate_compound(self, term, frame);
}

/* Refuses a negative time. */
double takt_evaluate_time(TaktEvaluator *self, const TaktTerm *term, double *frame);

/* 0 or 1, or without a stream anything between. */
double takt_evaluate_chance(TaktEvaluator *self, const TaktTerm *term, double *frame);

/* The whole numbers from `ends[0]` to `ends[1]`: how many, and the first. */
double takt_evaluate_range(TaktEvaluator *self, TaktTerm *const *ends, double *frame,
                           double *first);

/* A new frame for a call with these arguments. Free with g_free. */
double *takt_evaluate_frame(TaktEvaluator *self, const TaktDefinition *callee,
                            TaktTerm *const *args, double *frame);
