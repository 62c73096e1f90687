/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Starting, waiting, finding and pictures. */
#include "tests/support/gui/driver.h"

#include <X11/Xutil.h>
#include <dlfcn.h>
#include <gdk/x11/gdkx.h>

#define PATIENCE (60 * G_TIME_SPAN_SECOND)

static Display *x_display(void)
{
    return gdk_x11_display_get_xdisplay(gdk_display_get_default());
}

void takt_driver_init(int *argc, char ***argv)
{
    if (!g_getenv("TAKT_PRIVATE_DISPLAY"))
        g_error("This test moves the pointer and types. Run it with build-aux/with-display.");
    g_test_init(argc, argv, NULL);
    /* GTK warns about what the machine lacks, such as OpenGL; that is no fault of the program. */
    g_log_set_always_fatal(G_LOG_FATAL_MASK | G_LOG_LEVEL_CRITICAL);
    gtk_init();
    adw_init();
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
                 FALSE, "gtk-long-press-time", 60000, NULL);
    XAutoRepeatOff(x_display());
}

/* GLib abandons its first table of quarks, on purpose, when it outgrows it, as it does once
 * GtkSourceView is loaded. The sanitizer calls this for each allocation, and keeping that one's
 * address spares us suppressing all of g_malloc(). */
#define FIRST_QUARK_TABLE_BYTES (2048 * sizeof(char *))

void __sanitizer_malloc_hook(const volatile void *memory, size_t size);

void __sanitizer_malloc_hook(const volatile void *memory, size_t size)
{
    static const volatile void *volatile first_quark_table;
    if (size == FIRST_QUARK_TABLE_BYTES && !first_quark_table)
        first_quark_table = memory;
}

void takt_driver_end_leak_check(void)
{
    void (*check)(void) = (void (*)(void))dlsym(RTLD_DEFAULT, "__lsan_do_leak_check");
    if (check)
        check();
}

static gboolean set_flag(gpointer flag)
{
    *(gboolean *)flag = TRUE;
    return G_SOURCE_REMOVE;
}

void takt_driver_pause(guint milliseconds)
{
    gboolean over = FALSE;
    g_timeout_add(milliseconds, set_flag, &over);
    while (!over)
        g_main_context_iteration(NULL, TRUE);
}

void takt_driver_wait_step(gint64 since, const char *place, const char *condition)
{
    if (g_get_monotonic_time() - since > PATIENCE) {
        takt_driver_picture("timeout");
        g_error("%s: waited in vain for %s", place, condition);
    }
    takt_driver_pause(2);
}

/* Once the server has answered, all events that it made before are in this process's queue. The
 * limit on rounds is for idle handlers that never end. */
static void drain(void)
{
    XSync(x_display(), False);
    for (int round = 0; round < 200 || XPending(x_display()); round++)
        if (!g_main_context_iteration(NULL, FALSE))
            break;
}

static gboolean is_showing(GtkWidget *window)
{
    if (!gtk_widget_get_mapped(window))
        return FALSE;
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(window));
    return gdk_surface_get_mapped(surface) &&
           !(gdk_toplevel_get_state(GDK_TOPLEVEL(surface)) & GDK_TOPLEVEL_STATE_MINIMIZED);
}

static void wait_for_frame(GtkWidget *window)
{
    if (!is_showing(window))
        return;
    g_autoptr(GdkFrameClock) clock = g_object_ref(gtk_widget_get_frame_clock(window));
    gint64 before = gdk_frame_clock_get_frame_counter(clock);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_UPDATE);
    takt_wait_until(!is_showing(window) || gdk_frame_clock_get_frame_counter(clock) > before);
}

void takt_driver_settle(void)
{
    drain();
    GList *windows = gtk_window_list_toplevels();
    for (GList *each = windows; each; each = each->next)
        g_object_ref(each->data);
    for (GList *each = windows; each; each = each->next)
        wait_for_frame(each->data);
    g_list_free_full(windows, g_object_unref);
    drain();
}

void takt_driver_present(GtkWindow *window)
{
    gtk_window_present(window);
    takt_wait_until(is_showing(GTK_WIDGET(window)) && gtk_window_is_active(window));
    takt_driver_settle();
}

