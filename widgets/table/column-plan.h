/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which columns a table has: none for what no element uses. */
#pragma once

#include "widgets/workspace/workspace.h"

typedef struct {
    const TaktAttribute *attribute; /* one of these two is NULL */
    const TaktMetric *metric;
    int width;
} TaktColumnPlan;

/* The TaktColumnPlans from left to right. `result` and `model` may be NULL. So may `kept`, an
 * attribute that is to have a column in any case. */
GArray *takt_plan_columns(TaktDocument *document, TaktElementType type, const TaktModel *model,
                          const TaktResult *result, const TaktAttribute *kept);
