/* SPDX-License-Identifier: GPL-3.0-or-later */
/* libFuzzer's entry. TAKT_FUZZ in the environment names the target; see build-aux/fuzz. */
#include "tests/fuzz/targets.h"

int LLVMFuzzerTestOneInput(const guint8 *data, size_t length);

int LLVMFuzzerTestOneInput(const guint8 *data, size_t length)
{
    const TaktFuzzTarget *target = takt_fuzz_targets;
    while (target->name && g_strcmp0(target->name, g_getenv("TAKT_FUZZ")) != 0)
        target++;
    if (!target->name)
        g_error("TAKT_FUZZ names no target");
    g_autofree char *text = g_malloc0(length + 1);
    memcpy(text, data, length);
    target->read(text, length);
    return 0;
}
