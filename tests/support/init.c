/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Linked into every test and benchmark, so that each runs the solvers as the programs do. */
#include "solvers/init.h"

__attribute__((constructor)) static void init_solvers(void)
{
    takt_solvers_init();
}
