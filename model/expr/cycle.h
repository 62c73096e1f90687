/* SPDX-License-Identifier: GPL-3.0-or-later */
/* cycle(a, b, c) stands for its arguments in turn. Each turn is a phase, counted from 0. */
#pragma once

#include "model/expr/expr.h"

/* The phases until every cycle in `expr` repeats: 1 if it has none; 0, with an error, past the
 * limit. */
guint takt_cycle_count_phases(const TaktExpr *expr, GError **error);

/* `expr` with each cycle replaced by its argument for `phase`. */
TaktExpr *takt_cycle_pick(TaktExpr *expr, guint phase);

/* Whether `expr` has a cycle; whether it uses the name. */
gboolean takt_expr_has_cycle(const TaktExpr *expr);
gboolean takt_expr_uses(const TaktExpr *expr, const char *name);
