/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A temporary folder that goes, with all in it, when it is freed. */
#pragma once

#include <glib.h>

typedef struct {
    char *path;
    GStringChunk *strings;
} TaktTestFolder;

TaktTestFolder *takt_test_folder_new(void);
void takt_test_folder_free(TaktTestFolder *folder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktTestFolder, takt_test_folder_free)

/* The strings that these return belong to the folder. */
const char *takt_test_folder_path(TaktTestFolder *folder, const char *name);

/* Makes the folders on the way too. Returns the path. */
const char *takt_test_write(TaktTestFolder *folder, const char *name, const char *text);
const char *takt_test_read(TaktTestFolder *folder, const char *name);

/* Builds de_DE.UTF-8, which has a decimal comma, inside `folder`, and points LOCPATH at it. */
void takt_test_provide_german(TaktTestFolder *folder);
