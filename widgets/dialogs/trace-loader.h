/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reads the tables that times name into the document's cache, off the main thread, so that checking
 * those times afterwards costs nothing. */
#pragma once

#include "model/document/document.h"

typedef struct TaktTraceLoader TaktTraceLoader;

/* `on_read` is called with `owner` whenever a reading has ended. */
TaktTraceLoader *takt_trace_loader_new(TaktDocument *document, void (*on_read)(gpointer owner),
                                       gpointer owner);
void takt_trace_loader_free(TaktTraceLoader *loader);

/* Whether the `times`, which are texts or NULL, have been read in `time_unit`. If not, ask again
 * in `on_read`. */
gboolean takt_trace_loader_request(TaktTraceLoader *loader, const GPtrArray *times,
                                   const char *time_unit);
gboolean takt_trace_loader_is_busy(const TaktTraceLoader *loader);
