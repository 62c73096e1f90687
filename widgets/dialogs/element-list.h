/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A document's parameters, resources, classes or calendars, to add, edit and remove. */
#pragma once

#include "widgets/dialogs/form.h"
#include "widgets/workspace/workspace.h"

/* The changes become part of the step of `form`, in which the list is to stand. */
GtkWidget *takt_element_list_new(TaktForm *form, TaktWorkspace *workspace, TaktElementType type);
