/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Notices when another program changes or removes a file. */
#pragma once

#include <gio/gio.h>

typedef enum {
    TAKT_DISK_SAME, /* as when the watch began */
    TAKT_DISK_CHANGED,
    TAKT_DISK_GONE,
} TaktDiskState;

typedef struct TaktWatch TaktWatch;

/* Called once for each new version of the file. */
typedef void (*TaktWatchFunc)(TaktDiskState state, gpointer data);

TaktWatch *takt_watch_new(const char *path, TaktWatchFunc notify, gpointer data);
void takt_watch_free(TaktWatch *self);

/* Looks now, and notifies if there is news. Some file systems report no changes by themselves. */
TaktDiskState takt_watch_check(TaktWatch *self);

/* Takes the present file as changed already. */
void takt_watch_mark_changed(TaktWatch *self);
