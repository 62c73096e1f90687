/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Keeps one result that is computed from a workspace's document, and computes it again after each
 * edit. As a widget it is a TaktAutoSolver: it shows the progress, and works only while mapped. */
#pragma once

#include "widgets/workspace/workspace.h"

#include <adwaita.h>

typedef struct {
    /* Runs in a worker thread. `options` is NULL until some are set. */
    gpointer (*compute)(TaktModel *model, gconstpointer options, const TaktRun *run,
                        GError **error);
    /* Either `result` or `failure`, a sentence, is NULL. The result lasts until the next call. */
    void (*show)(gpointer owner, gpointer result, const char *failure);
    GDestroyNotify free_result;
} TaktResultFuncs;

#define TAKT_TYPE_RESULT_VIEW (takt_result_view_get_type())
G_DECLARE_FINAL_TYPE(TaktResultView, takt_result_view, TAKT, RESULT_VIEW, AdwBin)

/* Call it once, before the widget is mapped. `shown` holds the result's widgets, and is dimmed
 * while that is out of date. Put both it and the result view inside `owner`. */
void takt_result_view_setup(TaktResultView *self, TaktWorkspace *workspace,
                            const TaktResultFuncs *funcs, gpointer owner, GtkWidget *shown);

/* Copies the options, and computes again. */
void takt_result_view_set_options(TaktResultView *self, gconstpointer options, gsize size);

/* Whether the last result is about the document as it is now, and so may be applied to it. */
gboolean takt_result_view_is_current(TaktResultView *self);

/* Makes `widget` insensitive while the result is dimmed. */
void takt_result_view_bind_sensitive(TaktResultView *self, gpointer widget);
