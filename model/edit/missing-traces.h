/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Trace files that are no longer where a document says. */
#pragma once

#include "model/document/document.h"

/* The first file, as written, that the attribute names and that does not exist; or NULL. A NULL
 * `attribute` is any. */
char *takt_missing_trace(TaktDocument *document, const TaktElement *element, const char *attribute);

/* Points every use of `file` at `path`, as one undo step. Other missing files of its old folder
 * follow if they are in the new one. */
void takt_relocate_trace(TaktDocument *document, const char *file, const char *path);
