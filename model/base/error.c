/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/base/error.h"

#include <glib/gi18n.h>

#define MAX_WORD_LENGTH 64

/* Keeps a document full of misspellings from taking quadratic time. */
#define MAX_CANDIDATES 500

typedef struct {
    GPtrArray *parts; /* of strings, or NULL; copies of the error share it */
} TaktErrorPrivate;

static void takt_error_private_init(TaktErrorPrivate *priv)
{
    priv->parts = NULL;
}

static void takt_error_private_copy(const TaktErrorPrivate *source, TaktErrorPrivate *copy)
{
    copy->parts = source->parts ? g_ptr_array_ref(source->parts) : NULL;
}

static void takt_error_private_clear(TaktErrorPrivate *priv)
{
    g_clear_pointer(&priv->parts, g_ptr_array_unref);
}

G_DEFINE_EXTENDED_ERROR(TaktError, takt_error)

void takt_error_add_part(GError **error, const char *id)
{
    if (!error || !*error)
        return;
    g_return_if_fail((*error)->domain == TAKT_ERROR);

    TaktErrorPrivate *priv = takt_error_get_private(*error);
    if (!priv->parts)
        priv->parts = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    g_ptr_array_add(priv->parts, g_strdup(id));
}

const char *const *takt_error_get_parts(const GError *error)
{
    g_return_val_if_fail(error != NULL, NULL);

    const GPtrArray *parts =
        error->domain == TAKT_ERROR ? takt_error_get_private(error)->parts : NULL;
    return parts ? (const char *const *)parts->pdata : NULL;
}

void takt_error_add_place(GError **error, const char *file, guint line)
{
    g_autofree char *name = file ? g_filename_display_name(file) : NULL;
    if (name && line)
        g_prefix_error(error, "%s:%u: ", name, line);
    else if (name)
        g_prefix_error(error, "%s: ", name);
    else if (line)
        g_prefix_error(error, _("line %u: "), line);
}

/* Levenshtein's distance, blind to ASCII case. */
static guint edit_distance(const char *a, const char *b)
{
    gsize length = strlen(b);
    guint row[MAX_WORD_LENGTH + 1];
    if (length > MAX_WORD_LENGTH || strlen(a) > MAX_WORD_LENGTH)
        return G_MAXUINT;
    for (guint j = 0; j <= length; j++)
        row[j] = j;
    for (; *a; a++) {
        guint diagonal = row[0]++;
        for (guint j = 1; j <= length; j++) {
            guint replace = diagonal + (g_ascii_tolower(*a) != g_ascii_tolower(b[j - 1]));
            diagonal = row[j];
            row[j] = MIN(replace, MIN(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}

const char *takt_closest_word(const char *word, const char *const *candidates)
{
    g_return_val_if_fail(word != NULL, NULL);

    const char *closest = NULL;
    guint least = (guint)MIN(strlen(word) / 2, 2) + 1;
    for (guint tried = 0; candidates && *candidates && tried < MAX_CANDIDATES;
         candidates++, tried++) {
        guint distance = edit_distance(word, *candidates);
        if (distance < least) {
            least = distance;
            closest = *candidates;
        }
    }
    return closest;
}

void takt_error_suggest(GError **error, const char *word, const char *const *candidates)
{
    const char *closest = error && *error ? takt_closest_word(word, candidates) : NULL;
    if (!closest)
        return;
    g_autofree char *message = (*error)->message;
    (*error)->message = g_strdup_printf(_("%s; did you mean “%s”?"), message, closest);
}
