/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Play, pause, scrubber, speed and close for the workspace's replay. It hides itself while there is
 * no replay, starts playing when one begins, and moves time on only while it is mapped. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <adwaita.h>

#define TAKT_TYPE_REPLAY_BAR (takt_replay_bar_get_type())
G_DECLARE_FINAL_TYPE(TaktReplayBar, takt_replay_bar, TAKT, REPLAY_BAR, AdwBin)

GtkWidget *takt_replay_bar_new(TaktWorkspace *workspace);
