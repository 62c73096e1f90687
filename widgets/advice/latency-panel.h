/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The histogram of the latencies in the workspace's result. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

GtkWidget *takt_latency_panel_new(TaktWorkspace *workspace);
