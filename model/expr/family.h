/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The names in the expression language that stand for a distribution. */
#pragma once

#include "model/expr/expr.h"

typedef enum {
    TAKT_FAMILY_CONSTANT,
    TAKT_FAMILY_NORMAL, /* negative draws become 0 */
    TAKT_FAMILY_EXPONENTIAL,
    TAKT_FAMILY_UNIFORM,
    TAKT_FAMILY_TRIANGULAR,
    TAKT_FAMILY_LOGNORMAL,
    TAKT_FAMILY_GAMMA,
    TAKT_FAMILY_WEIBULL,
    TAKT_FAMILY_TRACE,
    TAKT_FAMILY_SAMPLE,
    TAKT_N_FAMILIES,
} TaktFamily;

typedef struct {
    const char *name;  /* as written in an expression */
    const char *label; /* for gettext */
    guint n_args;
    const char *arg_labels[3]; /* for gettext */
} TaktFamilyInfo;

const TaktFamilyInfo *takt_family_info(TaktFamily family);

/* The family that `expr` calls; TAKT_FAMILY_CONSTANT if it is no such call. */
TaktFamily takt_family_of(const TaktExpr *expr);
