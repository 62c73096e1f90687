/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/init.h"

#include <gsl/gsl_errno.h>

void takt_solvers_init(void)
{
    gsl_set_error_handler_off();
}
