/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The metric of each number of tally.h, or NULL. */
#pragma once

#include "solvers/pipeline/common/tally.h"

#define TAKT_N_PERCENTILES 4

extern const char *const takt_tally_whole_names[TAKT_TALLY_WHOLE];
extern const char *const takt_tally_station_names[TAKT_TALLY_STATION];
extern const char *const takt_tally_link_names[TAKT_TALLY_LINK];

/* The shares of the numbers from TAKT_TALLY_P50 on. */
extern const double takt_tally_percentiles[TAKT_N_PERCENTILES];
