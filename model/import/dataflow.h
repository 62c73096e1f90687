/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The channels of a dataflow graph as links, credits and workers. */
#pragma once

#include "model/import/builder.h"

typedef struct {
    guint ends[2];    /* the numbers of its writer and its reader */
    GArray *rates[2]; /* of guint64: the tokens written and read in each phase, not all 0 */
    guint64 tokens;   /* at the start */
    guint line;
} TaktChannel;

/* An array of TaktChannel that owns their rates. */
GArray *takt_channels_new(void);

/* `stations` are the actors by number. The channels are changed. */
gboolean takt_dataflow_connect(TaktBuilder *builder, const GPtrArray *stations, GArray *channels,
                               GError **error);
