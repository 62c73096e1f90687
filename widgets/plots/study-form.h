/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The fields of one study. A change is stored in the document at once; changing a built-in study
 * stores a new one.
 *
 * Signals: stored (TaktElement *study) */
#pragma once

#include "solvers/study/study.h"
#include "widgets/workspace/workspace.h"

#include <adwaita.h>

#define TAKT_TYPE_STUDY_FORM (takt_study_form_get_type())
G_DECLARE_FINAL_TYPE(TaktStudyForm, takt_study_form, TAKT, STUDY_FORM, AdwBin)

/* Call it once. */
void takt_study_form_set_workspace(TaktStudyForm *self, TaktWorkspace *workspace);

/* `model` may be NULL. `fallback` is the method of a study that names none. */
void takt_study_form_show(TaktStudyForm *self, const TaktStudy *study, TaktModel *model,
                          const TaktMethod *fallback);
