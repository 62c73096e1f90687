/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A slider for one parameter. The document follows while it is dragged; a drag is one undo step. */
#pragma once

#include "model/evaluated/model.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_PARAMETER_SLIDER (takt_parameter_slider_get_type())
G_DECLARE_FINAL_TYPE(TaktParameterSlider, takt_parameter_slider, TAKT, PARAMETER_SLIDER, GtkScale)

/* A parameter that is in no document stands for the `param` of that name in the program. */
GtkWidget *takt_parameter_slider_new(TaktDocument *document, TaktElement *parameter);

/* Follows the document, whose parameters have the given values. */
void takt_parameter_slider_refresh(TaktParameterSlider *self, const TaktScope *values);
