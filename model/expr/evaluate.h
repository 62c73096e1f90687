/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The value of an expression that has nothing random in it. */
#pragma once

#include "model/expr/expr.h"

/* Named numbers, in the order of their definition. */
typedef struct TaktScope TaktScope;

TaktScope *takt_scope_new(void);
TaktScope *takt_scope_copy(const TaktScope *scope); /* `scope` may be NULL */
void takt_scope_free(TaktScope *scope);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktScope, takt_scope_free)

void takt_scope_set(TaktScope *scope, const char *name, double value);
gboolean takt_scope_get(const TaktScope *scope, const char *name, double *value);

/* Ends in NULL; owned by the scope. */
const char *const *takt_scope_names(const TaktScope *scope);

typedef struct {
    const char *name;
    guint min_args;
    guint max_args;
    double (*apply)(const double *args, guint n_args);
} TaktFunction;

/* One of min, max, ceil, floor, abs, gcd, log, exp and sqrt, or NULL. */
const TaktFunction *takt_function_find(const char *name);

/* Truth is 1 and 0. `div` rounds down, and `mod` has the divisor's sign. A unary operator ignores
 * `b`. An undefined result is not finite. */
double takt_operator_apply(TaktExprKind kind, double a, double b);

/* The result is finite, or there is an error. `scope` may be NULL. */
gboolean takt_expr_evaluate(const TaktExpr *expr, const TaktScope *scope, double *value,
                            GError **error);
gboolean takt_evaluate_text(const char *text, const TaktScope *scope, double *value,
                            GError **error);
