/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/gui/start-page.h"

#include "app/gui/examples.h"
#include "app/gui/kinds.h"
#include "app/gui/recent.h"
#include "app/gui/thumbnail.h"
#include "widgets/common/widget-utils.h"

#include <glib/gi18n.h>

#define MAX_RECENT 8
#define COLUMNS 4
#define CARD_WIDTH 240

struct _TaktStartPage {
    AdwBin parent_instance;
    GtkBox *sections;
};

G_DEFINE_FINAL_TYPE(TaktStartPage, takt_start_page, ADW_TYPE_BIN)

/* Adds a heading and an empty grid below it. */
static GtkFlowBox *add_section(GtkBox *page, const char *title)
{
    GtkWidget *heading =
        g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "margin-top", 12, NULL);
    gtk_widget_add_css_class(heading, "heading");
    gtk_box_append(page, heading);
    GtkWidget *grid =
        g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "homogeneous", TRUE,
                     "max-children-per-line", COLUMNS, "column-spacing", 12, "row-spacing", 12,
                     "halign", GTK_ALIGN_START, NULL);
    gtk_widget_add_css_class(grid, "takt-cards");
    gtk_box_append(page, grid);
    return GTK_FLOW_BOX(grid);
}

/* It asks for no width of its own, so that all cards are alike. */
static GtkWidget *card_label(const char *text, int lines)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "yalign", 0.0, "ellipsize",
                        PANGO_ELLIPSIZE_END, "max-width-chars", 1, "wrap", lines > 1, "lines",
                        lines, NULL);
}

/* `picture` may be NULL. */
static GtkActionable *add_card(GtkFlowBox *grid, GtkWidget *picture, const char *title,
                               const char *detail, int detail_lines)
{
    GtkBox *words = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                 3, "margin-start", 12, "margin-end", 12, "margin-top", 9,
                                 "margin-bottom", 12, NULL);
    GtkWidget *below = card_label(detail, detail_lines);
    gtk_widget_add_css_class(below, "caption");
    gtk_widget_add_css_class(below, "dim-label");
    gtk_box_append(words, card_label(title, 1));
    gtk_box_append(words, below);

    GtkBox *content = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    if (picture)
        gtk_box_append(content, picture);
    gtk_box_append(content, GTK_WIDGET(words));

    GtkWidget *card = g_object_new(GTK_TYPE_BUTTON, "child", content, "width-request", CARD_WIDTH,
                                   "tooltip-text", detail, NULL);
    gtk_widget_add_css_class(card, "card");
    gtk_accessible_update_property(GTK_ACCESSIBLE(card), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, detail, -1);
    gtk_flow_box_append(
        grid, g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", card, "focusable", FALSE, NULL));
    return GTK_ACTIONABLE(card);
}

static char *describe_folder(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    const char *home = g_get_home_dir();
    const char *rest = g_str_has_prefix(folder, home) ? folder + strlen(home) : NULL;
    g_autofree char *shortened =
        rest && (!*rest || *rest == '/') ? g_strconcat("~", rest, NULL) : NULL;
    return g_filename_display_name(shortened ? shortened : folder);
}

static void add_recent(GtkBox *page)
{
    g_autoptr(GPtrArray) paths = takt_recent_list(MAX_RECENT);
    GtkFlowBox *grid = paths->len ? add_section(page, _("Recent Files")) : NULL;
    for (guint i = 0; i < paths->len; i++) {
        g_autofree char *name = g_filename_display_basename(paths->pdata[i]);
        g_autofree char *folder = describe_folder(paths->pdata[i]);
        GtkActionable *card = add_card(grid, NULL, name, folder, 1);
        gtk_actionable_set_action_target_value(card, g_variant_new_bytestring(paths->pdata[i]));
        gtk_actionable_set_action_name(card, "win.open-path");
    }
}

static void add_examples(GtkBox *page, const GPtrArray *examples, const TaktKindInfo *info)
{
    GtkFlowBox *grid = NULL;
    for (guint i = 0; i < examples->len; i++) {
        const TaktExample *example = examples->pdata[i];
        if (takt_document_get_kind(example->document) != info->kind)
            continue;
        if (!grid)
            grid = add_section(page, _(info->examples));
        /* update-translations takes both texts from the examples' files. */
        const char *description = *example->description ? _(example->description) : "";
        GtkActionable *card = add_card(grid, takt_thumbnail_new(example->document),
                                       _(example->title), description, 3);
        gtk_actionable_set_action_target(card, "s", example->name);
        gtk_actionable_set_action_name(card, "win.open-example");
    }
}

static void takt_start_page_class_init(TaktStartPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "start-page.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktStartPage, sections);
}

static void takt_start_page_init(TaktStartPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    add_recent(self->sections);
    g_autoptr(GPtrArray) examples = takt_examples_list();
    for (const TaktKindInfo *info = takt_kinds; info->examples; info++)
        add_examples(self->sections, examples, info);
}

GtkWidget *takt_start_page_new(void)
{
    return g_object_new(TAKT_TYPE_START_PAGE, NULL);
}
