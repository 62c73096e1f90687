/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The person at the terminal: progress, warnings, and Ctrl+C. */
#pragma once

#include "solvers/core/run.h"

/* Shows progress on standard error once the work has lasted a moment. NULL if that is no terminal.
 */
TaktProgressFunc takt_terminal_progress_func(void);

/* Wipes the progress line, if there is one. */
void takt_terminal_clear(void);

/* Prints the strings in `warnings` on standard error. */
void takt_terminal_warn(const GPtrArray *warnings);

/* Turns SIGINT and SIGTERM into a cancel, so that half-written files are cleared away. */
void takt_terminal_catch_signals(GCancellable *cancellable);

/* Ends the process as the caught signal would have, if there was one. */
void takt_terminal_pass_on_signal(void);

/* Lets the command finish its files when the reader of its output goes away, as `head` does. */
void takt_terminal_defer_broken_pipe(void);

/* Ends the process by SIGPIPE, if one was deferred. */
void takt_terminal_pass_on_broken_pipe(void);
