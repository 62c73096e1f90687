/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A document's diagram as a picture: cropped, in the theme for paper. */
#pragma once

#include "model/document/document.h"
#include "solvers/core/result.h"
#include "widgets/paint/picture.h"

/* `result`, which may be NULL, is painted on the stations and links. A document that is no
 * pipeline, or has no stations, is an error. */
GBytes *takt_diagram_render(TaktDocument *document, const TaktResult *result,
                            TaktPictureFormat format, GError **error);

/* The same into a file, in the format that its name ends with. */
gboolean takt_diagram_save(TaktDocument *document, const TaktResult *result, const char *path,
                           GError **error);
