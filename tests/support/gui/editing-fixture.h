/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A document in a window, for the tests of dialogs and tables. */
#pragma once

#include "tests/support/gui/driver.h"
#include "widgets/workspace/workspace.h"

typedef struct {
    TaktDocument *document;
    TaktDocument *original; /* a copy, as it was at first */
    TaktWorkspace *workspace;
    GtkWindow *window;
    GtkWidget *view;
} Editing;

/* Three stations in a line with a credit, and the parameters sd and w. */
extern const char editing_sample[];

/* `view_new` may be NULL. Requests to edit open the dialogs, as in the application. */
Editing *editing_new(const char *xml, GtkWidget *(*view_new)(TaktWorkspace *), int width,
                     int height);
void editing_free(Editing *editing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Editing, editing_free)

TaktElement *editing_element(Editing *editing, TaktElementType type, guint index);
guint editing_count(Editing *editing, TaktElementType type);

/* An attribute as written, or NULL. */
const char *editing_value(Editing *editing, TaktElementType type, guint index,
                          const char *attribute);

/* Asserts that exactly so many undo steps lead back to the original. */
void editing_assert_steps(Editing *editing, guint steps);

/* Presses a key that is to close the dialog, and waits until it has. */
void editing_close_with(GtkWindow *dialog, const char *key);

/* Picks from a drop-down list by keyboard: `steps` entries down, or up if negative. */
void editing_choose(GtkWidget *list, int steps);
