/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/card.h"

#include "widgets/common/widget-utils.h"

struct _TaktCard {
    GtkBox parent_instance;
    GtkBox *header;
    GtkLabel *heading;
    GtkBox *content;
};

static void takt_card_buildable_init(GtkBuildableIface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE(TaktCard, takt_card, GTK_TYPE_BOX,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_BUILDABLE, takt_card_buildable_init))

static GtkBuildableIface *parent_buildable;

static void takt_card_add_child(GtkBuildable *buildable, GtkBuilder *builder, GObject *child,
                                const char *type)
{
    TaktCard *self = TAKT_CARD(buildable);
    /* The card's own template is built before `content` is bound. */
    if (!self->content || !GTK_IS_WIDGET(child))
        parent_buildable->add_child(buildable, builder, child, type);
    else if (g_strcmp0(type, "tool") == 0)
        gtk_box_append(self->header, GTK_WIDGET(child));
    else
        gtk_box_append(self->content, GTK_WIDGET(child));
}

static void takt_card_buildable_init(GtkBuildableIface *iface)
{
    parent_buildable = g_type_interface_peek_parent(iface);
    iface->add_child = takt_card_add_child;
}

static void takt_card_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    gtk_label_set_text(TAKT_CARD(object)->heading, g_value_get_string(value));
}

static void takt_card_class_init(TaktCardClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->set_property = takt_card_set_property;
    g_object_class_install_property(G_OBJECT_CLASS(class), 1,
                                    g_param_spec_string("heading", NULL, NULL, NULL,
                                                        G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));

    gtk_widget_class_set_template_from_resource(widget_class, TAKT_UI "card.ui");
    gtk_widget_class_bind_template_child(widget_class, TaktCard, header);
    gtk_widget_class_bind_template_child(widget_class, TaktCard, heading);
    gtk_widget_class_bind_template_child(widget_class, TaktCard, content);
}

static void takt_card_init(TaktCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

TaktCard *takt_card_new(const char *heading)
{
    g_return_val_if_fail(heading != NULL, NULL);

    return g_object_new(TAKT_TYPE_CARD, "heading", heading, NULL);
}

GtkBox *takt_card_get_content(TaktCard *self)
{
    g_return_val_if_fail(TAKT_IS_CARD(self), NULL);

    return self->content;
}
