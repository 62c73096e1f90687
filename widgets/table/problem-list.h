/* SPDX-License-Identifier: GPL-3.0-or-later */
/* For the sidebar: the document's wrong values, each a way to its place. Hidden when there are
 * none.
 */
#pragma once

#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

GtkWidget *takt_problem_list_new(TaktWorkspace *workspace);
