/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Evaluates and checks which ways the items of a pipeline take. */
#pragma once

#include "model/evaluated/reader.h"

/* The stations, links and credits have been read but for this. */
void takt_routing_read(TaktModelReader *reader, TaktPipeline *pipeline);
