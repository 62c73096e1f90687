/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/program/program-view.h"

#include "widgets/common/parts.h"
#include "widgets/program/analysis.h"
#include "widgets/program/program-editor.h"
#include "widgets/program/stepper.h"

#include <glib/gi18n.h>

#define SIDE_WIDTH 380

GtkWidget *takt_program_view_new(TaktWorkspace *workspace)
{
    TaktDocument *document = takt_workspace_get_document(workspace);
    GtkWidget *editor = takt_program_editor_new(document);
    GtkStack *stack = g_object_new(GTK_TYPE_STACK, "vexpand", TRUE, NULL);
    gtk_stack_add_titled(stack, takt_analysis_new(workspace), "analysis", _("Analysis"));
    gtk_stack_add_titled(stack, takt_stepper_new(document, TAKT_PROGRAM_EDITOR(editor)), "steps",
                         _("Step Through"));

    GtkBox *bar = takt_view_bar();
    gtk_box_append(bar, g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", stack, "hexpand", TRUE,
                                     "margin-top", 6, "margin-bottom", 6, "margin-start", 4,
                                     "margin-end", 4, NULL));
    GtkBox *side = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                "width-request", SIDE_WIDTH, "hexpand", FALSE, NULL);
    gtk_box_append(side, GTK_WIDGET(bar));
    gtk_box_append(side, GTK_WIDGET(stack));
    return g_object_new(GTK_TYPE_PANED, "start-child", editor, "end-child", side,
                        "shrink-start-child", FALSE, "shrink-end-child", FALSE, "resize-end-child",
                        FALSE, NULL);
}

char *takt_program_starting_text(void)
{
    return g_strdup("# P workers do N jobs each, and share one disk.\n"
                    "param P = 4  # 1 to 32\n"
                    "param N = 100\n"
                    "resource disk = 1\n\n"
                    "process job =\n  delay(exponential(5));\n  use(disk, 1)\n\n"
                    "process main =\n  par (p = 1, P)\n    seq (i = 1, N) job\n");
}
