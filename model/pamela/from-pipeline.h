/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A drawn pipeline as its PAMELA contention model (Example 3.5 of the thesis): each item is a
 * process, and each station a resource. It has the drawing's φ and ω, but no buffers or credits. */
#pragma once

#include "model/evaluated/model.h"

/* `model` is `document` evaluated. Times keep their expressions, unless an override changed them.
 */
char *takt_pipeline_to_program(TaktDocument *document, const TaktModel *model, GError **error);
