/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pamela/common/evaluator.h"

#include "model/base/limits.h"
#include "model/base/number.h"
#include "model/distribution/compound.h"
#include "solvers/pamela/common/draw.h"

#include <glib/gi18n.h>
#include <math.h>

void takt_evaluator_fail(TaktEvaluator *self, guint offset, TaktError code, const char *format, ...)
{
    if (self->error)
        return;
    va_list args;
    va_start(args, format);
    self->error = g_error_new_valist(TAKT_ERROR, code, format, args);
    va_end(args);
    takt_program_place_error(self->program, offset, &self->error);
}

gboolean takt_evaluator_finish(TaktEvaluator *self, GError **error)
{
    if (!self->error)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&self->error));
    return FALSE;
}

void takt_evaluator_run_out(TaktEvaluator *self, guint offset)
{
    takt_evaluator_fail(
        self, offset, TAKT_ERROR_LIMIT,
        _("the program needs more than %s steps, which is the limit; shorten its loops"),
        takt_number_text((double)self->max_steps).text);
}

void takt_evaluator_check(TaktEvaluator *self, guint offset)
{
    if (self->steps > self->max_steps)
        takt_evaluator_run_out(self, offset);
    if (!self->error)
        g_cancellable_set_error_if_cancelled(self->cancellable, &self->error);
}

gboolean takt_evaluator_enter(TaktEvaluator *self, guint offset)
{
    if (self->depth == TAKT_MAX_DEPTH)
        takt_evaluator_fail(
            self, offset, TAKT_ERROR_LIMIT,
            _("this is nested more than %d levels deep; does the recursion ever end?"),
            TAKT_MAX_DEPTH);
    if (!takt_evaluator_step(self, offset))
        return FALSE;
    self->depth++;
    return TRUE;
}

double takt_evaluate_time(TaktEvaluator *self, const TaktTerm *term, double *frame)
{
    double time = takt_evaluate(self, term, frame);
    if (G_LIKELY(time >= 0 && time <= TAKT_MAX_TIME))
        return time;
    if (time < 0)
        takt_evaluator_fail(self, term->offset, TAKT_ERROR_INVALID,
                            _("a time cannot be negative, and %s is"), takt_number_text(time).text);
    takt_evaluator_fail(self, term->offset, TAKT_ERROR_LIMIT, _("a time may be at most %s"),
                        takt_number_text(TAKT_MAX_TIME).text);
    return 0;
}

double takt_evaluate_chance(TaktEvaluator *self, const TaktTerm *term, double *frame)
{
    double value = takt_evaluate(self, term, frame);
    return term->random && !self->stream ? value : value != 0;
}

double takt_evaluate_range(TaktEvaluator *self, TaktTerm *const *ends, double *frame, double *first)
{
    *first = ceil(takt_evaluate(self, ends[0], frame));
    double last = floor(takt_evaluate(self, ends[1], frame));
    if (fabs(*first) > TAKT_MAX_INDEX || fabs(last) > TAKT_MAX_INDEX)
        takt_evaluator_fail(self, ends[fabs(last) > TAKT_MAX_INDEX]->offset, TAKT_ERROR_LIMIT,
                            _("an index may be at most %s"), takt_number_text(TAKT_MAX_INDEX).text);
    return self->error || last < *first ? 0 : last - *first + 1;
}

double *takt_evaluate_frame(TaktEvaluator *self, const TaktDefinition *callee,
                            TaktTerm *const *args, double *frame)
{
    double *inner = g_new(double, callee->n_slots + 1);
    for (guint i = 0; i < callee->n_formals; i++)
        inner[i] = takt_evaluate(self, args[i], frame);
    return inner;
}

/* The chance of random() < p, or of one of its mirror images. */
static double bernoulli_chance(TaktEvaluator *self, const TaktTerm *term, double *frame)
{
    gboolean on_left = term->args[0]->kind == TAKT_TERM_RANDOM;
    gboolean less = term->operation == TAKT_EXPR_LESS || term->operation == TAKT_EXPR_AT_MOST;
    double below = fmin(fmax(takt_evaluate(self, term->args[on_left], frame), 0), 1);
    return less == on_left ? below : 1 - below;
}

/* As chances, which for 0 and 1 are truths. The second operand is spared if it cannot matter. */
static double apply_logic(TaktEvaluator *self, const TaktTerm *term, double *frame)
{
    double a = takt_evaluate_chance(self, term->args[0], frame);
    if (term->operation == TAKT_EXPR_NOT)
        return 1 - a;
    if (term->operation == TAKT_EXPR_AND)
        return a == 0 ? 0 : a * takt_evaluate_chance(self, term->args[1], frame);
    return a == 1 ? 1 : a + (1 - a) * takt_evaluate_chance(self, term->args[1], frame);
}

static double apply_operator(TaktEvaluator *self, const TaktTerm *term, double *frame)
{
    if (term->operation >= TAKT_EXPR_NOT && term->operation <= TAKT_EXPR_AND)
        return apply_logic(self, term, frame);
    if (term->random && !term->numeric && !self->stream)
        return bernoulli_chance(self, term, frame);
    double a = takt_evaluate(self, term->args[0], frame);
    double b = term->n_args > 1 ? takt_evaluate(self, term->args[1], frame) : 0;
    return takt_operator_apply(term->operation, a, b);
}

