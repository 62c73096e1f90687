/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/file-chooser.h"

/* GTK does not keep a native dialog alive, so this holds the one reference. */
typedef struct {
    GtkFileChooserNative *native;
    GtkWidget *parent;
    TaktFileChosen chosen;
    gpointer data;
} Choice;

static void end_choice(Choice *choice)
{
    g_signal_handlers_disconnect_by_data(choice->parent, choice);
    g_signal_handlers_disconnect_by_data(choice->native, choice);
    gtk_native_dialog_destroy(GTK_NATIVE_DIALOG(choice->native));
    g_object_unref(choice->native);
    g_free(choice);
}

static void on_response(GtkFileChooser *chooser, int response, Choice *choice)
{
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    TaktFileChosen chosen = choice->chosen;
    gpointer data = choice->data;
    end_choice(choice);
    chosen(file ? g_file_peek_path(file) : NULL, data);
}

static void add_filter(GtkFileChooser *chooser, const TaktFileFilter *wanted)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    g_auto(GStrv) patterns = g_strsplit(wanted->patterns, ";", -1);
    gtk_file_filter_set_name(filter, wanted->name);
    for (char **pattern = patterns; *pattern; pattern++)
        gtk_file_filter_add_pattern(filter, *pattern);
    gtk_file_chooser_add_filter(chooser, filter);
}

static void choose(GtkWidget *parent, GtkFileChooserAction action, const TaktFileRequest *request,
                   TaktFileChosen chosen, gpointer data)
{
    GtkFileChooserNative *native = gtk_file_chooser_native_new(
        request->title, GTK_WINDOW(gtk_widget_get_root(parent)), action, request->accept, NULL);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(native);
    for (const TaktFileFilter *filter = request->filters; filter && filter->name; filter++)
        add_filter(chooser, filter);
    if (request->folder) {
        g_autoptr(GFile) folder = g_file_new_for_path(request->folder);
        gtk_file_chooser_set_current_folder(chooser, folder, NULL);
    }
    if (request->name && action == GTK_FILE_CHOOSER_ACTION_SAVE)
        gtk_file_chooser_set_current_name(chooser, request->name);

    Choice *choice = g_new(Choice, 1);
    *choice = (Choice){.native = native, .parent = parent, .chosen = chosen, .data = data};
    g_signal_connect(native, "response", G_CALLBACK(on_response), choice);
    g_signal_connect_swapped(parent, "unrealize", G_CALLBACK(end_choice), choice);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(native), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(native));
}

void takt_file_chooser_open(GtkWidget *parent, const TaktFileRequest *request,
                            TaktFileChosen chosen, gpointer data)
{
    g_return_if_fail(GTK_IS_WIDGET(parent));
    g_return_if_fail(request != NULL);

    choose(parent, GTK_FILE_CHOOSER_ACTION_OPEN, request, chosen, data);
}

void takt_file_chooser_save(GtkWidget *parent, const TaktFileRequest *request,
                            TaktFileChosen chosen, gpointer data)
{
    g_return_if_fail(GTK_IS_WIDGET(parent));
    g_return_if_fail(request != NULL);

    choose(parent, GTK_FILE_CHOOSER_ACTION_SAVE, request, chosen, data);
}
