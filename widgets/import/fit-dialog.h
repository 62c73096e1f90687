/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Ranks the distributions that suit measured times, and draws the chosen one against them. */
#pragma once

#include "model/distribution/distribution.h"

#include <gtk/gtk.h>

typedef void (*TaktFitChosen)(GtkWidget *parent, const char *expression);

/* `time` has a trace, and `unit` may be NULL. `chosen` is not called after a cancel. */
void takt_fit_dialog_open(GtkWidget *parent, const TaktDistribution *time, const char *unit,
                          TaktFitChosen chosen);
