/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/expr/family.h"

#include <glib/gi18n.h>

#define MEAN_AND_SD                                                                                \
    TAKT_ARGS_MEAN_SD, 2,                                                                          \
    {                                                                                              \
        N_("Mean"), N_("Standard deviation")                                                       \
    }
#define FILE_AND_COLUMN                                                                            \
    TAKT_ARGS_FILE, 2,                                                                             \
    {                                                                                              \
        N_("File"), N_("Column")                                                                   \
    }

static const TaktFamilyInfo families[] = {
    [TAKT_FAMILY_CONSTANT] = {"constant", N_("Constant"), TAKT_ARGS_MEAN, 1, {N_("Time")}},
    [TAKT_FAMILY_NORMAL] = {"normal", N_("Normal"), MEAN_AND_SD},
    [TAKT_FAMILY_EXPONENTIAL] = {"exponential", N_("Exponential"), TAKT_ARGS_MEAN, 1, {N_("Mean")}},
    [TAKT_FAMILY_UNIFORM] =
        {"uniform", N_("Uniform"), TAKT_ARGS_POINTS, 2, {N_("Low"), N_("High")}},
    [TAKT_FAMILY_TRIANGULAR] = {"triangular",
                                N_("Triangular"),
                                TAKT_ARGS_POINTS,
                                3,
                                {N_("Low"), N_("Most likely"), N_("High")}},
    [TAKT_FAMILY_LOGNORMAL] = {"lognormal", N_("Lognormal"), MEAN_AND_SD},
    [TAKT_FAMILY_GAMMA] = {"gamma", N_("Gamma"), MEAN_AND_SD},
    [TAKT_FAMILY_WEIBULL] = {"weibull", N_("Weibull"), MEAN_AND_SD},
    [TAKT_FAMILY_TRACE] = {"trace", N_("Measured, in order"), FILE_AND_COLUMN},
    [TAKT_FAMILY_SAMPLE] = {"sample", N_("Measured, drawn at random"), FILE_AND_COLUMN},
    [TAKT_FAMILY_MIX] = {.name = "mix", .args = TAKT_ARGS_TIMES},
    [TAKT_FAMILY_SUM] = {.args = TAKT_ARGS_TIMES},
};
G_STATIC_ASSERT(G_N_ELEMENTS(families) == TAKT_N_FAMILIES);

const TaktFamilyInfo *takt_family_info(TaktFamily family)
{
    g_assert(family < TAKT_N_FAMILIES && families[family].args);
    return &families[family];
}

TaktFamily takt_family_of(const TaktExpr *expr)
{
    g_return_val_if_fail(expr, TAKT_FAMILY_CONSTANT);

    if (expr->kind == TAKT_EXPR_CALL)
        for (TaktFamily family = TAKT_FAMILY_NORMAL; family < TAKT_N_FAMILIES; family++)
            if (g_strcmp0(families[family].name, expr->text) == 0)
                return family;
    return TAKT_FAMILY_CONSTANT;
}

guint takt_count_distributions(const TaktExpr *expr)
{
    g_return_val_if_fail(expr, 0);

    guint count = takt_family_of(expr) != TAKT_FAMILY_CONSTANT;
    for (guint i = 0; i < expr->n_args; i++)
        count += takt_count_distributions(expr->args[i]);
    return count;
}

static gboolean has_mix(const TaktExpr *expr)
{
    for (guint i = 0; i < expr->n_args; i++)
        if (has_mix(expr->args[i]))
            return TRUE;
    return takt_family_of(expr) == TAKT_FAMILY_MIX;
}

gboolean takt_time_needs_format_2(const TaktExpr *expr)
{
    g_return_val_if_fail(expr, FALSE);

    return has_mix(expr) || takt_count_distributions(expr) > 1;
}
