/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Makes a well-formed document out of loose elements, such as a reader finds. */
#pragma once

#include "model/document/document.h"

/* `elements` are TaktElements with their required attributes: at most one root, one body, and the
 * rest in any order. The error names the line of the element that has an id twice, refers to
 * nothing or closes a cycle. `path` becomes the document's, and may be NULL. */
TaktDocument *takt_document_assemble(const GPtrArray *elements, const char *path, GError **error);
