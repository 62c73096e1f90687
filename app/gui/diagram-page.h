/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Diagram page of a pipeline: the editor over the bars for the replay and the bottleneck. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_DIAGRAM_PAGE (takt_diagram_page_get_type())
G_DECLARE_FINAL_TYPE(TaktDiagramPage, takt_diagram_page, TAKT, DIAGRAM_PAGE, GtkBox)

GtkWidget *takt_diagram_page_new(TaktWorkspace *workspace);
