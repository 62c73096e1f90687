/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From an expression to a checked TaktDistribution. */
#include "model/distribution/distribution.h"

#include "model/base/error.h"
#include "model/base/limits.h"
#include "model/base/number.h"
#include "model/distribution/compound.h"
#include "model/distribution/family-rules.h"
#include "model/expr/dimension.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
    const TaktScope *scope;
    const TaktTraceContext *traces;
} Context;

static gboolean has_family(const TaktExpr *expr)
{
    return takt_count_distributions(expr) > 0;
}

static gboolean read_trace(const TaktExpr *call, const Context *context,
                           TaktDistribution *distribution, GError **error)
{
    if (call->n_args < 1 || call->args[0]->kind != TAKT_EXPR_STRING)
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("name the file in quotes, then its column, as in %s('times.csv', 2)"),
                         call->text);

    g_autofree char *column = NULL;
    if (call->n_args >= 2 && call->args[1]->kind == TAKT_EXPR_STRING) {
        column = g_strdup(call->args[1]->text);
    } else if (call->n_args >= 2) {
        double number;
        if (!takt_expr_evaluate(call->args[1], context->scope, &number, error))
            return FALSE;
        column = g_strdup(takt_number_text(number).text);
    }
    g_autofree const char **clauses = g_new0(const char *, call->n_args);
    for (guint i = 2; i < call->n_args; i++) {
        if (call->args[i]->kind != TAKT_EXPR_STRING)
            return takt_fail(error, TAKT_ERROR_INVALID,
                             _("what follows the column stands in quotes, as in 'where app=game'"));
        clauses[i - 2] = call->args[i]->text;
    }
    distribution->trace =
        takt_trace_select(context->traces, call->args[0]->text, column, clauses, error);
    return distribution->trace != NULL;
}

static gboolean read_time(const TaktExpr *expr, const Context *context,
                          TaktDistribution *distribution, GError **error);

static void clear_part(gpointer part)
{
    takt_distribution_clear(&((TaktTimePart *)part)->time);
}

static GArray *new_parts(void)
{
    GArray *parts = g_array_new(FALSE, TRUE, sizeof(TaktTimePart));
    g_array_set_clear_func(parts, clear_part);
    return parts;
}

static gboolean add_part(GArray *parts, const TaktExpr *expr, double chance, const Context *context,
                         GError **error)
{
    TaktTimePart part = {.chance = chance};
    gboolean read = read_time(expr, context, &part.time, error);
    g_array_append_val(parts, part);
    if (read && part.time.family == TAKT_FAMILY_TRACE)
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("trace(…) cannot be part of a mix or of a sum of distributions; use "
                           "sample(…), which draws from the same times"));
    return read;
}

static gboolean read_mix(const TaktExpr *call, const Context *context,
                         TaktDistribution *distribution, GError **error)
{
    if (!takt_mix_check_arity(call->n_args, error))
        return FALSE;
    gsize count = call->n_args / 2;
    g_autofree double *chances = g_new(double, count);
    for (gsize i = 0; i < count; i++)
        if (!takt_expr_evaluate(call->args[2 * i], context->scope, &chances[i], error))
            return FALSE;
    if (!takt_mix_check_chances(chances, count, error))
        return FALSE;

    g_autoptr(GArray) parts = new_parts();
    for (gsize i = 0; i < count; i++)
        if (!add_part(parts, call->args[2 * i + 1], chances[i], context, error))
            return FALSE;
    *distribution =
        takt_distribution_compound(TAKT_FAMILY_MIX, (TaktTimePart *)parts->data, parts->len);
    return TRUE;
}

static gboolean is_sum_of_distributions(const TaktExpr *expr)
{
    return expr->kind == TAKT_EXPR_ADD && has_family(expr->args[0]) && has_family(expr->args[1]);
}

static gboolean add_terms(GArray *parts, const TaktExpr *expr, const Context *context,
                          GError **error)
{
    if (!is_sum_of_distributions(expr))
        return add_part(parts, expr, 0, context, error);
    return add_terms(parts, expr->args[0], context, error) &&
           add_terms(parts, expr->args[1], context, error);
}

static gboolean read_sum(const TaktExpr *expr, const Context *context,
                         TaktDistribution *distribution, GError **error)
{
    g_autoptr(GArray) parts = new_parts();
    if (!add_terms(parts, expr, context, error))
        return FALSE;
    *distribution =
        takt_distribution_compound(TAKT_FAMILY_SUM, (TaktTimePart *)parts->data, parts->len);
    return TRUE;
}

static gboolean read_call(const TaktExpr *call, const Context *context,
                          TaktDistribution *distribution, GError **error)
{
    if (takt_family_of(call) == TAKT_FAMILY_MIX)
        return read_mix(call, context, distribution, error);
    distribution->family = takt_family_of(call);
    if (takt_family_info(distribution->family)->args == TAKT_ARGS_FILE)
        return read_trace(call, context, distribution, error);

    guint n_args = takt_family_info(distribution->family)->n_args;
    if (call->n_args != n_args)
        return takt_fail(error, TAKT_ERROR_INVALID,
                         ngettext("%s(…) needs %u argument", "%s(…) needs %u arguments", n_args),
                         call->text, n_args);
    for (guint i = 0; i < n_args; i++)
        if (!takt_expr_evaluate(call->args[i], context->scope, &distribution->args[i], error))
            return FALSE;
    return TRUE;
}

