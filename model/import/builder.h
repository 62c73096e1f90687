/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What importers share: they name stations as their format does, and the builder makes a document.
 */
#pragma once

#include "model/base/error.h"
#include "model/import/import.h"

#include <glib/gi18n.h>

typedef struct TaktBuilder TaktBuilder;

struct TaktBuilder {
    TaktImport *import;
    const char *path; /* or NULL */
    const TaktImportOptions *options;
    guint line; /* being read: of new elements, and of an error */
    TaktElement *root;
    TaktElement *pipeline;
    GPtrArray *elements;
    GHashTable *stations;    /* by the format's name */
    GHashTable *ids;         /* taken, to the last number tried after them */
    GHashTable *connections; /* by type and ends */
    /* An importer's last look at the whole document, or NULL. */
    gboolean (*refine)(TaktBuilder *builder, TaktDocument *document, GError **error);
};

/* One file each, and a row in import.c. `text` is UTF-8. */
typedef gboolean TaktImporter(TaktBuilder *builder, const char *text, GError **error);
TaktImporter takt_import_dot, takt_import_stg, takt_import_wfformat, takt_import_sdf3,
    takt_import_jsimg;

/* The title is the file's name at first. */
TaktBuilder *takt_builder_new(const char *format, const char *path);
void takt_builder_free(TaktBuilder *builder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TaktBuilder, takt_builder_free)

/* Fails unless the document is well formed. The error names its place. */
TaktImport *takt_builder_finish(TaktBuilder *builder, GError **error);

/* The builder owns the elements that these return. */
TaktElement *takt_builder_add(TaktBuilder *builder, TaktElementType type);

/* Its id is `name`, changed as little as will make it a valid and free one. */
TaktElement *takt_builder_add_station(TaktBuilder *builder, const char *name, const char *time,
                                      GError **error);
TaktElement *takt_builder_find(const TaktBuilder *builder, const char *name, GError **error);

/* The link or credit between two stations, new unless there is one. */
TaktElement *takt_builder_connect(TaktBuilder *builder, TaktElementType type,
                                  const TaktElement *from, const TaktElement *to, GError **error);
gboolean takt_builder_link_unbounded(TaktBuilder *builder, const TaktElement *from,
                                     const TaktElement *to, GError **error);

/* Of several credits between two stations the smallest counts. */
gboolean takt_builder_credit(TaktBuilder *builder, const TaktElement *from, const TaktElement *to,
                             double tokens, GError **error);

/* Puts a new communication station between two, and returns it; the caller links all three. */
TaktElement *takt_builder_add_transfer(TaktBuilder *builder, const TaktElement *from,
                                       const TaktElement *to, const char *time, GError **error);

/* Sets an attribute from a file's text, with blanks for what XML cannot hold. NULL is skipped. */
void takt_builder_put(TaktElement *element, const char *attribute, const char *text);

/* Reads a number of 0 or more; `what` names it in the error. `text` may be NULL. */
gboolean takt_builder_amount(const char *text, const char *what, double *value, GError **error);

/* A repeated note is kept once. */
void takt_builder_note(TaktBuilder *builder, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* For a graph of tasks that runs once. */
void takt_builder_run_once(TaktBuilder *builder);
