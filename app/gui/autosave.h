/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Keeps a draft: a copy of a document's unsaved state, to outlast a crash.
 *
 * A draft is two files in $XDG_STATE_HOME/takt/drafts. ID.takt is the document. ID.origin holds
 * the document's path, and is locked by the process that owns the draft; the system lifts that
 * lock however the process ends, so a draft that can be locked is an orphan. */
#pragma once

#include "widgets/workspace/workspace.h"

typedef struct TaktAutosave TaktAutosave;

/* Has no files until it follows a modified document. */
TaktAutosave *takt_autosave_new(void);

/* The orphaned TaktAutosaves, which this process owns until it frees them. */
GPtrArray *takt_autosave_claim_orphans(void);

/* Leaves the files, for a later run to offer. */
void takt_autosave_free(TaktAutosave *self);

/* From now on the draft follows each change, pending edits too, within a second or so, and is
 * removed whenever there is nothing unsaved. The workspace is told if it cannot be written. */
void takt_autosave_follow(TaktAutosave *self, TaktWorkspace *workspace);

/* Brings the draft up to date before returning. */
void takt_autosave_flush(TaktAutosave *self);
void takt_autosave_discard(TaktAutosave *self);

/* The path of an orphan's document, or NULL if it was never saved. */
const char *takt_autosave_get_origin(TaktAutosave *self);
GDateTime *takt_autosave_get_time(TaktAutosave *self);

/* Whether the file at the origin was written after the draft. */
gboolean takt_autosave_is_outdated(TaktAutosave *self);

/* An orphan's document, with its old path and marked as modified. */
TaktDocument *takt_autosave_load(TaktAutosave *self, GError **error);
