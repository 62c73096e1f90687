/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A menu that saves or copies what a view shows, as a picture or as CSV. */
#pragma once

#include "widgets/paint/picture.h"
#include "widgets/workspace/workspace.h"

#include <adwaita.h>

#define TAKT_TYPE_EXPORT_BUTTON (takt_export_button_get_type())
G_DECLARE_FINAL_TYPE(TaktExportButton, takt_export_button, TAKT, EXPORT_BUTTON, AdwBin)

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

/* Call it once. Put the button inside `owner`. The outcome is told through the workspace. */
void takt_export_button_setup(TaktExportButton *self, TaktWorkspace *workspace,
                              const TaktExporter *exporter, gpointer owner);
