/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The numbers of a plot as a table: a row for each x, and a column for each series. */
#pragma once

#include "widgets/paint/plot/plot.h"

#include <adwaita.h>

#define TAKT_TYPE_NUMBERS (takt_numbers_get_type())
G_DECLARE_FINAL_TYPE(TaktNumbers, takt_numbers, TAKT, NUMBERS, AdwBin)

/* Takes a reference. The table is filled only while it is mapped. */
void takt_numbers_set_plot(TaktNumbers *self, TaktPlot *plot);
