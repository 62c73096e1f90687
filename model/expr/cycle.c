/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/expr/cycle.h"

#include "model/base/error.h"
#include "model/base/limits.h"
#include "model/base/number.h"

#include <glib/gi18n.h>

static gboolean is_cycle(const TaktExpr *expr)
{
    return expr->kind == TAKT_EXPR_CALL && expr->n_args > 0 && g_str_equal(expr->text, "cycle");
}

gboolean takt_expr_has_cycle(const TaktExpr *expr)
{
    g_return_val_if_fail(expr != NULL, FALSE);

    for (guint i = 0; i < expr->n_args && !is_cycle(expr); i++)
        if (takt_expr_has_cycle(expr->args[i]))
            return TRUE;
    return is_cycle(expr);
}

gboolean takt_expr_uses(const TaktExpr *expr, const char *name)
{
    g_return_val_if_fail(expr != NULL && name != NULL, FALSE);

    for (guint i = 0; i < expr->n_args; i++)
        if (takt_expr_uses(expr->args[i], name))
            return TRUE;
    return expr->kind == TAKT_EXPR_NAME && g_str_equal(expr->text, name);
}

/* A cycle within a cycle moves on only when its turn comes. */
static guint64 count_phases(const TaktExpr *expr)
{
    guint64 count = 1;
    for (guint i = 0; i < expr->n_args && count <= TAKT_MAX_PHASES; i++) {
        guint64 own = count_phases(expr->args[i]);
        count = count / MAX(takt_gcd(count, own), 1) * own;
    }
    return MIN(is_cycle(expr) ? count * expr->n_args : count, TAKT_MAX_PHASES + 1);
}

guint takt_cycle_count_phases(const TaktExpr *expr, GError **error)
{
    g_return_val_if_fail(expr != NULL, 0);

    guint64 count = count_phases(expr);
    if (count <= TAKT_MAX_PHASES)
        return (guint)count;
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_LIMIT, _("a cycle may have at most %d phases"),
                TAKT_MAX_PHASES);
    return 0;
}

TaktExpr *takt_cycle_pick(TaktExpr *expr, guint phase)
{
    g_return_val_if_fail(expr != NULL, NULL);

    if (is_cycle(expr))
        return takt_cycle_pick(expr->args[phase % expr->n_args], phase / expr->n_args);
    if (!takt_expr_has_cycle(expr))
        return takt_expr_ref(expr);
    g_autofree TaktExpr **args = g_new(TaktExpr *, expr->n_args);
    for (guint i = 0; i < expr->n_args; i++)
        args[i] = takt_cycle_pick(expr->args[i], phase);
    return takt_expr_new(expr->kind, expr->offset, expr->text, args, expr->n_args);
}
