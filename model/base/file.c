/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/base/file.h"

#include "model/base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/stat.h>
#include <unistd.h>

struct TaktOutput {
    char *path;      /* as the user named it */
    char *target;    /* with links followed */
    char *temporary; /* NULL when writing straight to a stream or device */
    FILE *stream;
    int failure; /* the first errno */
};

static gboolean fail_system(GError **error, const char *path, const char *what, int code)
{
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), "%s: %s", what, g_strerror(code));
    takt_error_add_place(error, path, 0);
    return FALSE;
}

FILE *takt_file_open(const char *path, GError **error)
{
    /* Opening a device can have effects of its own, so look first; and look again afterwards,
     * without blocking, in case the name was swapped between. */
    struct stat status;
    gboolean regular = stat(path, &status) != 0 || S_ISREG(status.st_mode);
    int descriptor = regular ? open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC) : -1;
    if (regular && descriptor < 0) {
        fail_system(error, path, _("cannot be read"), errno);
        return NULL;
    }
    FILE *stream = regular && fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)
                       ? fdopen(descriptor, "rb")
                       : NULL;
    if (!stream) {
        if (descriptor >= 0)
            close(descriptor);
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_REGULAR_FILE,
                    _("this is a folder, device or pipe, not a file"));
        takt_error_add_place(error, path, 0);
    }
    return stream;
}

char *takt_file_read(const char *path, gsize limit, gsize *length, GError **error)
{
    FILE *stream = takt_file_open(path, error);
    if (!stream)
        return NULL;
    struct stat status;
    gsize size = fstat(fileno(stream), &status) == 0 ? (gsize)status.st_size : 0;
    char *data = size <= limit ? g_malloc(size + 1) : NULL;
    if (!data) {
        g_autofree char *most = g_format_size_full(limit, G_FORMAT_SIZE_IEC_UNITS);
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_LIMIT,
                    _("the file is larger than the limit of %s"), most);
        takt_error_add_place(error, path, 0);
    } else {
        *length = fread(data, 1, size, stream);
        data[*length] = '\0';
        if (ferror(stream)) {
            fail_system(error, path, _("cannot be read"), errno);
            g_clear_pointer(&data, g_free);
        }
    }
    fclose(stream);
    return data;
}

/* A new file beside the target, so that renaming it over the target is atomic. */
static FILE *open_temporary(TaktOutput *output, const struct stat *old)
{
    if (old && access(output->target, W_OK) != 0)
        return NULL;
    g_autofree char *folder = g_path_get_dirname(output->target);
    g_autofree char *name = g_build_filename(folder, ".takt-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(name, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return NULL;
    output->temporary = g_steal_pointer(&name);
    if (old) {
        if (fchown(descriptor, old->st_uid, old->st_gid) != 0)
            g_debug("%s changes its owner", output->target);
        fchmod(descriptor, old->st_mode & 07777);
    }
    return fdopen(descriptor, "wb");
}

TaktOutput *takt_output_open(const char *path, GError **error)
{
    g_autoptr(TaktOutput) output = g_new0(TaktOutput, 1);
    g_autofree char *resolved = realpath(path, NULL);
    output->path = g_strdup(path);
    output->target = g_strdup(resolved ? resolved : path);

    struct stat old;
    gboolean exists = stat(path, &old) == 0;
    if (g_str_equal(path, "-"))
        output->stream = stdout;
    else if (exists && !S_ISREG(old.st_mode))
        output->stream = fopen(path, "wbe");
    else
        output->stream = open_temporary(output, exists ? &old : NULL);
    if (!output->stream) {
        fail_system(error, path, _("cannot be written"), errno);
        return NULL;
    }
    return g_steal_pointer(&output);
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

gboolean takt_output_finish(TaktOutput *output, GError **error)
{
    FILE *stream = g_steal_pointer(&output->stream);
    note(output, fflush(stream) == 0);
    if (output->temporary)
        note(output, fsync(fileno(stream)) == 0);
    if (stream != stdout)
        note(output, fclose(stream) == 0);
    if (output->temporary && !output->failure)
        note(output, g_rename(output->temporary, output->target) == 0);
    if (output->failure)
        return fail_system(error, output->path, _("cannot be written"), output->failure);
    g_clear_pointer(&output->temporary, g_free);
    return TRUE;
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
