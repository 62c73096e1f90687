/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A result for people to read. */
#pragma once

#include "solvers/core/method.h"

/* The metrics on standard output, and the warnings on standard error. */
void takt_report_print(const TaktModel *model, const TaktResult *result);
