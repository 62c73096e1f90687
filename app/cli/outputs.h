/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The files that a command writes. It claims each before any work, so that a slip costs neither a
 * file nor the time of a run. */
#pragma once

#include "app/cli/cli.h"
#include "widgets/paint/plot/plot-paint.h"

/* Fails if `path` cannot be written, is the command's file, or is claimed already. `option` names
 * it in messages. A NULL path is no output. Call it before takt_cli_load(). */
gboolean takt_cli_claim_output(TaktCli *cli, const char *option, const char *path, GError **error);

/* The same for a new version of the command's document, which may replace the old. */
gboolean takt_cli_claim_document(TaktCli *cli, const char *option, const char *path,
                                 GError **error);

/* The same for a picture, whose ending must name a format. */
gboolean takt_cli_claim_picture(TaktCli *cli, const char *option, const char *path, GError **error);

/* Fails if a claimed output is a trace of `document` or of a --set. */
gboolean takt_cli_protect_traces(const TaktCli *cli, TaktDocument *document, GError **error);

/* --csv and --plot, for the commands that make a curve. Either may be NULL. */
typedef struct {
    char *csv;
    char *plot;
} TaktCurveFiles;

void takt_curve_files_clear(TaktCurveFiles *files);
gboolean takt_curve_files_claim(const TaktCurveFiles *files, TaktCli *cli, GError **error);
gboolean takt_curve_files_use_stdout(const TaktCurveFiles *files);

/* Writes each that was asked for, even if the other fails. */
gboolean takt_curve_files_write(const TaktCurveFiles *files, const char *csv, const TaktPlot *plot,
                                GError **error);
