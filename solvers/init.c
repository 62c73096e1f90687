/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/init.h"

#include <gsl/gsl_errno.h>
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#define LARGEST_REUSED_BYTES (16 << 20)
#define SPARE_BYTES (32 << 20)

/* Each pass takes a few megabytes and frees them. By default they go back to the system, and
 * getting them again, page by page, is a third of the time of a short solve. */
static void keep_spare_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, LARGEST_REUSED_BYTES);
    mallopt(M_TRIM_THRESHOLD, SPARE_BYTES);
#endif
}

void takt_solvers_init(void)
{
    gsl_set_error_handler_off();
    keep_spare_memory();
}
