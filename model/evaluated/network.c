/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/evaluated/network.h"

#include "model/base/number.h"

#include <glib/gi18n.h>
#include <math.h>

const TaktNetwork *takt_model_network(const TaktModel *model)
{
    g_return_val_if_fail(model != NULL, NULL);

    return model->kind == TAKT_KIND_NETWORK ? model->body : NULL;
}

static void count_stages(TaktModelReader *reader, TaktNetwork *network)
{
    if (network->radix < 2) {
        takt_model_reader_complain(reader, "switch", _("a switch needs at least 2 inputs"));
        return;
    }
    guint64 ports = network->radix;
    for (network->n_stages = 1; ports < network->size; network->n_stages++)
        ports *= network->radix;
    if (ports == network->size)
        return;
    double fewer = (double)ports / network->radix;
    if (network->n_stages == 1 ||
        (double)ports > takt_schema_attribute(TAKT_ELEMENT_NETWORK, "size")->maximum)
        takt_model_reader_complain(
            reader, "size", _("%u is no power of the switch size, %u; %.0f ports would work"),
            network->size, network->radix, fmax(fewer, network->radix));
    else
        takt_model_reader_complain(
            reader, "size",
            _("%u is no power of the switch size, %u; %.0f or %.0f ports would work"),
            network->size, network->radix, fewer, (double)ports);
}

static void check_load(TaktModelReader *reader, const TaktNetwork *network)
{
    if (network->buffer == TAKT_UNBOUNDED && network->rate * network->service >= 1 - 1e-12)
        takt_model_reader_report(
            reader, "rate",
            g_error_new(TAKT_ERROR, TAKT_ERROR_UNSTABLE,
                        _("unbounded buffers would grow for ever; a rate below "
                          "%s, or a finite buffer, would work"),
                        takt_number_rounded(1 / network->service, 6).text));
}

gpointer takt_network_read(TaktModelReader *reader)
{
    TaktNetwork *network = g_new0(TaktNetwork, 1);
    guint known = reader->problems->len;
    network->size = (guint)takt_model_reader_number(reader, "size", 2);
    network->radix = (guint)takt_model_reader_number(reader, "switch", 2);
    if (reader->problems->len == known)
        count_stages(reader, network);

    known = reader->problems->len;
    double buffer = takt_model_reader_number(reader, "buffer", 0);
    network->buffer = isinf(buffer) ? TAKT_UNBOUNDED : (guint)buffer;
    network->service = takt_model_reader_number(reader, "service", 1);
    network->rate = takt_model_reader_number(reader, "rate", 1);
    if (reader->problems->len == known)
        check_load(reader, network);
    network->tolerance = takt_model_reader_number(reader, "tolerance", 1) / 100;
    return network;
}
