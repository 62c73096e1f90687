/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pointer and key events, made by the X server's XTEST extension. */
#include "tests/support/gui/driver.h"

#include <X11/XKBlib.h>
#include <X11/extensions/XTest.h>
#include <gdk/x11/gdkx.h>
#include <math.h>

#define GLIDE_STEPS 6
#define DRAG_DELAY_MS 130 /* GtkDragSource ignores motion for 100 ms after a press */
#define SHORT_CLICK_MS 40
#define LONG_CLICK_MS 60000

enum {
    WHEEL_UP = 4,
    WHEEL_DOWN,
    WHEEL_LEFT,
    WHEEL_RIGHT
};

typedef struct {
    int x;
    int y;
} ScreenPoint;

static ScreenPoint pointer;
static GdkModifierType held;

static Display *x_display(void)
{
    return gdk_x11_display_get_xdisplay(gdk_display_get_default());
}

static ScreenPoint locate(GtkWidget *widget, double x, double y)
{
    g_assert_nonnull(widget);
    g_assert_true(gtk_widget_get_mapped(widget));
    GtkNative *native = gtk_widget_get_native(widget);
    double left = 0, top = 0;
    gtk_native_get_surface_transform(native, &left, &top);
    gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), x, y, &x, &y);

    ScreenPoint point;
    Window child;
    XTranslateCoordinates(x_display(), gdk_x11_surface_get_xid(gtk_native_get_surface(native)),
                          DefaultRootWindow(x_display()), (int)lround(x + left),
                          (int)lround(y + top), &point.x, &point.y, &child);
    return point;
}

static void move_to(ScreenPoint point)
{
    pointer = point;
    XTestFakeMotionEvent(x_display(), -1, point.x, point.y, CurrentTime);
    takt_driver_settle();
}

void takt_driver_move(GtkWidget *widget, double x, double y)
{
    move_to(locate(widget, x, y));
}

void takt_driver_glide(GtkWidget *widget, double x, double y)
{
    ScreenPoint from = pointer, to = locate(widget, x, y);
    for (int step = 1; step <= GLIDE_STEPS; step++)
        move_to((ScreenPoint){from.x + (to.x - from.x) * step / GLIDE_STEPS,
                              from.y + (to.y - from.y) * step / GLIDE_STEPS});
}

/* GTK joins a press to the one before while a timer runs that the earlier press started. Choosing
 * that timer's length for each press makes the count of clicks independent of the machine's load.
 */
static void press(guint button, int joins_next_for_ms)
{
    g_object_set(gtk_settings_get_default(), "gtk-double-click-time", joins_next_for_ms, NULL);
    XTestFakeButtonEvent(x_display(), button, True, CurrentTime);
}

void takt_driver_press(guint button)
{
    takt_driver_pause(SHORT_CLICK_MS + 1);
    press(button, SHORT_CLICK_MS);
    takt_driver_settle();
}

void takt_driver_release(guint button)
{
    XTestFakeButtonEvent(x_display(), button, False, CurrentTime);
    takt_driver_settle();
}

static void send_key(guint keyval, gboolean down)
{
    KeyCode code = XKeysymToKeycode(x_display(), keyval);
    if (!code)
        g_error("The keyboard has no key “%s”", gdk_keyval_name(keyval));
    XTestFakeKeyEvent(x_display(), code, down, CurrentTime);
}

static void send_modifiers(GdkModifierType modifiers)
{
    static const struct {
        GdkModifierType mask;
        guint keyval;
    } keys[] = {
        {GDK_CONTROL_MASK, GDK_KEY_Control_L},
        {GDK_SHIFT_MASK, GDK_KEY_Shift_L},
        {GDK_ALT_MASK, GDK_KEY_Alt_L},
    };
    for (guint i = 0; i < G_N_ELEMENTS(keys); i++)
        if ((held ^ modifiers) & keys[i].mask)
            send_key(keys[i].keyval, (modifiers & keys[i].mask) != 0);
    held = modifiers;
}

void takt_driver_hold(GdkModifierType modifiers)
{
    if (modifiers == held)
        return;
    send_modifiers(modifiers);
    takt_driver_settle();
}

/* The window manager leaves clicks alone, so this does its part: the window comes to the front. */
static void approach(GtkWidget *widget, double x, double y)
{
    g_assert_nonnull(widget);
    GtkNative *native = gtk_widget_get_native(widget);
    if (GTK_IS_WINDOW(native) && !gtk_window_is_active(GTK_WINDOW(native))) {
        gtk_window_present(GTK_WINDOW(native));
        takt_driver_settle();
    }
    takt_driver_move(widget, x, y);
}

void takt_driver_click_at(GtkWidget *widget, double x, double y, guint button,
                          GdkModifierType modifiers)
{
    GdkModifierType before = held;
    approach(widget, x, y);
    takt_driver_hold(before | modifiers);
    takt_driver_pause(SHORT_CLICK_MS + 1);
    /* With no wait between the two: a list box ignores a release after the timer has run out. */
    press(button, SHORT_CLICK_MS);
    takt_driver_release(button);
    takt_driver_hold(before);
}

