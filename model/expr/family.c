/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/expr/family.h"

#include <glib/gi18n.h>

static const TaktFamilyInfo families[TAKT_N_FAMILIES] = {
    [TAKT_FAMILY_CONSTANT] = {"constant", N_("Constant"), 1, {N_("Time")}},
    [TAKT_FAMILY_NORMAL] = {"normal", N_("Normal"), 2, {N_("Mean"), N_("Standard deviation")}},
    [TAKT_FAMILY_EXPONENTIAL] = {"exponential", N_("Exponential"), 1, {N_("Mean")}},
    [TAKT_FAMILY_UNIFORM] = {"uniform", N_("Uniform"), 2, {N_("Low"), N_("High")}},
    [TAKT_FAMILY_TRIANGULAR] = {"triangular",
                                N_("Triangular"),
                                3,
                                {N_("Low"), N_("Most likely"), N_("High")}},
    [TAKT_FAMILY_LOGNORMAL] = {"lognormal",
                               N_("Lognormal"),
                               2,
                               {N_("Mean"), N_("Standard deviation")}},
    [TAKT_FAMILY_GAMMA] = {"gamma", N_("Gamma"), 2, {N_("Mean"), N_("Standard deviation")}},
    [TAKT_FAMILY_WEIBULL] = {"weibull", N_("Weibull"), 2, {N_("Mean"), N_("Standard deviation")}},
    [TAKT_FAMILY_TRACE] = {"trace", N_("Measured, in order"), 2, {N_("File"), N_("Column")}},
    [TAKT_FAMILY_SAMPLE] = {"sample",
                            N_("Measured, drawn at random"),
                            2,
                            {N_("File"), N_("Column")}},
};

const TaktFamilyInfo *takt_family_info(TaktFamily family)
{
    return &families[family];
}

TaktFamily takt_family_of(const TaktExpr *expr)
{
    if (expr->kind == TAKT_EXPR_CALL)
        for (TaktFamily family = TAKT_FAMILY_NORMAL; family < TAKT_N_FAMILIES; family++)
            if (g_str_equal(families[family].name, expr->text))
                return family;
    return TAKT_FAMILY_CONSTANT;
}
