/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A slider and a field for each `param` of a program. They rewrite its default in the text. */
#pragma once

#include "model/document/document.h"

#include <gtk/gtk.h>

GtkWidget *takt_program_parameters_new(TaktDocument *document);
