/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Steps through the first replication of a program, and lists the state of each process, resource
 * and variable. An edit starts it afresh. */
#pragma once

#include "widgets/program/program-editor.h"

/* The editor is made to point at the process of the latest event, or at one that is chosen. */
GtkWidget *takt_stepper_new(TaktDocument *document, TaktProgramEditor *editor);
