/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/evaluated/shared-logic.h"

#include "model/base/limits.h"
#include "model/base/number.h"

#include <glib/gi18n.h>
#include <math.h>

/* Rounding must not let a load that fills every slot pass for a stable one. */
#define FULL (1 - 1e-12)

const TaktSharedLogic *takt_model_shared_logic(const TaktModel *model)
{
    g_return_val_if_fail(model != NULL, NULL);

    return model->kind == TAKT_KIND_SHARED_LOGIC ? model->body : NULL;
}

double takt_shared_logic_round(const TaktSharedLogic *logic)
{
    g_return_val_if_fail(logic != NULL, NAN);

    return logic->streams * (logic->period + (double)logic->switch_cycles / logic->depth);
}

double takt_shared_logic_utilization(const TaktSharedLogic *logic)
{
    g_return_val_if_fail(logic != NULL, NAN);

    return logic->load * takt_shared_logic_round(logic) / logic->streams / logic->period;
}

double takt_shared_logic_least_period(const TaktSharedLogic *logic)
{
    g_return_val_if_fail(logic != NULL, NAN);

    return floor(logic->load * logic->switch_cycles / logic->depth / (FULL - logic->load)) + 1;
}

static void check_streams(TaktModelReader *reader, const TaktSharedLogic *logic)
{
    guint fewer = logic->streams - logic->streams % logic->depth;
    if (fewer == 0)
        takt_model_reader_complain(reader, "streams",
                                   _("%u is no multiple of the depth, %u; %u streams would work"),
                                   logic->streams, logic->depth, logic->depth);
    else if (fewer != logic->streams)
        takt_model_reader_complain(
            reader, "streams", _("%u is no multiple of the depth, %u; %u or %u streams would work"),
            logic->streams, logic->depth, fewer, fewer + logic->depth);
}

static void check_load(TaktModelReader *reader, const TaktSharedLogic *logic)
{
    double utilization = takt_shared_logic_utilization(logic);
    if (utilization < FULL)
        return;
    TaktNumberText most = takt_number_rounded(logic->load / utilization, 6);
    double period = logic->load < FULL ? takt_shared_logic_least_period(logic) : INFINITY;
    takt_model_reader_report(
        reader, "load",
        period <= TAKT_MAX_PERIOD
            ? g_error_new(TAKT_ERROR, TAKT_ERROR_UNSTABLE,
                          _("the queues would grow for ever; a load below %s, or a period of at "
                            "least %.0f, would work"),
                          most.text, period)
            : g_error_new(TAKT_ERROR, TAKT_ERROR_UNSTABLE,
                          _("the queues would grow for ever; a load below %s would work"),
                          most.text));
}

gpointer takt_shared_logic_read(TaktModelReader *reader)
{
    TaktSharedLogic *logic = g_new0(TaktSharedLogic, 1);
    guint known = reader->problems->len;
    logic->streams = (guint)takt_model_reader_number(reader, "streams", 1);
    logic->depth = (guint)takt_model_reader_number(reader, "depth", 1);
    if (reader->problems->len == known)
        check_streams(reader, logic);
    logic->switch_cycles = (guint)takt_model_reader_number(reader, "switch-cycles", 0);
    logic->period = (guint)takt_model_reader_number(reader, "period", 1);
    logic->clock = takt_model_reader_number(reader, "clock", 1);
    logic->load = takt_model_reader_number(reader, "load", 1);
    if (logic->streams == logic->depth)
        logic->switch_cycles = 0;
    if (reader->problems->len == known)
        check_load(reader, logic);
    return logic;
}
