/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The `param` declarations in a program's text, however wrong the rest may be: for sliders. */
#pragma once

#include "model/document/document.h"

typedef struct {
    char *name;
    char *value; /* as written */
    guint start; /* of the value in the text */
    /* From a comment on the same line that begins "1 to 64"; else NAN. */
    double low;
    double high;
} TaktDefault;

/* The TaktDefaults in order. */
GArray *takt_program_defaults(const char *text);

/* Rewrites the default of the parameter `name`, if the document's program has one such. */
void takt_program_set_default(TaktDocument *document, const char *name, const char *value);

/* Where the last token from `start` on ends that begins before `next`. */
guint takt_source_end_before(const char *source, guint start, guint next);
