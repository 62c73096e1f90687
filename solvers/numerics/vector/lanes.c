/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/numerics/vector/lanes.h"

const char *takt_path_name(TaktPath path)
{
    static const char *const names[TAKT_N_PATHS] = {"portable", "avx2", "avx512"};
    return names[path];
}

gboolean takt_path_is_supported(TaktPath path)
{
#ifdef __x86_64__
    if (path == TAKT_PATH_AVX512)
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
               __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw");
    if (path == TAKT_PATH_AVX2)
        return __builtin_cpu_supports("avx2") != 0;
#endif
    return path == TAKT_PATH_PORTABLE;
}

TaktPath takt_path_choose(void)
{
    const char *wanted = g_getenv("TAKT_VECTOR");
    TaktPath widest = TAKT_PATH_PORTABLE;
    for (TaktPath path = 0; path < TAKT_N_PATHS; path++) {
        if (!takt_path_is_supported(path))
            continue;
        if (g_strcmp0(wanted, takt_path_name(path)) == 0)
            return path;
        widest = path;
    }
    return widest;
}
