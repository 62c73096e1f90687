/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/expr/varying.h"

#include "model/expr/cycle.h"
#include "model/expr/parser.h"

#include <string.h>

gboolean takt_time_varies(const char *text)
{
    if (!text || !(strstr(text, "cycle") || strstr(text, "size")))
        return FALSE;
    g_autoptr(TaktExpr) expr = takt_expr_parse(text, NULL);
    return expr && (takt_expr_has_cycle(expr) || takt_expr_uses(expr, "size"));
}
