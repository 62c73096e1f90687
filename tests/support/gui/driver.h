/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Drives widgets of this process with real X pointer and key events; run under
 * build-aux/with-display. Each action returns once its events are handled and a frame is drawn.
 * What follows later (a solver, a drop, a new window) needs takt_wait_until().
 *
 * Coordinates are relative to the widget, which must be on screen. */
#pragma once

#include <adwaita.h>

/* In place of g_test_init(): starts GTK without animations, and makes criticals fatal. */
void takt_driver_init(int *argc, char ***argv);

/* Under LeakSanitizer, looks for leaks now and not at exit. GTK's file chooser leaks in threads and
 * stacks that no suppression can name, so run tests that open it last, and call this first. */
void takt_driver_end_leak_check(void);

/* Waiting */

/* Handles the events that are due, and waits for a frame of each window. */
void takt_driver_settle(void);

/* Runs the main loop for a fixed time: only for what the toolkit itself times. */
void takt_driver_pause(guint milliseconds);

/* Runs the main loop until `condition` holds; the test fails after a minute. */
#define takt_wait_until(condition)                                                                 \
    for (gint64 takt_since = g_get_monotonic_time(); !(condition);)                                \
    takt_driver_wait_step(takt_since, G_STRLOC, #condition)
void takt_driver_wait_step(gint64 since, const char *place, const char *condition);

/* Windows */

/* Shows the window, and waits until it is drawn and has the keyboard. */
void takt_driver_present(GtkWindow *window);

/* Presents a new window around `child`. End it with takt_driver_close(). */
GtkWindow *takt_driver_show(GtkWidget *child, int width, int height);
void takt_driver_close(GtkWindow *window);

/* The visible toplevel with this title, or NULL. */
GtkWindow *takt_driver_find_window(const char *title);

/* Waits for that toplevel to appear and take the keyboard. */
GtkWindow *takt_driver_wait_window(const char *title);

/* Finding. Each gives the first mapped match in or under `root`, popovers included, or NULL. */

/* By gtk_widget_set_name(), or by its id in a .ui file. */
GtkWidget *takt_driver_find(gpointer root, const char *name);
GtkWidget *takt_driver_find_type(gpointer root, GType type);

/* The label with this text (mnemonics aside), or else the widget with this tooltip. Clicking a
 * label clicks the button, row or menu item that it is in. */
GtkWidget *takt_driver_find_label(gpointer root, const char *text);

/* The first label whose text contains `part`. */
GtkWidget *takt_driver_find_text(gpointer root, const char *part);

/* The pointer. Buttons are GDK_BUTTON_PRIMARY, _MIDDLE and _SECONDARY. */

void takt_driver_move(GtkWidget *widget, double x, double y);

/* Moves there in several steps, as a hand does. */
void takt_driver_glide(GtkWidget *widget, double x, double y);

/* Where the pointer is. */
void takt_driver_press(guint button);
void takt_driver_release(guint button);

/* Holds these modifier keys down, and lets the others go, until the next call. */
void takt_driver_hold(GdkModifierType modifiers);

/* The primary button, in the middle of the widget. Two clicks never make a double click. */
void takt_driver_click(GtkWidget *widget);
void takt_driver_click_at(GtkWidget *widget, double x, double y, guint button,
                          GdkModifierType modifiers);
void takt_driver_double_click(GtkWidget *widget, double x, double y);

/* Presses the primary button and waits until GTK would allow drag and drop. Go on with
 * takt_driver_glide() and takt_driver_release(). */
void takt_driver_begin_drag(GtkWidget *widget, double x, double y);

/* A whole drag, for gestures and for drag and drop alike. */
void takt_driver_drag(GtkWidget *from, double from_x, double from_y, GtkWidget *to, double to_x,
                      double to_y, GdkModifierType modifiers);

/* Turns the wheel by whole notches; positive is down or right. */
void takt_driver_scroll(GtkWidget *widget, double x, double y, int right, int down,
                        GdkModifierType modifiers);

/* The keyboard */

/* A chord as gtk_accelerator_parse() reads it: "Return", "<Control><Shift>z". */
void takt_driver_key(const char *chord);

/* Several chords, with blanks between. */
void takt_driver_keys(const char *chords);

/* For a key that is held, such as GDK_KEY_space. */
void takt_driver_key_down(guint keyval);
void takt_driver_key_up(guint keyval);

/* Types ASCII text. */
void takt_driver_type(const char *text);

/* Clicks a text field and types `text` in place of what it has. */
void takt_driver_fill(GtkWidget *field, const char *text);

/* Waits for the text on the clipboard. */
char *takt_driver_read_clipboard(GdkClipboard *clipboard);

/* Pictures */

/* Writes the whole screen as a PNG file. */
void takt_driver_screenshot(const char *path);

/* Writes NAME.png into the folder $TAKT_PICTURES, if that is set. */
void takt_driver_picture(const char *name);
