/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/gui/watch.h"

#include <glib/gstdio.h>
#include <stdint.h>

/* Programs save in several steps, and some remove the file first. */
#define SETTLE_MS 250

struct TaktWatch {
    char *path;
    char *known; /* the stamp when the watch began */
    char *told;  /* the stamp last notified */
    GFileMonitor *monitor;
    guint timer;
    TaktWatchFunc notify;
    gpointer data;
};

/* Differs between versions of a file; NULL if there is none. */
static char *stamp_of(const char *path)
{
    GStatBuf status;
    if (g_stat(path, &status) != 0)
        return NULL;
    return g_strdup_printf("%ju %jd %jd.%ld", (uintmax_t)status.st_ino, (intmax_t)status.st_size,
                           (intmax_t)status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

TaktDiskState takt_watch_check(TaktWatch *self)
{
    g_return_val_if_fail(self != NULL, TAKT_DISK_SAME);

    char *stamp = stamp_of(self->path);
    TaktDiskState state = !stamp                               ? TAKT_DISK_GONE
                          : g_strcmp0(stamp, self->known) == 0 ? TAKT_DISK_SAME
                                                               : TAKT_DISK_CHANGED;
    gboolean is_news = g_strcmp0(stamp, self->told) != 0;
    g_free(self->told);
    self->told = stamp;
    if (is_news)
        self->notify(state, self->data);
    return state;
}

void takt_watch_mark_changed(TaktWatch *self)
{
    g_return_if_fail(self != NULL);

    g_clear_pointer(&self->known, g_free);
    g_clear_pointer(&self->told, g_free);
    takt_watch_check(self);
}

static void on_settled(gpointer data)
{
    TaktWatch *self = data;
    self->timer = 0;
    takt_watch_check(self);
}

static void on_event(TaktWatch *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    self->timer = g_timeout_add_once(SETTLE_MS, on_settled, self);
}

TaktWatch *takt_watch_new(const char *path, TaktWatchFunc notify, gpointer data)
{
    g_return_val_if_fail(path != NULL, NULL);

    g_autoptr(GFile) file = g_file_new_for_path(path);
    TaktWatch *self = g_new(TaktWatch, 1);
    *self = (TaktWatch){
        .path = g_strdup(path), .known = stamp_of(path), .notify = notify, .data = data};
    self->told = g_strdup(self->known);
    self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->monitor)
        g_signal_connect_swapped(self->monitor, "changed", G_CALLBACK(on_event), self);
    return self;
}

void takt_watch_free(TaktWatch *self)
{
    if (self->monitor) {
        g_signal_handlers_disconnect_by_data(self->monitor, self);
        g_file_monitor_cancel(self->monitor);
        g_object_unref(self->monitor);
    }
    g_clear_handle_id(&self->timer, g_source_remove);
    g_free(self->told);
    g_free(self->known);
    g_free(self->path);
    g_free(self);
}
