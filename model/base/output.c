/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A file is first written whole under a temporary name. If that can be made like the old file in
 * all but content, it is renamed over it, which is atomic. Otherwise (hard links, another user's
 * file, a folder that takes no new files) it is copied into the old one, and removed only then.
 *
 * g_file_replace() would not do: where it writes in place, it truncates the old file first. */
#include "model/base/file.h"

#include "model/base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#define BLOCK_BYTES (1 << 16)
#define MAX_XATTR_BYTES (1 << 16)
#define ACL_XATTR "system.posix_acl_access"

struct TaktOutput {
    char *path;      /* as the user named it */
    char *target;    /* with links followed */
    char *temporary; /* NULL when writing straight to a stream or device */
    gboolean in_place;
    gboolean damaged; /* the target is partly overwritten */
    FILE *stream;
    int failure; /* the first errno */
};

static gboolean fail_writing(GError **error, const char *path, int code)
{
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), "%s: %s", _("cannot be written"),
                g_strerror(code));
    takt_error_add_place(error, path, 0);
    return FALSE;
}

/* The ACL is one of the extended attributes. One that the folder handed down is dropped first. */
static gboolean copy_xattrs(const char *from, int to)
{
    g_autofree char *names = g_malloc(MAX_XATTR_BYTES), *value = g_malloc(MAX_XATTR_BYTES);
    gssize length = listxattr(from, names, MAX_XATTR_BYTES);
    if (length < 0)
        return errno == ENOTSUP;
    fremovexattr(to, ACL_XATTR);
    for (const char *name = names; name < names + length; name += strlen(name) + 1) {
        gssize size = getxattr(from, name, value, MAX_XATTR_BYTES);
        if (size < 0 || fsetxattr(to, name, value, size, 0) != 0)
            return FALSE;
    }
    return TRUE;
}

static gboolean copy_metadata(const char *from, const struct stat *old, int to)
{
    return fchown(to, old->st_uid, old->st_gid) == 0 && copy_xattrs(from, to) &&
           fchmod(to, old->st_mode & 07777) == 0;
}

static int create_temporary(TaktOutput *output, const char *folder, int mode)
{
    g_autofree char *name = g_build_filename(folder, ".takt-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(name, O_RDWR | O_CLOEXEC, mode);
    if (descriptor >= 0)
        output->temporary = g_steal_pointer(&name);
    return descriptor;
}

/* `old` is NULL for a new file. */
static int open_temporary(TaktOutput *output, const struct stat *old)
{
    g_autofree char *folder = g_path_get_dirname(output->target);
    if (!old)
        return create_temporary(output, folder, 0666);
    if (faccessat(AT_FDCWD, output->target, W_OK, AT_EACCESS) != 0)
        return -1;
    int descriptor = create_temporary(output, folder, 0600);
    output->in_place =
        descriptor < 0 || old->st_nlink > 1 || !copy_metadata(output->target, old, descriptor);
    return descriptor < 0 ? create_temporary(output, g_get_tmp_dir(), 0600) : descriptor;
}

/* Opening /dev/stdout afresh would truncate a file that the shell appends to. */
static FILE *open_stream(TaktOutput *output)
{
    int descriptor = takt_file_descriptor(output->target);
    if (descriptor == STDOUT_FILENO || g_str_equal(output->path, "-"))
        return stdout;
    struct stat old;
    if (descriptor >= 0)
        descriptor = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    else if (stat(output->target, &old) != 0)
        descriptor = errno == ENOENT && *output->target ? open_temporary(output, NULL) : -1;
    else if (S_ISREG(old.st_mode))
        descriptor = open_temporary(output, &old);
    else
        descriptor = open(output->target, O_WRONLY | O_CLOEXEC);
    FILE *stream = descriptor >= 0 ? fdopen(descriptor, "wb") : NULL;
    if (!stream && descriptor >= 0)
        close(descriptor);
    return stream;
}

TaktOutput *takt_output_open(const char *path, GError **error)
{
    g_return_val_if_fail(path != NULL, NULL);
    g_autoptr(TaktOutput) output = g_new0(TaktOutput, 1);
    output->path = g_strdup(path);
    output->target = takt_file_follow_links(path);
    output->stream = open_stream(output);
    if (!output->stream) {
        fail_writing(error, path, errno);
        return NULL;
    }
    return g_steal_pointer(&output);
}

gboolean takt_output_check(const char *path, GError **error)
{
    g_return_val_if_fail(path != NULL, FALSE);
    /* Opening a pipe waits for its reader, and closing it ends what that reads. */
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode))
        return TRUE;
    g_autoptr(TaktOutput) output = takt_output_open(path, error);
    return output != NULL;
}