GtkWindow *takt_driver_show(GtkWidget *child, int width, int height)
{
    GtkWindow *window = GTK_WINDOW(gtk_window_new());
    gtk_window_set_default_size(window, width, height);
    gtk_window_set_child(window, child);
    takt_driver_present(window);
    return window;
}

void takt_driver_close(GtkWindow *window)
{
    gtk_window_destroy(window);
    takt_driver_settle();
}

GtkWindow *takt_driver_find_window(const char *title)
{
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, i);
        if (is_showing(GTK_WIDGET(window)) && g_strcmp0(gtk_window_get_title(window), title) == 0)
            return window;
    }
    return NULL;
}

GtkWindow *takt_driver_wait_window(const char *title)
{
    takt_wait_until(takt_driver_find_window(title));
    GtkWindow *window = takt_driver_find_window(title);
    takt_wait_until(gtk_window_is_active(window));
    takt_driver_settle();
    return window;
}

typedef gboolean (*Match)(GtkWidget *widget, gconstpointer wanted);

static GtkWidget *search(GtkWidget *widget, Match match, gconstpointer wanted)
{
    if (!gtk_widget_get_mapped(widget))
        return NULL;
    GtkWidget *found = match(widget, wanted) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = search(child, match, wanted);
    return found;
}

static gboolean has_name(GtkWidget *widget, gconstpointer name)
{
    return g_strcmp0(gtk_widget_get_name(widget), name) == 0 ||
           g_strcmp0(gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget)), name) == 0;
}

static gboolean has_type(GtkWidget *widget, gconstpointer type)
{
    return g_type_is_a(G_OBJECT_TYPE(widget), *(const GType *)type);
}

static gboolean has_label(GtkWidget *widget, gconstpointer text)
{
    return GTK_IS_LABEL(widget) && g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), text);
}

static gboolean has_tooltip(GtkWidget *widget, gconstpointer text)
{
    return g_strcmp0(gtk_widget_get_tooltip_text(widget), text) == 0;
}

static gboolean has_text(GtkWidget *widget, gconstpointer part)
{
    return GTK_IS_LABEL(widget) && strstr(gtk_label_get_text(GTK_LABEL(widget)), part);
}

GtkWidget *takt_driver_find(gpointer root, const char *name)
{
    return search(root, has_name, name);
}

GtkWidget *takt_driver_find_type(gpointer root, GType type)
{
    return search(root, has_type, &type);
}

GtkWidget *takt_driver_find_label(gpointer root, const char *text)
{
    GtkWidget *label = search(root, has_label, text);
    return label ? label : search(root, has_tooltip, text);
}

GtkWidget *takt_driver_find_text(gpointer root, const char *part)
{
    return search(root, has_text, part);
}

void takt_driver_screenshot(const char *path)
{
    takt_driver_settle();
    Display *display = x_display();
    int screen = DefaultScreen(display);
    XImage *image =
        XGetImage(display, RootWindow(display, screen), 0, 0, DisplayWidth(display, screen),
                  DisplayHeight(display, screen), AllPlanes, ZPixmap);
    g_assert_cmpint(image->bits_per_pixel, ==, 32);
    cairo_surface_t *surface =
        cairo_image_surface_create_for_data((unsigned char *)image->data, CAIRO_FORMAT_RGB24,
                                            image->width, image->height, image->bytes_per_line);
    g_assert_cmpint(cairo_surface_write_to_png(surface, path), ==, CAIRO_STATUS_SUCCESS);
    cairo_surface_destroy(surface);
    XDestroyImage(image);
}

void takt_driver_picture(const char *name)
{
    const char *folder = g_getenv("TAKT_PICTURES");
    if (!folder)
        return;
    g_autofree char *path = g_strdup_printf("%s/%s.png", folder, name);
    takt_driver_screenshot(path);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer text)
{
    *(char **)text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
}

char *takt_driver_read_clipboard(GdkClipboard *clipboard)
{
    char *text = NULL;
    gdk_clipboard_read_text_async(clipboard, NULL, on_pasted, (gpointer)&text);
    takt_wait_until(text);
    return text;
}
