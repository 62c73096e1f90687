/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/pauses.h"

#include <glib/gi18n.h>

static const struct {
    const char *metric;
    const char *label;
} pauses[TAKT_N_PAUSES] = {
    [TAKT_PAUSE_SETUP] = {"setup", N_("Setting up")},
    [TAKT_PAUSE_DOWN] = {"down", N_("Down")},
    [TAKT_PAUSE_OFF_SHIFT] = {"off_shift", N_("Off shift")},
};

const char *takt_pause_metric(TaktPause pause)
{
    return pauses[pause].metric;
}

const char *takt_pause_label(TaktPause pause)
{
    return _(pauses[pause].label);
}

TaktColor takt_pause_color(const TaktTheme *theme, TaktPause pause)
{
    if (pause == TAKT_PAUSE_OFF_SHIFT)
        return takt_color_mix(theme->starved, theme->line, 0.7);
    return theme->series[pause == TAKT_PAUSE_SETUP ? 2 : 3];
}
