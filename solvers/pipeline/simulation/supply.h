/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One replication's service times, station by station as they are needed. They are the very draws
 * that the recurrence makes. */
#pragma once

#include "solvers/pipeline/simulation/plant.h"

typedef struct TaktSupply TaktSupply;

TaktSupply *takt_supply_new(const TaktPlant *plant, guint64 seed, guint replication);
void takt_supply_free(TaktSupply *supply);

double takt_supply_next(TaktSupply *supply, guint station);

/* The sum of the computation stations' times, once all items have been drawn. */
double takt_supply_work(const TaktSupply *supply);
