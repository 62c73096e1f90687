/* SPDX-License-Identifier: GPL-3.0-or-later */
/* MD4C reports blocks and spans as it meets them; text gathers as Pango markup until a block ends.
 */
#include "widgets/help/markdown.h"

#include <md4c.h>

#define INDENT 18
#define PICTURE_WIDTH 720

typedef struct {
    const char *folder;
    GCallback on_link;
    gpointer data;
    GtkBox *page;
    GString *markup;
    guint list_depth;
    guint number; /* of the next item of a numbered list; 0 in any other */
    char *bullet; /* of the item whose first paragraph is being read */
    GtkGrid *table;
    int row;
    int column;
} Builder;

static GtkWidget *take_label(Builder *self, const char *css_class)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0,
                     "yalign", 0.0, "selectable", TRUE, "can-focus", FALSE, NULL);
    gtk_label_set_markup(GTK_LABEL(label), g_strchomp(self->markup->str));
    g_string_truncate(self->markup, 0);
    if (css_class)
        gtk_widget_add_css_class(label, css_class);
    g_signal_connect_swapped(label, "activate-link", self->on_link, self->data);
    return label;
}

static void append(Builder *self, GtkWidget *widget)
{
    gtk_widget_set_margin_start(widget, INDENT * ((int)self->list_depth - (self->bullet != NULL)));
    gtk_box_append(self->page, widget);
}

static void end_paragraph(Builder *self)
{
    if (self->markup->len == 0)
        return;
    GtkWidget *widget = take_label(self, NULL);
    if (self->bullet) {
        GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
        gtk_box_append(GTK_BOX(row),
                       g_object_new(GTK_TYPE_LABEL, "label", self->bullet, "width-request", INDENT,
                                    "xalign", 0.0, "yalign", 0.0, NULL));
        gtk_box_append(GTK_BOX(row), widget);
        widget = row;
    }
    append(self, widget);
    g_clear_pointer(&self->bullet, g_free);
}

/* As code forges make them: lower case, hyphens for spaces, and no other marks. */
static char *anchor_of(const char *heading)
{
    GString *anchor = g_string_new(NULL);
    for (; *heading; heading = g_utf8_next_char(heading)) {
        gunichar character = g_utf8_get_char(heading);
        if (g_unichar_isalnum(character) || character == '-' || character == '_' ||
            character == ' ')
            g_string_append_unichar(anchor, character == ' ' ? '-' : g_unichar_tolower(character));
    }
    return g_string_free(anchor, FALSE);
}

static void end_heading(Builder *self, guint level)
{
    GtkWidget *label = take_label(self, level == 1   ? "title-1"
                                        : level == 2 ? "title-3"
                                                     : "heading");
    g_object_set_data_full(G_OBJECT(label), "anchor",
                           anchor_of(gtk_label_get_text(GTK_LABEL(label))), g_free);
    gtk_widget_set_margin_top(label, level == 1 ? 0 : 12);
    append(self, label);
}

static void end_code(Builder *self)
{
    GtkWidget *label = take_label(self, "monospace");
    g_object_set(label, "wrap", FALSE, "margin-start", 10, "margin-end", 10, "margin-top", 10,
                 "margin-bottom", 10, NULL);
    GtkWidget *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", label,
                                       "vscrollbar-policy", GTK_POLICY_NEVER, NULL);
    gtk_widget_add_css_class(scroller, "card");
    append(self, scroller);
}

static void end_cell(Builder *self, gboolean heads)
{
    /* Short cells keep to one line, and long ones share the room that is left. */
    GtkLabel *label = GTK_LABEL(take_label(self, heads ? "heading" : NULL));
    glong length = g_utf8_strlen(gtk_label_get_text(label), -1);
    gtk_label_set_width_chars(label, (int)MIN(length, 10));
    gtk_label_set_max_width_chars(label, 60);
    gtk_grid_attach(self->table, GTK_WIDGET(label), self->column++, self->row, 1, 1);
}

static void end_row(Builder *self)
{
    gtk_grid_attach(self->table, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), 0, self->row + 1,
                    self->column, 1);
    self->row += 2;
    self->column = 0;
}

static int enter_block(MD_BLOCKTYPE type, void *detail, void *data)
{
    Builder *self = data;
    end_paragraph(self);
    if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) {
        self->list_depth++;
        self->number = type == MD_BLOCK_OL ? ((MD_BLOCK_OL_DETAIL *)detail)->start : 0;
    } else if (type == MD_BLOCK_LI) {
        g_free(self->bullet);
        self->bullet = self->number ? g_strdup_printf("%u. ", self->number++) : g_strdup("•");
    } else if (type == MD_BLOCK_TABLE) {
        self->table = g_object_new(GTK_TYPE_GRID, "column-spacing", 16, "row-spacing", 4, NULL);
        self->row = 0;
        append(self, GTK_WIDGET(self->table));
    }
    return 0;
}

