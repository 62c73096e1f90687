/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The command's one file, which may be standard input ("-") or a pipe, as from <(…). */
#pragma once

#include "app/cli/cli.h"
#include "model/import/import.h"
#include "model/table/table.h"

void takt_cli_set_input(TaktCli *cli, const char *argument);

/* Reads a pipe to its end, once. Does nothing for a file. */
gboolean takt_cli_drain_input(TaktCli *cli, GError **error);

/* After takt_cli_drain_input(). A pipe whose content does not tell is `otherwise`. */
TaktFileKind takt_cli_input_kind(const TaktCli *cli, TaktFileKind otherwise);

/* These say what to do with a file of another kind. */
TaktDocument *takt_cli_read_document(TaktCli *cli, GError **error);
TaktTable *takt_cli_read_table(TaktCli *cli, const TaktQuery *hints, GError **error);
TaktImport *takt_cli_read_graph(TaktCli *cli, const TaktImportOptions *options, GError **error);
