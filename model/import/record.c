/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/import/record.h"

#include "model/base/number.h"
#include "model/document/attribute-check.h"

#define ASSUMPTION "assumption: "
#define RESULT "stored result: "
#define SEPARATOR " | "

/* A comment cannot hold two hyphen-minuses in a row, so the second is written as U+2010. */
#define HYPHENS "-\u2010"

TaktStoredResult *takt_stored_result_new(const char *name, const char *path, double value)
{
    g_return_val_if_fail(name != NULL, NULL);

    TaktStoredResult *result = g_new(TaktStoredResult, 1);
    *result = (TaktStoredResult){g_strdup(name), g_strdup(path), value};
    return result;
}

void takt_stored_result_free(TaktStoredResult *result)
{
    g_return_if_fail(result != NULL);

    g_free(result->name);
    g_free(result->path);
    g_free(result);
}

static void add_comment(GStrvBuilder *comments, const char *kind, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autoptr(GString) comment = g_string_new(" ");
    g_string_append(comment, kind);
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        g_string_append_unichar(
            comment, character >= ' ' && takt_value_can_store(character) ? character : ' ');
    }
    g_string_replace(comment, "--", HYPHENS, 0);
    g_strv_builder_add(comments, g_string_append_c(comment, ' ')->str);
}

void takt_import_record(const TaktImport *import)
{
    g_return_if_fail(import != NULL && import->document != NULL);

    g_autoptr(GStrvBuilder) comments = g_strv_builder_new();
    for (guint i = 0; i < import->notes->len; i++)
        add_comment(comments, ASSUMPTION, import->notes->pdata[i]);
    for (guint i = 0; i < import->stored->len; i++) {
        const TaktStoredResult *result = import->stored->pdata[i];
        g_autofree char *name = g_strdelimit(g_strdup(result->name), "|", '/');
        g_autofree char *text =
            g_strjoin(SEPARATOR, name, takt_number_text(result->value).text, result->path, NULL);
        add_comment(comments, RESULT, text);
    }
    TaktElement *body = takt_document_get_body(import->document);
    g_clear_pointer(&body->comments, g_strfreev);
    if (import->notes->len + import->stored->len > 0)
        body->comments = g_strv_builder_end(comments);
}

static void recall_result(TaktImport *import, const char *text)
{
    g_auto(GStrv) parts = g_strsplit(text, SEPARATOR, 3);
    double value;
    if (g_strv_length(parts) >= 2 && takt_number_parse(parts[1], &value))
        g_ptr_array_add(import->stored, takt_stored_result_new(parts[0], parts[2], value));
}

TaktImport *takt_import_recall(TaktDocument *document)
{
    g_return_val_if_fail(document != NULL, NULL);

    g_autoptr(TaktImport) import = takt_import_new(NULL);
    import->document = g_object_ref(document);
    for (GStrv each = takt_document_get_body(document)->comments; each && *each; each++) {
        g_autoptr(GString) comment = g_string_new(*each);
        g_string_replace(comment, HYPHENS, "--", 0);
        const char *text = g_strstrip(comment->str);
        if (g_str_has_prefix(text, ASSUMPTION))
            g_ptr_array_add(import->notes, g_strdup(text + strlen(ASSUMPTION)));
        else if (g_str_has_prefix(text, RESULT))
            recall_result(import, text + strlen(RESULT));
    }
    return import->notes->len + import->stored->len > 0 ? g_steal_pointer(&import) : NULL;
}
