/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A line is a sweep's fingerprint, a checksum, and some of its points in Base64. A line that a
 * crash cut short fails its checksum, and those points are solved again. */
#include "config.h"

#include "app/cli/cluster/journal.h"

#include "app/cli/cluster/serialize.h"
#include "model/base/file.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define MAX_JOURNAL_BYTES (256 << 20)

struct TaktJournal {
    char *path;
    GStrv lines; /* of the journal that is being resumed, or NULL */
    char *fingerprint;
    GString *pending;
    gboolean appends;
};

char *takt_journal_path(const char *csv_path)
{
    g_return_val_if_fail(csv_path != NULL, NULL);
    return g_strconcat(csv_path, ".resume", NULL);
}

TaktJournal *takt_journal_open(const char *csv_path, gboolean resumes, GError **error)
{
    g_return_val_if_fail(csv_path != NULL, NULL);
    g_autofree char *path = takt_journal_path(csv_path);
    gsize length;
    gboolean reads = resumes && g_file_test(path, G_FILE_TEST_EXISTS);
    g_autofree char *text = reads ? takt_file_read(path, MAX_JOURNAL_BYTES, &length, error) : NULL;
    if (reads && !text)
        return NULL;
    TaktJournal *journal = g_new(TaktJournal, 1);
    *journal = (TaktJournal){.path = g_steal_pointer(&path),
                             .lines = text ? g_strsplit(text, "\n", -1) : NULL,
                             .pending = g_string_new(NULL),
                             .appends = reads};
    return journal;
}

void takt_journal_free(TaktJournal *journal)
{
    g_return_if_fail(journal != NULL);
    g_free(journal->path);
    g_strfreev(journal->lines);
    g_free(journal->fingerprint);
    g_string_free(journal->pending, TRUE);
    g_free(journal);
}

/* Covers the traces too, but not where the document lies, so that a study can be moved. */
static char *fingerprint_of(const TaktSweep *sweep, GVariant *task)
{
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    g_checksum_update(sum, (const guchar *)TAKT_VERSION TAKT_SERIALIZED_POINTS, -1);
    for (gsize i = 0; i < g_variant_n_children(task); i++) {
        g_autoptr(GVariant) field = g_variant_get_child_value(task, i);
        g_autofree char *text =
            i == TAKT_SERIALIZED_PATH_FIELD ? g_strdup("") : g_variant_print(field, FALSE);
        g_checksum_update(sum, (const guchar *)text, (gssize)strlen(text) + 1);
    }
    g_autoptr(TaktModel) model = takt_sweep_model(sweep, 0, NULL);
    const TaktPipeline *pipeline = model ? takt_model_pipeline(model) : NULL;
    for (guint i = 0; pipeline && i < pipeline->n_stations; i++) {
        g_autoptr(GPtrArray) traces = takt_distribution_traces(&pipeline->stations[i].time);
        for (guint j = 0; j < traces->len; j++) {
            const TaktTrace *trace = traces->pdata[j];
            g_checksum_update(sum, (const guchar *)trace->values,
                              (gssize)(trace->length * sizeof(double)));
        }
    }
    return g_strndup(g_checksum_get_string(sum), 32);
}

static char *checksum_of(const char *encoded)
{
    return g_compute_checksum_for_string(G_CHECKSUM_MD5, encoded, -1);
}

gboolean takt_journal_begin(TaktJournal *journal, TaktSweep *sweep, GVariant *task, GError **error)
{
    g_return_val_if_fail(journal != NULL && sweep != NULL && task != NULL, FALSE);
    gboolean first_sweep = journal->fingerprint == NULL;
    g_free(journal->fingerprint);
    journal->fingerprint = fingerprint_of(sweep, task);
    guint own = 0, foreign = 0;
    for (GStrv line = journal->lines; line && *line; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, " ", 3);
        g_autofree char *checksum = g_strv_length(fields) == 3 ? checksum_of(fields[2]) : NULL;
        if (!checksum || !g_str_equal(checksum, fields[1]))
            continue;
        if (!g_str_equal(fields[0], journal->fingerprint)) {
            foreign++;
            continue;
        }
        gsize size;
        guchar *data = g_base64_decode(fields[2], &size);
        g_autoptr(GVariant) points = g_variant_ref_sink(g_variant_new_from_data(
            G_VARIANT_TYPE(TAKT_SERIALIZED_POINTS), data, size, FALSE, g_free, data));
        takt_deserialize_points(points, sweep);
        own++;
    }
    if (first_sweep && foreign > 0 && own == 0) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
                    _("the document or the options have changed since that sweep began; leave out "
                      "--resume to start again"));
        takt_error_add_place(error, journal->path, 0);
        return FALSE;
    }
    return TRUE;
}

void takt_journal_add(TaktJournal *journal, GVariant *points)
{
    g_return_if_fail(journal != NULL && points != NULL);
    if (g_variant_n_children(points) == 0)
        return;
    g_autofree char *encoded =
        g_base64_encode(g_variant_get_data(points), g_variant_get_size(points));
    g_autofree char *checksum = checksum_of(encoded);
    /* The line end comes first, to part this from a line that was cut short. */
    g_string_append_printf(journal->pending, "\n%s %s %s", journal->fingerprint, checksum, encoded);
}

gboolean takt_journal_flush(TaktJournal *journal, GError **error)
{
    g_return_val_if_fail(journal != NULL, FALSE);
    if (journal->pending->len == 0)
        return TRUE;
    FILE *stream = g_fopen(journal->path, journal->appends ? "ae" : "we");
    gboolean written = stream && fputs(journal->pending->str, stream) >= 0;
    if ((stream && fclose(stream) != 0) || !written) {
        int code = errno;
        g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), "%s: %s",
                    _("cannot be written"), g_strerror(code));
        takt_error_add_place(error, journal->path, 0);
        return FALSE;
    }
    g_string_truncate(journal->pending, 0);
    journal->appends = TRUE;
    return TRUE;
}

void takt_journal_remove(TaktJournal *journal)
{
    g_return_if_fail(journal != NULL);
    g_unlink(journal->path);
}
