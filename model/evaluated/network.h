/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An Omega network with every expression evaluated. */
#pragma once

#include "model/evaluated/reader.h"

typedef struct {
    guint size;  /* ports: radix ^ n_stages */
    guint radix; /* inputs, and outputs, of one switch; at least 2 */
    guint n_stages;
    guint buffer; /* waiting places at each switch output, or TAKT_UNBOUNDED */
    double service;
    double rate;      /* offered at each port */
    double tolerance; /* a fraction: how near to an unbounded buffer is near enough */
} TaktNetwork;

/* NULL for the other kinds. */
const TaktNetwork *takt_model_network(const TaktModel *model);

/* Free with g_free. */
gpointer takt_network_read(TaktModelReader *reader);
