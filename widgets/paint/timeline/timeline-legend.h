/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The key to a timeline's colours, above its rows. */
#pragma once

#include "widgets/paint/text.h"
#include "widgets/paint/timeline/timeline-frame.h"

void takt_timeline_paint_legend(const TaktTimelineFrame *frame, cairo_t *cr, const TaktTheme *theme,
                                PangoLayout *layout);
