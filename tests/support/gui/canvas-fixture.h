/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A window that holds just the editor, for the canvas's tests. Places are in diagram units. */
#pragma once

#include "tests/support/gui/driver.h"
#include "widgets/canvas/canvas-private.h"
#include "widgets/canvas/editor.h"

/* a → b → c in a row, and d by itself below. */
#define ROW_AND_LOOSE                                                                              \
    "<station id='a' time='1' x='40' y='100'/><station id='b' time='2' x='280' y='100'/>"          \
    "<station id='c' time='3' x='520' y='100'/><station id='d' time='4' x='280' y='300'/>"         \
    "<link from='a' to='b' buffer='2'/><link from='b' to='c'/>"

typedef struct {
    TaktDocument *document;
    TaktDocument *original;
    TaktWorkspace *workspace;
    TaktSelection *selection;
    GtkWindow *window;
    GtkWidget *editor;
    GtkWidget *widget; /* the same as the next */
    TaktCanvas *canvas;
    char *message;       /* the last thing said, or NULL */
    TaktElement *edited; /* the last element whose dialog was asked for, or NULL */
} Fixture;

/* `body` is the content of the pipeline element. The view is left as the editor chose it. */
void fixture_open_fitted(Fixture *f, gconstpointer body);

/* The same at 100%, with the diagram's origin at the top left. */
void fixture_open(Fixture *f, gconstpointer body);
void fixture_close(Fixture *f, gconstpointer body);

#define add_canvas_test(path, body, test)                                                          \
    g_test_add(path, Fixture, body, fixture_open, test, fixture_close)

TaktElement *station(Fixture *f, const char *id);

/* "a>b b>c c~a": the links, then the credits. */
void assert_edges(Fixture *f, const char *expected);

/* "a b a>b", in the order of selection. */
void assert_selected(Fixture *f, const char *expected);
void assert_at(Fixture *f, const char *id, double x, double y);

/* One undo gives the document as it was opened, and redo what it is now. */
void assert_one_step(Fixture *f);
void assert_untouched(Fixture *f);

TaktPoint pixel_at(Fixture *f, double x, double y);
void click(Fixture *f, double x, double y, GdkModifierType modifiers);
void right_click(Fixture *f, double x, double y);
void glide(Fixture *f, double x, double y);

/* Presses the primary button at the first place, and moves to the second. */
void pull(Fixture *f, double from_x, double from_y, double to_x, double to_y);
void drag(Fixture *f, double from_x, double from_y, double to_x, double to_y);
void choose_from_menu(Fixture *f, const char *label);
