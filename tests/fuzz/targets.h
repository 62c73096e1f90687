/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The readers of users' text, each behind one function that must survive any bytes. The fuzzer
 * and the test that replays its finds share them. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name; /* also that of its folder in inputs/ */
    /* `data` has a NUL after its end. Returns whether it was accepted. */
    gboolean (*read)(const char *data, gsize length);
} TaktFuzzTarget;

/* Ends in a NULL name. */
extern const TaktFuzzTarget takt_fuzz_targets[];
