/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Asks the user for a file, with the desktop's own chooser. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
    const char *name;     /* translated */
    const char *patterns; /* such as "*.takt;*.pam" */
} TaktFileFilter;

/* Any field but the title may be NULL. */
typedef struct {
    const char *title;
    const char *accept;            /* the button's label, in place of Open or Save */
    const TaktFileFilter *filters; /* ends in a NULL name; the first is chosen */
    const char *folder;
    const char *name; /* suggested, when saving */
} TaktFileRequest;

/* `path` is NULL if the user cancelled. */
typedef void (*TaktFileChosen)(const char *path, gpointer data);

/* The chooser is modal to the window of `parent`. `chosen` is called once, unless `parent` is
 * unrealized first; so `data` only has to last as long as `parent`. */
void takt_file_chooser_open(GtkWidget *parent, const TaktFileRequest *request,
                            TaktFileChosen chosen, gpointer data);
void takt_file_chooser_save(GtkWidget *parent, const TaktFileRequest *request,
                            TaktFileChosen chosen, gpointer data);
