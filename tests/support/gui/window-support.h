/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the tests of the whole window share. */
#pragma once

#include "app/gui/application.h"
#include "app/gui/window.h"
#include "tests/support/gui/driver.h"

/* Three stations in a row, with constant times 2, 5 and 3 ms; the second is the parameter "slow".
 */
extern const char takt_test_line[];

TaktApplication *takt_test_app_new(void);

/* In place of takt_driver_init(): also starts the application, in this process. */
void takt_test_app_init(int *argc, char ***argv);
GtkApplication *takt_test_app(void);
guint takt_test_count_windows(void);

/* Destroys every window, and empties the test's folder. */
void takt_test_app_reset(void);

/* A path in the test's folder. With `contents`, the file is written. */
char *takt_test_path(const char *name, const char *contents);

/* A new window, on screen, with the start page or with this file. */
TaktWindow *takt_test_start(void);
TaktWindow *takt_test_open(const char *path);

/* Waits for the final result, and gives its metric at `path`. */
double takt_test_solved(TaktWindow *window, const char *path);

/* Sets the parameter "slow", as one undo step. */
void takt_test_edit(TaktWindow *window, const char *value);
const char *takt_test_slow(TaktDocument *document);

/* Clicks the label, which must be there. */
void takt_test_click(gpointer root, const char *label);

/* Waits for the dialog with this title, clicks `button` in it, and waits until it has gone. */
void takt_test_answer(const char *title, const char *button);

/* The same for a file chooser, into which `path` is typed. */
void takt_test_choose(const char *title, const char *path);