/* `expr` has a family's call somewhere in it. */
static gboolean read_affine(const TaktExpr *expr, const Context *context,
                            TaktDistribution *distribution, GError **error)
{
    if (takt_family_of(expr) != TAKT_FAMILY_CONSTANT)
        return read_call(expr, context, distribution, error);
    if (is_sum_of_distributions(expr))
        return read_sum(expr, context, distribution, error);

    gboolean sum = expr->kind == TAKT_EXPR_ADD || expr->kind == TAKT_EXPR_SUBTRACT;
    gboolean product = expr->kind == TAKT_EXPR_MULTIPLY || expr->kind == TAKT_EXPR_DIVIDE;
    gboolean commutes = expr->kind == TAKT_EXPR_ADD || expr->kind == TAKT_EXPR_MULTIPLY;
    guint side = commutes && !has_family(expr->args[0]);
    if (!(sum || product) || has_family(expr->args[!side]))
        return takt_fail(
            error, TAKT_ERROR_INVALID,
            _("distributions may be added, mixed, and multiplied by a number, as in 2 + 0.5 * "
              "exponential(4) + uniform(1, 2)"));

    double number;
    if (!takt_expr_evaluate(expr->args[!side], context->scope, &number, error) ||
        !read_affine(expr->args[side], context, distribution, error))
        return FALSE;
    distribution->shift = takt_operator_apply(expr->kind, distribution->shift, number);
    if (product)
        distribution->scale = takt_operator_apply(expr->kind, distribution->scale, number);
    return TRUE;
}

/* The greatest of the family's own arguments, or what stands for them. */
static double magnitude(const TaktDistribution *distribution)
{
    if (distribution->compound)
        return fmax(distribution->compound->mean, distribution->compound->sd);
    if (distribution->trace)
        return distribution->trace->mean;
    return fmax(fmax(distribution->args[0], distribution->args[1]), distribution->args[2]);
}

static gboolean check_arguments(const TaktDistribution *distribution, GError **error)
{
    const double *args = distribution->args;
    if (args[0] < 0)
        return takt_fail(error, TAKT_ERROR_INVALID, _("a time cannot be negative, and %s is"),
                         takt_number_text(args[0]).text);
    if (distribution->scale < 0 || distribution->shift < 0)
        return takt_fail(
            error, TAKT_ERROR_INVALID,
            _("this could give a negative time; multiply by and add only positive numbers"));

    double largest = magnitude(distribution);
    if (!(largest <= TAKT_MAX_TIME &&
          distribution->shift + distribution->scale * largest <= TAKT_MAX_TIME))
        return takt_fail(error, TAKT_ERROR_LIMIT, _("a time may be at most %s"),
                         takt_number_text(TAKT_MAX_TIME).text);

    const TaktFamilyRules *rules = takt_family_rules(distribution->family);
    return !rules->check || rules->check(distribution, error);
}

/* The caller clears `distribution` even after an error. */
static gboolean read_time(const TaktExpr *expr, const Context *context,
                          TaktDistribution *distribution, GError **error)
{
    *distribution = takt_distribution_constant(0);
    gboolean read = has_family(expr)
                        ? read_affine(expr, context, distribution, error)
                        : takt_expr_evaluate(expr, context->scope, &distribution->args[0], error);
    /* trace('load.jtl', 'elapsed') / 1000 must not be converted twice. */
    TaktTrace *own = read && distribution->trace
                         ? takt_trace_unconverted(distribution->trace, distribution->scale)
                         : NULL;
    if (own) {
        takt_trace_unref(distribution->trace);
        distribution->trace = own;
    }
    return read && check_arguments(distribution, error);
}

/* Only the whole time is held to this, since a rare part may add little to a long one. */
static gboolean check_compound_spread(const TaktDistribution *time, GError **error)
{
    if (time->compound && takt_distribution_sd(time) > TAKT_MAX_CV * takt_distribution_mean(time))
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("the standard deviation of this time may be at most %s times its mean; "
                           "its long draws are too rare for a run to see"),
                         takt_number_text(TAKT_MAX_CV).text);
    return TRUE;
}

static gboolean check_size(const TaktExpr *expr, GError **error)
{
    return takt_count_distributions(expr) <= TAKT_MAX_DISTRIBUTIONS ||
           takt_fail(error, TAKT_ERROR_LIMIT,
                     _("a time may have at most %d distributions and mixes"),
                     TAKT_MAX_DISTRIBUTIONS);
}

gboolean takt_distribution_evaluate(const TaktExpr *expr, const TaktScope *scope,
                                    const TaktTraceContext *traces, TaktDistribution *distribution,
                                    GError **error)
{
    g_return_val_if_fail(expr && distribution, FALSE);

    *distribution = takt_distribution_constant(0);
    g_autoptr(TaktExpr) plain =
        check_size(expr, error) ? takt_time_without_units(expr, scope, error) : NULL;
    if (plain &&
        read_time(plain, &(Context){.scope = scope, .traces = traces}, distribution, error) &&
        check_compound_spread(distribution, error))
        return TRUE;
    takt_distribution_clear(distribution);
    *distribution = takt_distribution_constant(0);
    return FALSE;
}

gboolean takt_distribution_check(const TaktDistribution *distribution, GError **error)
{
    g_return_val_if_fail(distribution, FALSE);

    return check_arguments(distribution, error) && check_compound_spread(distribution, error);
}
