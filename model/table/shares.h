/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Efficiencies and other shares, where the cells do not say that they are percentages. */
#pragma once

#include "model/table/cells.h"

/* By its heading, or by the table's title. */
gboolean takt_column_holds_shares(const TaktTable *table, guint column, const TaktCells *cells);