static int leave_block(MD_BLOCKTYPE type, void *detail, void *data)
{
    Builder *self = data;
    if (type == MD_BLOCK_H)
        end_heading(self, ((MD_BLOCK_H_DETAIL *)detail)->level);
    else if (type == MD_BLOCK_CODE)
        end_code(self);
    else if (type == MD_BLOCK_TH || type == MD_BLOCK_TD)
        end_cell(self, type == MD_BLOCK_TH);
    else if (type == MD_BLOCK_TR)
        end_row(self);
    else
        end_paragraph(self);
    self->list_depth -= type == MD_BLOCK_UL || type == MD_BLOCK_OL;
    return 0;
}

static const char *tag_of(MD_SPANTYPE type)
{
    return type == MD_SPAN_EM ? "i" : type == MD_SPAN_STRONG ? "b" : type == MD_SPAN_A ? "a" : "tt";
}

static int enter_span(MD_SPANTYPE type, void *detail, void *data)
{
    Builder *self = data;
    if (type == MD_SPAN_IMG) {
        end_paragraph(self);
    } else if (type == MD_SPAN_A) {
        const MD_ATTRIBUTE *target = &((MD_SPAN_A_DETAIL *)detail)->href;
        g_autofree char *escaped = g_markup_escape_text(target->text, target->size);
        g_string_append_printf(self->markup, "<a href=\"%s\">", escaped);
    } else {
        g_string_append_printf(self->markup, "<%s>", tag_of(type));
    }
    return 0;
}

static void end_picture(Builder *self, const MD_ATTRIBUTE *source)
{
    g_autofree char *path =
        g_strdup_printf("%s/%.*s", self->folder, (int)source->size, source->text);
    GtkPicture *picture = GTK_PICTURE(gtk_picture_new_for_resource(path));
    GdkPaintable *paintable = gtk_picture_get_paintable(picture);
    gtk_picture_set_alternative_text(picture, self->markup->str);
    g_string_truncate(self->markup, 0);
    /* In a scrolled column a picture gets only the height that it insists on. */
    if (paintable && gdk_paintable_get_intrinsic_width(paintable) > 0) {
        int width = gdk_paintable_get_intrinsic_width(paintable);
        gtk_widget_set_size_request(GTK_WIDGET(picture), -1,
                                    gdk_paintable_get_intrinsic_height(paintable) *
                                        MIN(width, PICTURE_WIDTH) / width);
    }
    append(self, GTK_WIDGET(picture));
}

static int leave_span(MD_SPANTYPE type, void *detail, void *data)
{
    Builder *self = data;
    if (type == MD_SPAN_IMG)
        end_picture(self, &((MD_SPAN_IMG_DETAIL *)detail)->src);
    else
        g_string_append_printf(self->markup, "</%s>", tag_of(type));
    return 0;
}

static int add_text(MD_TEXTTYPE type, const MD_CHAR *text, MD_SIZE size, void *data)
{
    Builder *self = data;
    g_autofree char *escaped =
        type == MD_TEXT_SOFTBR ? g_strdup(" ") : g_markup_escape_text(text, size);
    g_string_append(self->markup, escaped);
    return 0;
}

GtkWidget *takt_markdown_new(const char *text, const char *folder, GCallback on_link, gpointer data)
{
    g_return_val_if_fail(text != NULL, NULL);
    g_return_val_if_fail(folder != NULL, NULL);

    static const MD_PARSER parser = {
        0,       MD_FLAG_TABLES | MD_FLAG_NOHTML, enter_block, leave_block, enter_span, leave_span,
        add_text};
    g_autoptr(GString) markup = g_string_new(NULL);
    Builder builder = {.folder = folder,
                       .on_link = on_link,
                       .data = data,
                       .page = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 10)),
                       .markup = markup};
    md_parse(text, strlen(text), &parser, &builder);
    g_free(builder.bullet);
    return GTK_WIDGET(builder.page);
}

GtkWidget *takt_markdown_find(GtkWidget *page, const char *anchor)
{
    g_return_val_if_fail(GTK_IS_WIDGET(page), NULL);

    GtkWidget *child = gtk_widget_get_first_child(page);
    while (child && g_strcmp0(g_object_get_data(G_OBJECT(child), "anchor"), anchor) != 0)
        child = gtk_widget_get_next_sibling(child);
    return child;
}
