/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Rows of TaktMetric that mean the same in several methods for pipelines. */
#pragma once

#include "solvers/core/metric.h"

#include <glib/gi18n.h>

/* clang-format off */
#define TAKT_METRIC_BUSY                                                                           \
    {"busy", "stations", N_("Busy"), NULL,                                                         \
     N_("The share of its workers’ time spent on items, repairs included."), TAKT_UNIT_SHARE}
#define TAKT_METRIC_BLOCKED                                                                        \
    {"blocked", "stations", N_("Blocked"), NULL,                                                   \
     N_("The share of its workers’ time spent holding a finished item."), TAKT_UNIT_SHARE}
#define TAKT_METRIC_STARVED                                                                        \
    {"starved", "stations", N_("Starved"), NULL,                                                   \
     N_("The share of its workers’ time spent waiting to begin."), TAKT_UNIT_SHARE}
#define TAKT_METRIC_OCCUPANCY                                                                      \
    {"occupancy", "links", N_("Mean occupancy"), NULL,                                             \
     N_("The mean number of items in the buffer’s places."), TAKT_UNIT_ITEMS}
#define TAKT_METRIC_UTILIZATION                                                                    \
    {"utilization", "resources", N_("Utilisation"), NULL,                                          \
     N_("The share of its servers’ time in use."), TAKT_UNIT_SHARE}
#define TAKT_METRIC_THROUGHPUT                                                                     \
    {"throughput", NULL, N_("Throughput"), NULL, N_("Items finished in one time unit: 1 / AC."),   \
     TAKT_UNIT_RATE}
/* clang-format on */
