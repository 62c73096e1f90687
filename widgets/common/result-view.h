/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Keeps the answer to one question about a workspace's document, and asks again after each edit.
 * As a widget it is a TaktAutoSolver: it shows the progress, and works only while it is mapped. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <adwaita.h>

typedef struct {
    /* Runs in a worker thread. `details` is NULL until some are set. */
    gpointer (*ask)(TaktModel *model, gconstpointer details, const TaktRun *run, GError **error);
    /* Either `answer` or `failure`, a sentence, is NULL. The answer lasts until the next call. */
    void (*show)(gpointer owner, gpointer answer, const char *failure);
    GDestroyNotify free_answer;
} TaktQuestion;

#define TAKT_TYPE_RESULT_VIEW (takt_result_view_get_type())
G_DECLARE_FINAL_TYPE(TaktResultView, takt_result_view, TAKT, RESULT_VIEW, AdwBin)

/* `shown` holds the answer's widgets, and is dimmed while that is out of date. Put both it and the
 * inquiry inside `owner`. */
TaktResultView *takt_result_view_new(TaktWorkspace *workspace, const TaktQuestion *question,
                                     gpointer owner, GtkWidget *shown);

/* Copies the details, and asks again. */
void takt_result_view_set_details(TaktResultView *self, gconstpointer details, gsize size);

/* Whether the last answer is about the document as it is now, and so may be applied to it. */
gboolean takt_result_view_is_current(TaktResultView *self);

/* Makes `widget` insensitive while the answer is dimmed. */
void takt_result_view_guard(TaktResultView *self, gpointer widget);
