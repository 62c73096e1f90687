/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a heading in the user's own words says about a column of times. */
#pragma once

#include "model/table/time-unit.h"

typedef struct {
    gboolean speaks_of_time;  /* “Cycle time”, “Duration”, or any unit of time */
    gboolean is_rate;         /* “Parts per hour” */
    const TaktTimeUnit *unit; /* “Cycle (s)”, “min/piece”; or NULL */
} TaktTimeHeading;

TaktTimeHeading takt_time_heading_read(const char *heading);
