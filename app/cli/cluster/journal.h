/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The points solved so far of a sweep to a CSV file, kept beside it as FILE.resume until the sweep
 * is complete. */
#pragma once

#include "solvers/study/sweep.h"

typedef struct TaktJournal TaktJournal;

char *takt_journal_path(const char *csv_path);

/* Unless it `resumes`, an old journal is ignored, and replaced by the first write. */
TaktJournal *takt_journal_open(const char *csv_path, gboolean resumes, GError **error);
void takt_journal_free(TaktJournal *journal);

/* Fills in the sweep's points from the journal, and files later points under this sweep. Fails if
 * the journal is of another command or document. `task` is from serialize.h. */
gboolean takt_journal_begin(TaktJournal *journal, TaktSweep *sweep, GVariant *task, GError **error);

/* Points are kept in memory until the next flush. */
void takt_journal_add(TaktJournal *journal, GVariant *points);
gboolean takt_journal_flush(TaktJournal *journal, GError **error);

void takt_journal_remove(TaktJournal *journal);
