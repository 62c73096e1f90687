/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/edit/missing-traces.h"

#include "model/storage/trace-paths.h"

#include <glib/gi18n.h>

typedef struct {
    TaktTraceContext traces;
    const char *file;
    const char *path;
    char *found;
} Search;

static gboolean is_missing(const Search *search, const char *file)
{
    g_autofree char *path = takt_trace_path(&search->traces, file);
    return !g_file_test(path, G_FILE_TEST_EXISTS);
}

static char *note_missing(const char *file, gpointer data)
{
    Search *search = data;
    if (!search->found && is_missing(search, file))
        search->found = g_strdup(file);
    return NULL;
}

char *takt_missing_trace(TaktDocument *document, const TaktElement *element, const char *attribute)
{
    g_return_val_if_fail(TAKT_IS_DOCUMENT(document), NULL);
    g_return_val_if_fail(element != NULL, NULL);

    Search search = {takt_document_get_traces(document)};
    const TaktElementInfo *info = takt_schema_element(element->type);
    for (guint i = 0; i < info->n_attributes; i++)
        if (element->values[i] && (!attribute || g_str_equal(attribute, info->attributes[i].name)))
            g_free(takt_respell_files(&info->attributes[i], element->values[i], note_missing,
                                      &search));
    return search.found;
}

static char *relocate_file(const char *file, gpointer data)
{
    const Search *search = data;
    g_autofree char *own_folder = g_path_get_dirname(file),
                    *old_folder = g_path_get_dirname(search->file);
    g_autofree char *new_folder = g_path_get_dirname(search->path),
                    *name = g_path_get_basename(file);
    g_autofree char *path = g_str_equal(file, search->file)
                                ? g_strdup(search->path)
                                : g_build_filename(new_folder, name, NULL);
    if (!g_str_equal(own_folder, old_folder) || !is_missing(search, file) ||
        !g_file_test(path, G_FILE_TEST_EXISTS))
        return NULL;
    return search->traces.folder ? takt_relative_path(search->traces.folder, path)
                                 : g_steal_pointer(&path);
}

void takt_relocate_trace(TaktDocument *document, const char *file, const char *path)
{
    g_return_if_fail(TAKT_IS_DOCUMENT(document));
    g_return_if_fail(file != NULL);
    g_return_if_fail(path != NULL);

    Search search = {.traces = takt_document_get_traces(document), .file = file, .path = path};
    takt_document_begin(document, _("Locate Measured Times"));
    for (guint type = 0; type < TAKT_N_ELEMENT_TYPES; type++) {
        const TaktElementInfo *info = takt_schema_element(type);
        const GPtrArray *elements = takt_document_list(document, type);
        for (guint i = 0; i < elements->len; i++) {
            TaktElement *element = elements->pdata[i];
            for (guint j = 0; j < info->n_attributes; j++) {
                g_autofree char *value =
                    element->values[j]
                        ? takt_respell_files(&info->attributes[j], element->values[j],
                                             relocate_file, &search)
                        : NULL;
                if (value)
                    takt_document_set(document, element, info->attributes[j].name, value);
            }
        }
    }
    takt_document_commit(document);
}
