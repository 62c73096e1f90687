/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Keeps the paths of a document's traces right when the document moves. */
#pragma once

#include "model/document/document.h"

/* Respells relative trace paths, in the history too, so that they lead from `new_folder` to the
 * files that they led to from `old_folder`. NULL is the working directory. */
void takt_rebase_traces(TaktDocument *document, const char *old_folder, const char *new_folder);

/* Returns a new name for a trace's file, or NULL to keep it. */
typedef char *(*TaktRespellFunc)(const char *file, gpointer data);

/* The attribute's `value` with `func` applied to each file in it; NULL if nothing changes. */
char *takt_respell_files(const TaktAttribute *attribute, const char *value, TaktRespellFunc func,
                         gpointer data);

/* The way from `folder` to `path`, with ".." where needed. */
char *takt_relative_path(const char *folder, const char *path);

/* Respells absolute paths to files in or below `folder` as relative to it, in the history too. */
void takt_adopt_traces(TaktDocument *document, const char *folder);

/* Adds to the set of strings `paths` where the files lie that `time`, a time's text, names. */
void takt_collect_trace_paths(TaktDocument *document, const char *time, GHashTable *paths);

/* The same for all of the document's values, as a new set. */
GHashTable *takt_document_trace_paths(TaktDocument *document);

/* Anchors the traces of a document whose path is a symbolic link beside that link, if they are
 * there and not beside its target: as where git-annex or DVC keep the files. */
void takt_anchor_traces(TaktDocument *document);

/* Fails if writing to `path` would replace one of the document's traces. */
gboolean takt_check_not_a_trace(TaktDocument *document, const char *path, GError **error);

/* The same, and for the document's own file too. Call it before any export. */
gboolean takt_check_export_path(TaktDocument *document, const char *path, GError **error);