static void note(TaktOutput *output, gboolean succeeded)
{
    if (!succeeded && !output->failure)
        output->failure = errno ? errno : EIO;
}

gboolean takt_output_write(TaktOutput *output, const void *data, gsize length)
{
    if (!output->failure && length > 0)
        note(output, fwrite(data, 1, length, output->stream) == length);
    return !output->failure;
}

static gboolean copy_range(int from, int to, off_t start, off_t end)
{
    g_autofree char *block = g_malloc(BLOCK_BYTES);
    while (start < end) {
        gssize length = pread(from, block, MIN(end - start, BLOCK_BYTES), start);
        length = length > 0 ? pwrite(to, block, length, start) : -1;
        if (length <= 0)
            return FALSE;
        start += length;
    }
    return TRUE;
}

/* The part that makes the file longer goes first, so that a full disk or quota stops the copy
 * while it can still be taken back. */
static void overwrite(TaktOutput *output, int from, int to)
{
    off_t old_size = lseek(to, 0, SEEK_END), size = lseek(from, 0, SEEK_END);
    note(output,
         old_size >= 0 && size >= 0 && copy_range(from, to, old_size, size) && fsync(to) == 0);
    if (output->failure) {
        output->damaged = old_size >= 0 && ftruncate(to, old_size) != 0;
        return;
    }
    note(output, copy_range(from, to, 0, MIN(size, old_size)) && ftruncate(to, size) == 0 &&
                     fsync(to) == 0);
    output->damaged = output->failure != 0;
}

static void copy_to_target(TaktOutput *output, int from)
{
    int to = open(output->target, O_WRONLY | O_CLOEXEC);
    note(output, to >= 0);
    if (to < 0)
        return;
    overwrite(output, from, to);
    note(output, close(to) == 0);
}

static void keep_temporary(TaktOutput *output, GError **error)
{
    g_autofree char *temporary = g_steal_pointer(&output->temporary);
    g_autofree char *name = g_filename_display_name(temporary);
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(output->failure),
                _("only part was written (%s); all of it is in %s"), g_strerror(output->failure),
                name);
    takt_error_add_place(error, output->path, 0);
}

gboolean takt_output_finish(TaktOutput *output, GError **error)
{
    g_return_val_if_fail(output != NULL && output->stream != NULL, FALSE);
    FILE *stream = g_steal_pointer(&output->stream);
    note(output, fflush(stream) == 0);
    if (output->temporary)
        note(output, fsync(fileno(stream)) == 0);
    if (output->in_place && !output->failure)
        copy_to_target(output, fileno(stream));
    if (stream != stdout)
        note(output, fclose(stream) == 0);
    if (output->temporary && !output->in_place && !output->failure) {
        note(output, g_rename(output->temporary, output->target) == 0);
        if (!output->failure)
            g_clear_pointer(&output->temporary, g_free);
    }
    if (output->damaged)
        keep_temporary(output, error);
    else if (output->failure)
        fail_writing(error, output->path, output->failure);
    return !output->failure;
}

void takt_output_free(TaktOutput *output)
{
    if (output->stream && output->stream != stdout)
        fclose(output->stream);
    if (output->temporary)
        g_unlink(output->temporary);
    g_free(output->temporary);
    g_free(output->target);
    g_free(output->path);
    g_free(output);
}

gboolean takt_file_write(const char *path, const void *data, gsize length, GError **error)
{
    g_autoptr(TaktOutput) output = takt_output_open(path, error);
    if (!output)
        return FALSE;
    takt_output_write(output, data, length);
    return takt_output_finish(output, error);
}