/* Only min and max take more than two arguments, and they can take them two at a time. */
static double apply_function(TaktEvaluator *self, const TaktTerm *term, double *frame)
{
    double pair[2] = {takt_evaluate(self, term->args[0], frame)};
    if (term->n_args == 1)
        return term->function->apply(pair, 1);
    for (guint i = 1; i < term->n_args; i++) {
        pair[1] = takt_evaluate(self, term->args[i], frame);
        pair[0] = term->function->apply(pair, 2);
    }
    return pair[0];
}

static double call_let(TaktEvaluator *self, const TaktTerm *term, double *frame)
{
    g_autofree double *inner = takt_evaluate_frame(self, term->definition, term->args, frame);
    return takt_evaluate(self, term->definition->term, inner);
}

static double choose(TaktEvaluator *self, const TaktTerm *term, double *frame)
{
    double chance = takt_evaluate_chance(self, term->args[0], frame);
    double value = chance > 0 ? chance * takt_evaluate(self, term->args[1], frame) : 0;
    return chance < 1 ? value + (1 - chance) * takt_evaluate(self, term->args[2], frame) : value;
}

/* An empty range gives 0. */
static double fold_range(TaktEvaluator *self, const TaktTerm *term, double *frame)
{
    double first, count = takt_evaluate_range(self, term->args, frame, &first), total = 0;
    if (count > (double)self->max_steps)
        takt_evaluator_run_out(self, term->offset);
    for (gint64 i = 0; i < (gint64)count && takt_evaluator_step(self, term->offset); i++) {
        frame[term->slot] = first + (double)i;
        double value = takt_evaluate(self, term->args[2], frame);
        total = term->kind == TAKT_TERM_SUM || i == 0 ? total + value : fmax(total, value);
    }
    return total;
}

static double draw(TaktEvaluator *self, const TaktTerm *term, double *frame)
{
    TaktDistribution distribution = term->draw;
    for (guint i = 0; i < term->n_args; i++)
        distribution.args[i] = takt_evaluate(self, term->args[i], frame);
    GError *error = NULL;
    if (!takt_distribution_check(&distribution, &error)) {
        takt_evaluator_fail(self, term->offset, error->code, "%s", error->message);
        g_error_free(error);
        return 0;
    }
    if (!self->stream)
        return takt_distribution_mean(&distribution);
    if (distribution.family == TAKT_FAMILY_TRACE)
        return distribution.trace
            ->values[self->positions[term->slot]++ % distribution.trace->length];
    return takt_stream_draw(self->stream, &distribution);
}

/* The index of the chance that the uniform `u` falls into. */
static gsize pick(const double *chances, gsize count, double u)
{
    gsize picked = 0;
    for (gsize i = 0; i < count && u >= 0; i++) {
        if (chances[i] > 0)
            picked = i;
        u -= chances[i];
    }
    return picked;
}

/* Only the value that is picked is evaluated. Without a stream, this is the mean. */
static double mix(TaktEvaluator *self, const TaktTerm *term, double *frame)
{
    gsize count = term->n_args / 2;
    g_autofree double *chances = g_new(double, count);
    for (gsize i = 0; i < count; i++)
        chances[i] = takt_evaluate(self, term->args[2 * i], frame);
    g_autoptr(GError) error = NULL;
    if (!takt_mix_check_chances(chances, count, &error)) {
        takt_evaluator_fail(self, term->offset, error->code, "%s", error->message);
        return 0;
    }
    if (self->stream) {
        gsize picked = pick(chances, count, takt_stream_uniform(self->stream));
        return takt_evaluate(self, term->args[2 * picked + 1], frame);
    }
    double mean = 0;
    for (gsize i = 0; i < count; i++)
        if (chances[i] > 0)
            mean += chances[i] * takt_evaluate(self, term->args[2 * i + 1], frame);
    return mean;
}

static double dispatch(TaktEvaluator *self, const TaktTerm *term, double *frame)
{
    switch (term->kind) {
    case TAKT_TERM_VARIABLE:
        return self->variables[term->slot];
    case TAKT_TERM_OPERATOR:
        return apply_operator(self, term, frame);
    case TAKT_TERM_FUNCTION:
        return apply_function(self, term, frame);
    case TAKT_TERM_LET:
        return call_let(self, term, frame);
    case TAKT_TERM_CHOICE:
        return choose(self, term, frame);
    case TAKT_TERM_SUM:
    case TAKT_TERM_GREATEST:
        return fold_range(self, term, frame);
    case TAKT_TERM_RANDOM:
        return self->stream ? takt_stream_uniform(self->stream) : 0.5;
    case TAKT_TERM_DRAW:
        return draw(self, term, frame);
    case TAKT_TERM_MIX:
        return mix(self, term, frame);
    default:
        return term->value;
    }
}

double takt_evaluate_compound(TaktEvaluator *self, const TaktTerm *term, double *frame)
{
    if (!takt_evaluator_enter(self, term->offset))
        return 0;
    double value = dispatch(self, term, frame);
    takt_evaluator_leave(self);
    if (G_LIKELY(isfinite(value)))
        return value;
    takt_evaluator_fail(self, term->offset, TAKT_ERROR_INVALID, _("this has no finite value"));
    return 0;
}
