/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/cluster/work.h"

#include "model/storage/storage.h"
#include "model/storage/trace-paths.h"

/* The checksums of the arguments and of the files; the second is empty if they cannot be read. */
#define WORK "(ss)"

static char *checksum_arguments(GStrv arguments)
{
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    for (; *arguments; arguments++) {
        if (g_str_equal(*arguments, "--threads") && arguments[1])
            arguments++;
        else if (!g_str_has_prefix(*arguments, "--threads="))
            g_checksum_update(sum, (const guchar *)*arguments, (gssize)strlen(*arguments) + 1);
    }
    return g_strdup(g_checksum_get_string(sum));
}

static char *checksum_files(const char *file)
{
    g_autoptr(TaktDocument) document = file ? takt_document_load(file, NULL) : NULL;
    if (!document)
        return g_strdup("");
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    g_autofree char *xml = takt_document_to_xml(document);
    g_checksum_update(sum, (const guchar *)xml, -1);
    g_autoptr(GHashTable) traces = takt_document_trace_paths(document);
    g_autoptr(GList) paths = g_list_sort(g_hash_table_get_keys(traces), (GCompareFunc)strcmp);
    for (const GList *path = paths; path; path = path->next) {
        g_autoptr(GMappedFile) trace = g_file_test(path->data, G_FILE_TEST_IS_REGULAR)
                                           ? g_mapped_file_new(path->data, FALSE, NULL)
                                           : NULL;
        if (!trace)
            return g_strdup("");
        g_checksum_update(sum, (const guchar *)g_mapped_file_get_contents(trace),
                          (gssize)g_mapped_file_get_length(trace));
    }
    return g_strdup(g_checksum_get_string(sum));
}

GVariant *takt_work_describe(GStrv arguments, const char *file)
{
    g_return_val_if_fail(arguments != NULL, NULL);
    g_autofree char *command = checksum_arguments(arguments), *files = checksum_files(file);
    return g_variant_ref_sink(g_variant_new(WORK, command, files));
}

gboolean takt_work_is_same(GVariant *a, GVariant *b)
{
    g_return_val_if_fail(a != NULL && b != NULL, FALSE);
    if (!g_variant_is_of_type(a, G_VARIANT_TYPE(WORK)) ||
        !g_variant_is_of_type(b, G_VARIANT_TYPE(WORK)))
        return FALSE;
    const char *command_a, *files_a, *command_b, *files_b;
    g_variant_get(a, "(&s&s)", &command_a, &files_a);
    g_variant_get(b, "(&s&s)", &command_b, &files_b);
    return g_str_equal(command_a, command_b) &&
           (!*files_a || !*files_b || g_str_equal(files_a, files_b));
}
