/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Timeline page: who worked on what and when, kept up to date while it is in sight. Its play
 * button starts the workspace's replay. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <adwaita.h>

#define TAKT_TYPE_TIMELINE_VIEW (takt_timeline_view_get_type())
G_DECLARE_FINAL_TYPE(TaktTimelineView, takt_timeline_view, TAKT, TIMELINE_VIEW, AdwBin)

GtkWidget *takt_timeline_view_new(TaktWorkspace *workspace);
