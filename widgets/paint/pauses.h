/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The times in which a worker is kept from working, as diagrams and timelines show them. */
#pragma once

#include "widgets/paint/theme.h"

typedef enum {
    TAKT_PAUSE_SETUP,
    TAKT_PAUSE_DOWN,
    TAKT_PAUSE_OFF_SHIFT,
    TAKT_N_PAUSES,
} TaktPause;

/* The name of the stations' metric. */
const char *takt_pause_metric(TaktPause pause);

/* Translated. */
const char *takt_pause_label(TaktPause pause);
TaktColor takt_pause_color(const TaktTheme *theme, TaktPause pause);
