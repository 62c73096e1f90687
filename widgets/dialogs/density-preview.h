/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A small picture of a distribution, with its true mean and standard deviation. */
#pragma once

#include "model/distribution/distribution.h"

#include <gtk/gtk.h>

#define TAKT_TYPE_DENSITY_PREVIEW (takt_density_preview_get_type())
G_DECLARE_FINAL_TYPE(TaktDensityPreview, takt_density_preview, TAKT, DENSITY_PREVIEW, GtkBox)

/* A NULL `time` empties the picture. `unit` and `whose`, a station's name, may be NULL. */
void takt_density_preview_show(TaktDensityPreview *self, const TaktDistribution *time,
                               const char *unit, const char *whose);

/* Shows that the times are being read. */
void takt_density_preview_wait(TaktDensityPreview *self);
