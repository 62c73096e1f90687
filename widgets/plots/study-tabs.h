/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A row of buttons, one for each study, that remembers which study is chosen through edits and
 * undo.
 *
 * Signals: chosen ()   by the user */
#pragma once

#include "solvers/study/study.h"

#include <adwaita.h>

#define TAKT_TYPE_STUDY_TABS (takt_study_tabs_get_type())
G_DECLARE_FINAL_TYPE(TaktStudyTabs, takt_study_tabs, TAKT, STUDY_TABS, AdwBin)

/* Takes a reference to the TaktStudies and returns the chosen one; NULL if there are none. */
const TaktStudy *takt_study_tabs_show(TaktStudyTabs *self, GPtrArray *studies);

/* Chooses a saved study from the next takt_study_tabs_show() on. */
void takt_study_tabs_choose(TaktStudyTabs *self, TaktElement *element);
