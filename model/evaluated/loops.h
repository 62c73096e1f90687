/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Checks that items can enter every loop of a pipeline, and leave it again. */
#pragma once

#include "model/evaluated/reader.h"

void takt_loops_check(TaktModelReader *reader, const TaktPipeline *pipeline);
