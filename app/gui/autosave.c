/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/gui/autosave.h"

#include "model/base/file.h"
#include "model/storage/storage.h"
#include "widgets/common/pending.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define DELAY_MS 1000
#define MAX_ORIGIN_BYTES 65536

struct TaktAutosave {
    char *path;
    char *lock_path;
    int lock;     /* the descriptor that holds it, or -1 */
    char *origin; /* what the lock file says */
    TaktWorkspace *workspace;
    TaktJob *writer;
    guint timer;
    gboolean warned;
};

typedef struct {
    TaktDocument *document;
    char *path;
} Snapshot;

/* Held while a draft is written or removed, so that a late write cannot bring one back. */
static GMutex disk;

static char *drafts_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "takt", "drafts", NULL);
}

static TaktPending *pending_of(TaktAutosave *self)
{
    return takt_pending_of(takt_workspace_get_document(self->workspace));
}

static TaktAutosave *draft_new_for(const char *id)
{
    g_autofree char *folder = drafts_folder();
    TaktAutosave *self = g_new0(TaktAutosave, 1);
    self->path = g_strdup_printf("%s/%s.takt", folder, id);
    self->lock_path = g_strdup_printf("%s/%s.origin", folder, id);
    self->lock = -1;
    self->writer = takt_job_new();
    return self;
}

TaktAutosave *takt_autosave_new(void)
{
    g_autofree char *id = g_uuid_string_random();
    return draft_new_for(id);
}

static void unlock(TaktAutosave *self)
{
    if (self->lock >= 0)
        g_close(self->lock, NULL);
    self->lock = -1;
}

/* Sets errno on failure. */
static gboolean lock(TaktAutosave *self)
{
    if (self->lock >= 0)
        return TRUE;
    g_autofree char *folder = drafts_folder();
    g_mkdir_with_parents(folder, 0700);
    self->lock = g_open(self->lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (self->lock >= 0 && flock(self->lock, LOCK_EX | LOCK_NB) != 0)
        unlock(self);
    return self->lock >= 0;
}

void takt_autosave_free(TaktAutosave *self)
{
    if (self->workspace) {
        g_signal_handlers_disconnect_by_data(takt_workspace_get_document(self->workspace), self);
        g_signal_handlers_disconnect_by_data(pending_of(self), self);
    }
    g_clear_handle_id(&self->timer, g_source_remove);
    takt_job_cancel(self->writer);
    unlock(self);
    g_clear_object(&self->workspace);
    g_object_unref(self->writer);
    g_free(self->origin);
    g_free(self->lock_path);
    g_free(self->path);
    g_free(self);
}

void takt_autosave_discard(TaktAutosave *self)
{
    g_return_if_fail(self != NULL);

    g_clear_handle_id(&self->timer, g_source_remove);
    if (self->lock < 0)
        return;
    takt_job_cancel(self->writer);
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&disk);
    g_unlink(self->path);
    g_unlink(self->lock_path);
    g_clear_pointer(&self->origin, g_free);
    unlock(self);
}

/* Writing */

static gboolean write_snapshot(gpointer task, const TaktRun *control, GError **error)
{
    const Snapshot *snapshot = task;
    g_autofree char *xml = takt_document_to_xml(snapshot->document);
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&disk);
    return takt_run_continues(control, error) &&
           takt_file_write(snapshot->path, xml, strlen(xml), error);
}

static void snapshot_free(gpointer task)
{
    Snapshot *snapshot = task;
    g_object_unref(snapshot->document);
    g_free(snapshot->path);
    g_free(snapshot);
}

static void warn(TaktAutosave *self, const char *reason)
{
    g_autofree char *message =
        g_strdup_printf(_("No draft can be kept, so save your work often: %s"), reason);
    if (!self->warned)
        takt_workspace_say(self->workspace, message);
    self->warned = TRUE;
}

static void on_written(gpointer task, const GError *error, gpointer owner)
{
    if (error)
        warn(owner, error->message);
}

/* Takes the lock and notes the origin. The lock file is written in place: replacing it would drop
 * the lock. */
static gboolean prepare(TaktAutosave *self)
{
    const char *path = takt_document_get_path(takt_workspace_get_document(self->workspace));
    ssize_t length = path ? (ssize_t)strlen(path) : 0;
    gboolean ready = lock(self);
    if (ready && g_strcmp0(path, self->origin) != 0)
        ready = ftruncate(self->lock, 0) == 0 &&
                (!path || pwrite(self->lock, path, length, 0) == length);
    if (!ready) {
        warn(self, g_strerror(errno));
        return FALSE;
    }
    g_free(self->origin);
    self->origin = g_strdup(path);
    return TRUE;
}

