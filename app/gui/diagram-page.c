/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/gui/diagram-page.h"

#include "widgets/advice/bottleneck-bar.h"
#include "widgets/canvas/editor.h"
#include "widgets/timeline/replay-bar.h"

struct _TaktDiagramPage {
    GtkBox parent_instance;
};

G_DEFINE_FINAL_TYPE(TaktDiagramPage, takt_diagram_page, GTK_TYPE_BOX)

static void takt_diagram_page_class_init(TaktDiagramPageClass *class)
{
}

static void takt_diagram_page_init(TaktDiagramPage *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
}

GtkWidget *takt_diagram_page_new(TaktWorkspace *workspace)
{
    g_return_val_if_fail(TAKT_IS_WORKSPACE(workspace), NULL);

    TaktDiagramPage *self = g_object_new(TAKT_TYPE_DIAGRAM_PAGE, NULL);
    GtkWidget *editor = takt_editor_new(workspace);
    gtk_widget_set_vexpand(editor, TRUE);
    gtk_box_append(GTK_BOX(self), editor);
    gtk_box_append(GTK_BOX(self), takt_replay_bar_new(workspace));
    gtk_box_append(GTK_BOX(self), takt_bottleneck_bar_new(workspace));
    return GTK_WIDGET(self);
}
