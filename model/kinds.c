/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The kinds of document. A new kind adds its reader here. */

#include "model/evaluated/network.h"
#include "model/evaluated/reader.h"
#include "model/evaluated/shared-logic.h"
#include "model/pamela/program.h"

const TaktBodyReader takt_body_readers[TAKT_N_ELEMENT_TYPES] = {
    [TAKT_KIND_PIPELINE] = {takt_pipeline_read, (GDestroyNotify)takt_pipeline_free},
    [TAKT_KIND_PROGRAM] = {takt_program_read, (GDestroyNotify)takt_program_free},
    [TAKT_KIND_NETWORK] = {takt_network_read, g_free},
    [TAKT_KIND_SHARED_LOGIC] = {takt_shared_logic_read, g_free},
};
