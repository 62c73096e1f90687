/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The documents of data/examples, which are compiled in. */
#pragma once

#include "model/document/document.h"

typedef struct {
    char *name; /* its file's, without the ending */
    char *title;
    char *description; /* the first line of its first comment; may be empty */
    TaktDocument *document;
} TaktExample;

/* The TaktExamples, in the order of data/examples/meson.build. */
GPtrArray *takt_examples_list(void);

/* A new document without a path. The error lists the names that there are. */
TaktDocument *takt_example_load(const char *name, GError **error);
