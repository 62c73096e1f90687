/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What every command of takt-cli shares: the common options, and the document they apply to. */
#pragma once

#include "solvers/core/method.h"

typedef struct {
    GOptionContext *context;
    GStrv arguments; /* the command's name first */
    GCancellable *cancellable;
    gboolean takes_others; /* further documents may follow the file */
    gboolean takes_data;   /* the file is a table, log or graph, and no document */
    /* After takt_cli_parse(). */
    const char *file;  /* for a pipe, only a name for messages */
    const char *pipe;  /* "-" or the path of the pipe that stands for the file; else NULL */
    GStrv others;      /* a part of `arguments` */
    char *alternative; /* the one to adopt, or NULL */
    GBytes *piped;     /* what came through it, once read */
    GArray *outputs;   /* see outputs.h */
    TaktOverrides *overrides;
    guint threads;
    gboolean json;
    gboolean symbolic; /* of `solve` */
    gboolean parts;    /* a long formula names its parts */
    gboolean latex;
    /* After takt_cli_load() and takt_cli_evaluate(). */
    TaktDocument *document;
    TaktModel *model;
} TaktCli;

/* A command fails with G_OPTION_ERROR for bad usage, and with anything else for bad input. */
typedef gboolean TaktCommand(TaktCli *cli, GError **error);

#define takt_fail_usage(error, ...)                                                                \
    (g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, __VA_ARGS__), FALSE)

void takt_cli_clear(TaktCli *cli);

/* Parses the command's own `entries`, the common options and one file name. */
gboolean takt_cli_parse(TaktCli *cli, const GOptionEntry *entries, GError **error);

/* `time` stays as it is if the option was not given. */
gboolean takt_cli_parse_time(TaktCli *cli, const char *text, const char *option, double *time,
                             GError **error);

/* Reads the file, and checks that no output would replace one of its traces. */
gboolean takt_cli_load(TaktCli *cli, GError **error);

/* Reads the file and evaluates it under the settings. */
gboolean takt_cli_evaluate(TaktCli *cli, GError **error);

/* After takt_cli_evaluate(): the TaktDesignVariants of the document and of the other files. Fails
 * if one of them has a wrong value or cannot be read. */
GPtrArray *takt_cli_variants(TaktCli *cli, GError **error);

/* The method called `name`, or the model's default for NULL. */
const TaktMethod *takt_cli_method(const TaktCli *cli, const char *name, GError **error);

/* The model's run, with the options' threads, progress on a terminal, and Ctrl+C. */
TaktRun takt_cli_run(TaktCli *cli);

/* Names the file in a solver's error, unless it does already. Returns FALSE. */
gboolean takt_cli_blame_file(const TaktCli *cli, GError **error);
