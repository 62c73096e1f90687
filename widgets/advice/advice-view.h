/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Advice page: what limits the pipeline, and what to change. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

GtkWidget *takt_advice_view_new(TaktWorkspace *workspace);
