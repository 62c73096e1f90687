/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading and writing whole files safely. */
#pragma once

#include <gio/gio.h>
#include <stdio.h>

/* Opens a regular file. Anything else is refused, since a pipe or device may never end. */
FILE *takt_file_open(const char *path, GError **error);

/* The bytes of a regular file of at most `limit` bytes, with a NUL after them. */
char *takt_file_read(const char *path, gsize limit, gsize *length, GError **error);

/* A file being written. The old one stays whole until takt_output_finish() succeeds, and keeps its
 * permissions and the symbolic links to it. The path "-" is standard output. */
typedef struct TaktOutput TaktOutput;

TaktOutput *takt_output_open(const char *path, GError **error);

/* A failure is remembered for takt_output_finish(). Returns whether all is well so far. */
gboolean takt_output_write(TaktOutput *output, const void *data, gsize length);
gboolean takt_output_finish(TaktOutput *output, GError **error);

/* Discards an unfinished output. */
void takt_output_free(TaktOutput *output);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktOutput, takt_output_free)

/* Opens, writes and finishes. */
gboolean takt_file_write(const char *path, const void *data, gsize length, GError **error);
