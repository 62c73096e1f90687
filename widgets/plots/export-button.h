/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A menu that saves or copies what a view shows, as a picture or as CSV. */
#pragma once

#include "widgets/paint/picture.h"
#include "widgets/workspace/workspace.h"

#include <gtk/gtk.h>

/* Called when the data is wanted. They return NULL, with or without an error, if there is none. */
typedef struct {
    const char *suffix; /* for suggested file names, such as "plot" */
    GBytes *(*picture)(gpointer owner, TaktPictureFormat format, GError **error);
    char *(*csv)(gpointer owner);
    /* For a CSV that can be long: `csv` then runs in a thread, on this copy in place of the owner.
     */
    gpointer (*copy)(gpointer owner);
    GDestroyNotify free_copy;
} TaktExporter;

/* Put the button inside `owner`. The outcome is told through the workspace. */
GtkWidget *takt_export_button_new(TaktWorkspace *workspace, const TaktExporter *exporter,
                                  gpointer owner);
