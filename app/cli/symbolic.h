/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `solve --symbolic`: the lower bound as a formula. */
#pragma once

#include "app/cli/cli.h"

/* A drawn pipeline gives the formula of its contention model. */
gboolean takt_cli_print_formula(TaktCli *cli, gboolean latex, GError **error);
