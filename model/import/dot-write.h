/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A pipeline as a Graphviz graph, which also imports again without loss but for its studies. */
#pragma once

#include "model/document/document.h"

/* Whether the file name's ending is DOT's. */
gboolean takt_dot_is_named(const char *path);

char *takt_document_to_dot(TaktDocument *document, GError **error);

/* Relative trace paths are respelt to lead from the new file. */
gboolean takt_dot_save(TaktDocument *document, const char *path, GError **error);
