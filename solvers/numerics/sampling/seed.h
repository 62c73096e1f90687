/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Derives independent streams from one seed. */
#pragma once

#include <glib.h>

/* Stirs `value` into `key`, by the finaliser of Steele, Lea and Flood, "Fast Splittable
 * Pseudorandom Number Generators". */
static inline guint64 takt_seed_mix(guint64 key, guint64 value)
{
    guint64 bits = key + (value + 1) * 0x9e3779b97f4a7c15u;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9u;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebu;
    return bits ^ bits >> 31;
}

/* The key of the streams that belong to `name`. */
static inline guint64 takt_seed_key(guint64 seed, const char *name)
{
    guint64 key = takt_seed_mix(0, seed);
    for (; *name; name++)
        key = takt_seed_mix(key, (guchar)*name);
    return key;
}
