/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What it costs an imported dataflow graph that its actors fire once at a time. */
#pragma once

#include "model/import/import.h"

/* Adds a note with both periods if the graph would be quicker by SDF's own rule. Other imports stay
 * as they are. */
void takt_concurrency_note(TaktImport *import);
