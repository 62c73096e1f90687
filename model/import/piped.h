/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What has come through a pipe, and so has no name to go by. */
#pragma once

#include "model/import/import.h"

#include <gio/gio.h>

/* All that the stream gives, with a NUL after it. Nothing, or too much, is an error. */
GString *takt_piped_read(GInputStream *stream, GCancellable *cancellable, GError **error);

gboolean takt_text_defines_process(const char *text);

/* A document, unless it is clearly something else. `data` ends in a NUL after `length`. */
TaktFileKind takt_piped_kind(const char *data, gsize length);
