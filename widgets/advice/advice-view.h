/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Advice page: what limits the pipeline, and what to change. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <adwaita.h>

#define TAKT_TYPE_ADVICE_VIEW (takt_advice_view_get_type())
G_DECLARE_FINAL_TYPE(TaktAdviceView, takt_advice_view, TAKT, ADVICE_VIEW, AdwBin)

GtkWidget *takt_advice_view_new(TaktWorkspace *workspace);
