/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From an expression to a checked TaktDistribution. */
#include "model/distribution/distribution.h"

#include "model/base/error.h"
#include "model/base/limits.h"
#include "model/base/number.h"
#include "model/distribution/family-rules.h"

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

static gboolean read_call(const TaktExpr *call, const Context *context,
                          TaktDistribution *distribution, GError **error)
{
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

    gboolean sum = expr->kind == TAKT_EXPR_ADD || expr->kind == TAKT_EXPR_SUBTRACT;
    gboolean product = expr->kind == TAKT_EXPR_MULTIPLY || expr->kind == TAKT_EXPR_DIVIDE;
    gboolean commutes = expr->kind == TAKT_EXPR_ADD || expr->kind == TAKT_EXPR_MULTIPLY;
    guint side = commutes && !has_family(expr->args[0]);
    if (!(sum || product) || has_family(expr->args[!side]))
        return takt_fail(error, TAKT_ERROR_INVALID,
                         _("a time has one distribution, which may be multiplied by a number and "
                           "have one added, as in 2 + 0.5 * exponential(4)"));

    double number;
    if (!takt_expr_evaluate(expr->args[!side], context->scope, &number, error) ||
        !read_affine(expr->args[side], context, distribution, error))
        return FALSE;
    distribution->shift = takt_operator_apply(expr->kind, distribution->shift, number);
    if (product)
        distribution->scale = takt_operator_apply(expr->kind, distribution->scale, number);
    return TRUE;
}

gboolean takt_distribution_evaluate(const TaktExpr *expr, const TaktScope *scope,
                                    const TaktTraceContext *traces, TaktDistribution *distribution,
                                    GError **error)
{
    g_return_val_if_fail(expr && distribution, FALSE);

    *distribution = takt_distribution_constant(0);
    gboolean read = has_family(expr)
                        ? read_affine(expr, &(Context){scope, traces}, distribution, error)
                        : takt_expr_evaluate(expr, scope, &distribution->args[0], error);
    if (read && takt_distribution_check(distribution, error))
        return TRUE;
    takt_distribution_clear(distribution);
    *distribution = takt_distribution_constant(0);
    return FALSE;
}

gboolean takt_distribution_check(const TaktDistribution *distribution, GError **error)
{
    g_return_val_if_fail(distribution, FALSE);

    const double *args = distribution->args;
    if (args[0] < 0)
        return takt_fail(error, TAKT_ERROR_INVALID, _("a time cannot be negative, and %s is"),
                         takt_number_text(args[0]).text);
    if (distribution->scale < 0 || distribution->shift < 0)
        return takt_fail(
            error, TAKT_ERROR_INVALID,
            _("this could give a negative time; multiply by and add only positive numbers"));

    double largest =
        fmax(fmax(args[0], args[1]), distribution->trace ? distribution->trace->mean : args[2]);
    if (!(largest <= TAKT_MAX_TIME &&
          distribution->shift + distribution->scale * largest <= TAKT_MAX_TIME))
        return takt_fail(error, TAKT_ERROR_LIMIT, _("a time may be at most %s"),
                         takt_number_text(TAKT_MAX_TIME).text);

    const TaktFamilyRules *rules = takt_family_rules(distribution->family);
    return !rules->check || rules->check(distribution, error);
}
