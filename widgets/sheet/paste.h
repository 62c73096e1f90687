/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pastes a spreadsheet's cells into a pipeline: whole, as one undo step, or not at all.
 *
 * Rows that bring their names go to the elements of those names, and make the ones that are
 * missing. Other rows go to the place's, and a single cell fills its range. */
#pragma once

#include "widgets/sheet/place.h"
#include "widgets/workspace/workspace.h"

/* Selects what was pasted into. The workspace says what was added or left out, or else which cell
 * is wrong. */
gboolean takt_sheet_paste(TaktWorkspace *workspace, const TaktSheetPlace *place, const char *text);

/* The same for rows of names, times and workers, where there is no table to paste into. */
gboolean takt_sheet_paste_stations(TaktWorkspace *workspace, const char *text);
