/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Stages that are named like something else, as “case” and “code” are. Their numbers decide. */
#pragma once

#include "model/table/table.h"

/* Gives such columns the role of plain numbers if they hold what looks like durations, and makes
 * them doubtful if they may. */
void takt_stages_restore(TaktTable *table);

/* Whether the heading could as well be that of ids, dates, codes or sizes. */
gboolean takt_heading_is_ambiguous(const TaktHeading *heading);

/* Whether a word such as “cycle” or “total” names one stage among others, not the rows' time. */
gboolean takt_stages_include(const TaktTable *table, guint column);
