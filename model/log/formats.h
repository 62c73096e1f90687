/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Logs that are no tables. */
#pragma once

#include "model/log/log.h"

typedef struct {
    const char *format;        /* or NULL to tell by the content */
    const char *item;          /* the argument or attribute that names the item, or NULL */
    const char *const *chosen; /* the stations, or NULL for the outermost steps */
    GCancellable *cancellable; /* or NULL */
    GPtrArray *keys; /* unless NULL, gets copies of what `item` may be, even on an error */
} TaktLogOptions;

/* The short name of the format that a file's start shows, or NULL. */
const char *takt_log_format_of(const char *data, gsize length);

/* Ends in NULL. */
const char *const *takt_log_formats(void);

/* `data` has a NUL after its `length`. `path` names the file in messages, and may be NULL. */
TaktLog *takt_log_parse(const char *data, gsize length, const char *path,
                        const TaktLogOptions *options, GError **error);
TaktLog *takt_log_load(const char *path, const TaktLogOptions *options, GError **error);

/* One file each. `text` is UTF-8; `line` becomes the place of an error, if it has one. */
typedef gboolean TaktLogReader(TaktLog *log, const char *text, const TaktLogOptions *options,
                               guint *line, GError **error);
TaktLogReader takt_log_read_chrome, takt_log_read_otlp, takt_log_read_xes;
