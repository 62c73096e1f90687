/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One of some texts, for the random models of property tests. */
#pragma once

#include <glib.h>

static inline const char *takt_test_pick(GRand *rand, const char *const *choices)
{
    return choices[g_rand_int_range(rand, 0, (gint32)g_strv_length((char **)choices))];
}

/* Draws from the caller's `rand`. */
#define PICK(...) takt_test_pick(rand, (const char *const[]){__VA_ARGS__, NULL})
