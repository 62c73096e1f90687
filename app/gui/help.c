/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/gui/help.h"

#include "app/gui/application.h"
#include "widgets/common/widget-utils.h"
#include "widgets/help/markdown.h"

#define DOCS TAKT_RESOURCES "/docs"

struct _TaktHelp {
    AdwWindow parent_instance;
    GtkListBox *contents;
    GtkScrolledWindow *scroller;
    AdwClamp *clamp;
    GStrv names;
    GtkWidget *wanted; /* the heading to scroll to once the page is laid out, or NULL */
};

G_DEFINE_FINAL_TYPE(TaktHelp, takt_help, ADW_TYPE_WINDOW)

static GBytes *read_page(const char *name)
{
    g_autofree char *path = g_strconcat(DOCS "/", name, NULL);
    return g_resources_lookup_data(path, 0, NULL);
}

static gboolean scroll_to_wanted(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    TaktHelp *self = TAKT_HELP(widget);
    double y = 0;
    if (!self->wanted)
        return G_SOURCE_REMOVE;
    if (gtk_widget_get_height(self->wanted) == 0)
        return G_SOURCE_CONTINUE;
    gtk_widget_translate_coordinates(self->wanted, GTK_WIDGET(self->clamp), 0, 0, NULL, &y);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), y);
    self->wanted = NULL;
    return G_SOURCE_REMOVE;
}

gboolean takt_help_follow(TaktHelp *self, const char *link)
{
    g_return_val_if_fail(TAKT_IS_HELP(self), FALSE);
    g_return_val_if_fail(link != NULL, FALSE);

    g_autofree char *page = g_strndup(link, strcspn(link, "#"));
    const char *mark = strchr(link, '#');
    int index = 0;
    while (self->names[index] && !g_str_equal(self->names[index], page))
        index++;
    if (self->names[index])
        gtk_list_box_select_row(self->contents,
                                gtk_list_box_get_row_at_index(self->contents, index));
    else if (*page)
        return FALSE;
    if (!mark)
        return TRUE;
    self->wanted = takt_markdown_find(adw_clamp_get_child(self->clamp), mark + 1);
    gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_to_wanted, NULL, NULL);
    return self->wanted != NULL;
}

/* The page is kept, since GTK is still using the label when this returns. */
static gboolean on_link(TaktHelp *self, const char *link, GtkLabel *label)
{
    g_object_set_data_full(G_OBJECT(self), "clicked-page",
                           g_object_ref(adw_clamp_get_child(self->clamp)), g_object_unref);
    return takt_help_follow(self, link);
}

static void on_row_selected(TaktHelp *self, GtkListBoxRow *row)
{
    if (!row)
        return;
    g_autoptr(GBytes) text = read_page(self->names[gtk_list_box_row_get_index(row)]);
    self->wanted = NULL;
    adw_clamp_set_child(self->clamp, takt_markdown_new(g_bytes_get_data(text, NULL), DOCS,
                                                       G_CALLBACK(on_link), self));
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

static void takt_help_finalize(GObject *object)
{
    g_strfreev(TAKT_HELP(object)->names);
    G_OBJECT_CLASS(takt_help_parent_class)->finalize(object);
}

static void takt_help_class_init(TaktHelpClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = takt_help_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "help.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktHelp, contents);
    gtk_widget_class_bind_template_child(widget_class, TaktHelp, scroller);
    gtk_widget_class_bind_template_child(widget_class, TaktHelp, clamp);
    gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void takt_help_init(TaktHelp *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->names = g_strsplit(TAKT_MANUAL, ":", -1);
    for (GStrv name = self->names; *name; name++) {
        /* Each page begins with "# Title". */
        g_autoptr(GBytes) page = read_page(*name);
        const char *heading = (const char *)g_bytes_get_data(page, NULL) + strlen("# ");
        g_autofree char *title = g_strndup(heading, strcspn(heading, "\n"));
        gtk_list_box_append(self->contents,
                            g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "ellipsize",
                                         PANGO_ELLIPSIZE_END, NULL));
    }
    gtk_list_box_select_row(self->contents, gtk_list_box_get_row_at_index(self->contents, 0));
}

static TaktHelp *find_help(GtkApplication *application)
{
    for (GList *link = gtk_application_get_windows(application); link; link = link->next)
        if (TAKT_IS_HELP(link->data))
            return link->data;
    return NULL;
}

TaktHelp *takt_help_present(GtkApplication *application)
{
    g_return_val_if_fail(GTK_IS_APPLICATION(application), NULL);

    TaktHelp *self = find_help(application);
    if (!self)
        self = g_object_new(TAKT_TYPE_HELP, "application", application, NULL);
    gtk_window_present(GTK_WINDOW(self));
    return self;
}

void takt_help_close(GtkApplication *application)
{
    g_return_if_fail(GTK_IS_APPLICATION(application));

    TaktHelp *self = find_help(application);
    if (self)
        gtk_window_destroy(GTK_WINDOW(self));
}