void takt_driver_click(GtkWidget *widget)
{
    g_assert_nonnull(widget);
    takt_wait_until(gtk_widget_get_width(widget) > 0);
    takt_driver_settle();
    takt_driver_click_at(widget, gtk_widget_get_width(widget) / 2.0,
                         gtk_widget_get_height(widget) / 2.0, GDK_BUTTON_PRIMARY, 0);
}

void takt_driver_double_click(GtkWidget *widget, double x, double y)
{
    approach(widget, x, y);
    takt_driver_pause(SHORT_CLICK_MS + 1);
    press(GDK_BUTTON_PRIMARY, LONG_CLICK_MS);
    takt_driver_release(GDK_BUTTON_PRIMARY);
    press(GDK_BUTTON_PRIMARY, SHORT_CLICK_MS);
    takt_driver_release(GDK_BUTTON_PRIMARY);
}

void takt_driver_begin_drag(GtkWidget *widget, double x, double y)
{
    approach(widget, x, y);
    takt_driver_press(GDK_BUTTON_PRIMARY);
    takt_driver_pause(DRAG_DELAY_MS);
}

void takt_driver_drag(GtkWidget *from, double from_x, double from_y, GtkWidget *to, double to_x,
                      double to_y, GdkModifierType modifiers)
{
    GdkModifierType before = held;
    takt_driver_hold(before | modifiers);
    takt_driver_begin_drag(from, from_x, from_y);
    takt_driver_glide(to, to_x, to_y);
    takt_driver_settle(); /* a drop target's answer takes one more trip through the server */
    takt_driver_release(GDK_BUTTON_PRIMARY);
    takt_driver_hold(before);
}

static void turn_wheel(guint button, int notches)
{
    for (int i = 0; i < notches; i++) {
        XTestFakeButtonEvent(x_display(), button, True, CurrentTime);
        takt_driver_release(button);
    }
}

void takt_driver_scroll(GtkWidget *widget, double x, double y, int right, int down,
                        GdkModifierType modifiers)
{
    GdkModifierType before = held;
    takt_driver_move(widget, x, y);
    takt_driver_hold(before | modifiers);
    turn_wheel(right > 0 ? WHEEL_RIGHT : WHEEL_LEFT, ABS(right));
    turn_wheel(down > 0 ? WHEEL_DOWN : WHEEL_UP, ABS(down));
    takt_driver_hold(before);
}

static gboolean any_window_is_active(void)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (GList *each = windows; each; each = each->next)
        if (gtk_widget_get_mapped(each->data) && gtk_window_is_active(each->data))
            return TRUE;
    return FALSE;
}

/* After a dialog closes, the window manager takes a moment to hand the keyboard on. An open menu
 * holds the keyboard without any window being active, hence the limit. */
static void wait_for_keyboard(void)
{
    Window focus = None;
    int revert = 0;
    for (int round = 0; round < 1000 && !any_window_is_active(); round++) {
        XGetInputFocus(x_display(), &focus, &revert);
        if (gdk_x11_surface_lookup_for_display(gdk_display_get_default(), focus))
            break;
        takt_driver_pause(5);
    }
}

static void tap(guint keyval, GdkModifierType modifiers)
{
    GdkModifierType before = held;
    KeyCode code = XKeysymToKeycode(x_display(), keyval);
    if (XkbKeycodeToKeysym(x_display(), code, 0, 0) != keyval)
        modifiers |= GDK_SHIFT_MASK;
    send_modifiers(before | modifiers);
    send_key(keyval, TRUE);
    send_key(keyval, FALSE);
    send_modifiers(before);
}

void takt_driver_key(const char *chord)
{
    guint keyval = 0;
    GdkModifierType modifiers = 0;
    if (!gtk_accelerator_parse(chord, &keyval, &modifiers))
        g_error("“%s” is not a key chord", chord);
    wait_for_keyboard();
    tap(keyval, modifiers);
    takt_driver_settle();
}

void takt_driver_keys(const char *chords)
{
    g_auto(GStrv) list = g_strsplit(chords, " ", -1);
    for (char **chord = list; *chord; chord++)
        takt_driver_key(*chord);
}

void takt_driver_key_down(guint keyval)
{
    wait_for_keyboard();
    send_key(keyval, TRUE);
    takt_driver_settle();
}

void takt_driver_key_up(guint keyval)
{
    send_key(keyval, FALSE);
    takt_driver_settle();
}

void takt_driver_type(const char *text)
{
    wait_for_keyboard();
    for (const char *c = text; *c; c++)
        tap(*c == '\n'   ? GDK_KEY_Return
            : *c == '\t' ? GDK_KEY_Tab
                         : gdk_unicode_to_keyval((guchar)*c),
            0);
    takt_driver_settle();
}

void takt_driver_fill(GtkWidget *field, const char *text)
{
    takt_driver_click(field);
    takt_driver_key("<Control>a");
    if (*text)
        takt_driver_type(text);
    else
        takt_driver_key("BackSpace");
}
