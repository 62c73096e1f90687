/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The metrics that both methods for a switching network give, as rows of a TaktMetric table. */
#pragma once

#include "solvers/core/metric.h"

#include <glib/gi18n.h>

/* clang-format off */
#define TAKT_NETWORK_METRICS                                                                       \
    {"delay", NULL, N_("Delay"), NULL,                                                             \
     N_("The mean time that a packet takes through all stages."), TAKT_UNIT_TIME},                 \
    {"throughput", NULL, N_("Throughput"), NULL,                                                   \
     N_("Packets delivered at each port in one time unit."), TAKT_UNIT_RATE},                      \
    {"power", NULL, N_("Power"), NULL,                                                             \
     N_("Throughput over delay: high where the network carries much and still is quick.")},        \
    {"loss", NULL, N_("Loss"), NULL,                                                               \
     N_("The share of the offered packets that are not delivered."), TAKT_UNIT_SHARE},             \
    {"occupancy", "stages", N_("Occupancy"), NULL,                                                 \
     N_("The mean number of packets at one switch output, with the one being sent."),              \
     TAKT_UNIT_ITEMS},                                                                             \
    {"time", "stages", N_("Time in stage"), NULL,                                                  \
     N_("The mean time from entering the stage to leaving it."), TAKT_UNIT_TIME},                  \
    {"full", "stages", N_("Full"), NULL,                                                           \
     N_("The share of the time in which a switch output has no room."), TAKT_UNIT_SHARE},          \
    {"throughput", "stages", N_("Throughput"), NULL,                                               \
     N_("Packets that leave one switch output in one time unit."), TAKT_UNIT_RATE}
/* clang-format on */
