/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/gui/examples.h"

#include "app/gui/application.h"
#include "model/base/error.h"
#include "model/storage/storage.h"

#include <glib/gi18n.h>

static GStrv list_files(void)
{
    return g_strsplit(TAKT_EXAMPLES, ":", -1);
}

static char *name_of(const char *file)
{
    return g_strndup(file, strcspn(file, "."));
}

static TaktDocument *load_file(const char *file, GError **error)
{
    g_autofree char *resource = g_strconcat(TAKT_RESOURCES "/examples/", file, NULL);
    g_autoptr(GBytes) bytes = g_resources_lookup_data(resource, 0, error);
    if (!bytes)
        return NULL;
    /* The name's ending tells PAMELA text from XML. */
    TaktDocument *document =
        takt_document_parse(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), file, error);
    if (document)
        takt_document_set_path(document, NULL);
    return document;
}

static char *describe(TaktDocument *document)
{
    const TaktElement *root = takt_document_get_root(document);
    const char *comment = root->comments ? root->comments[0] : NULL;
    if (!comment && takt_document_get_kind(document) == TAKT_KIND_PROGRAM)
        comment = strchr(takt_element_get(takt_document_get_body(document), "text"), '#');
    if (!comment)
        return g_strdup("");
    comment += strspn(comment, "# \t\n");
    return g_strchomp(g_strndup(comment, strcspn(comment, "\n")));
}

/* Bare PAMELA text has no title, so "machine-repair" becomes "Machine repair". */
static char *title_of(TaktDocument *document, const char *name)
{
    const char *title = takt_element_peek(takt_document_get_root(document), "title");
    if (title)
        return g_strdup(title);
    char *words = g_strdelimit(g_strdup(name), "-", ' ');
    words[0] = g_ascii_toupper(words[0]);
    return words;
}

static void example_free(gpointer data)
{
    TaktExample *example = data;
    g_free(example->name);
    g_free(example->title);
    g_free(example->description);
    g_object_unref(example->document);
    g_free(example);
}

GPtrArray *takt_examples_list(void)
{
    GPtrArray *examples = g_ptr_array_new_with_free_func(example_free);
    g_auto(GStrv) files = list_files();
    for (guint i = 0; files[i]; i++) {
        g_autoptr(GError) error = NULL;
        TaktDocument *document = load_file(files[i], &error);
        if (!document) {
            g_critical("%s", error->message);
            continue;
        }
        TaktExample *example = g_new(TaktExample, 1);
        example->name = name_of(files[i]);
        example->title = title_of(document, example->name);
        example->description = describe(document);
        example->document = document;
        g_ptr_array_add(examples, example);
    }
    return examples;
}

TaktDocument *takt_example_load(const char *name, GError **error)
{
    g_return_val_if_fail(name != NULL, NULL);

    g_auto(GStrv) files = list_files();
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; files[i]; i++) {
        g_autofree char *candidate = name_of(files[i]);
        if (g_str_equal(name, candidate) || g_str_equal(name, files[i]))
            return load_file(files[i], error);
        g_string_append_printf(names, "%s%s", i ? ", " : "", candidate);
    }
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                _("there is no example “%s”; the examples are %s"), name, names->str);
    return NULL;
}