static gboolean on_due(gpointer data)
{
    TaktAutosave *self = data;
    if (takt_job_is_busy(self->writer))
        return G_SOURCE_CONTINUE; /* on a slow disk, restarting would never finish a draft */
    self->timer = 0;
    if (prepare(self)) {
        Snapshot *snapshot = g_new(Snapshot, 1);
        snapshot->document = takt_pending_preview(pending_of(self));
        snapshot->path = g_strdup(self->path);
        takt_job_start(self->writer, write_snapshot, on_written, snapshot, snapshot_free, self);
    }
    return G_SOURCE_REMOVE;
}

/* Further changes do not put the timer back, so steady editing is saved too. */
static void on_changed(TaktAutosave *self)
{
    if (!takt_pending_is_unsaved(pending_of(self)))
        takt_autosave_discard(self);
    else if (!self->timer)
        self->timer = g_timeout_add(DELAY_MS, on_due, self);
}

void takt_autosave_follow(TaktAutosave *self, TaktWorkspace *workspace)
{
    g_return_if_fail(self != NULL);
    g_return_if_fail(TAKT_IS_WORKSPACE(workspace));

    TaktDocument *document = takt_workspace_get_document(workspace);
    self->workspace = g_object_ref(workspace);
    g_signal_connect_swapped(document, "changed", G_CALLBACK(on_changed), self);
    g_signal_connect_swapped(document, "state-changed", G_CALLBACK(on_changed), self);
    g_signal_connect_swapped(pending_of(self), "changed", G_CALLBACK(on_changed), self);
    on_changed(self);
}

void takt_autosave_flush(TaktAutosave *self)
{
    g_return_if_fail(self != NULL);

    if (!takt_pending_is_unsaved(pending_of(self)) || !prepare(self))
        return;
    g_autoptr(TaktDocument) document = takt_pending_preview(pending_of(self));
    Snapshot snapshot = {document, self->path};
    takt_job_cancel(self->writer);
    g_autoptr(GError) error = NULL;
    if (!write_snapshot(&snapshot, &(TaktRun){0}, &error))
        g_message("%s", error->message);
}

/* Orphans */

static TaktAutosave *claim(const char *name)
{
    g_autofree char *id = g_strndup(name, strlen(name) - strlen(".takt"));
    TaktAutosave *self = draft_new_for(id);
    /* Its owner may have removed it since the folder was read. */
    if (lock(self) && !g_file_test(self->path, G_FILE_TEST_EXISTS))
        takt_autosave_discard(self);
    if (self->lock < 0) {
        takt_autosave_free(self);
        return NULL;
    }
    gsize length = 0;
    self->origin = takt_file_read(self->lock_path, MAX_ORIGIN_BYTES, &length, NULL);
    if (length == 0)
        g_clear_pointer(&self->origin, g_free);
    return self;
}

GPtrArray *takt_autosave_claim_orphans(void)
{
    GPtrArray *orphans = g_ptr_array_new_with_free_func((GDestroyNotify)takt_autosave_free);
    g_autofree char *folder = drafts_folder();
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name; dir && (name = g_dir_read_name(dir));) {
        TaktAutosave *orphan = g_str_has_suffix(name, ".takt") ? claim(name) : NULL;
        if (orphan)
            g_ptr_array_add(orphans, orphan);
    }
    return orphans;
}

const char *takt_autosave_get_origin(TaktAutosave *self)
{
    g_return_val_if_fail(self != NULL, NULL);

    return self->origin;
}

/* Microseconds since 1970; 0 if there is no such file. */
static gint64 written_at(const char *path)
{
    GStatBuf status;
    if (!path || g_stat(path, &status) != 0)
        return 0;
    return status.st_mtim.tv_sec * G_USEC_PER_SEC + status.st_mtim.tv_nsec / 1000;
}

GDateTime *takt_autosave_get_time(TaktAutosave *self)
{
    g_return_val_if_fail(self != NULL, NULL);

    GDateTime *time = g_date_time_new_from_unix_local(written_at(self->path) / G_USEC_PER_SEC);
    return time ? time : g_date_time_new_now_local();
}

gboolean takt_autosave_is_outdated(TaktAutosave *self)
{
    g_return_val_if_fail(self != NULL, FALSE);

    return written_at(self->origin) > written_at(self->path);
}

TaktDocument *takt_autosave_load(TaktAutosave *self, GError **error)
{
    g_return_val_if_fail(self != NULL, NULL);

    g_autoptr(TaktDocument) document = takt_document_load(self->path, error);
    if (!document)
        return NULL;
    takt_document_set_path(document, self->origin);
    takt_document_set_modified(document, TRUE);
    return g_steal_pointer(&document);
}
