/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A form's field that refers to a resource or calendar, which can be made on the spot. */
#pragma once

#include "widgets/dialogs/form.h"
#include "widgets/workspace/workspace.h"

/* Adds a station's field with a button, called `label`, that makes an element and chooses it. */
void takt_form_add_reference(TaktForm *form, TaktWorkspace *workspace, const char *attribute,
                             const char *label);
