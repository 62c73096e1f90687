/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The context menu's submenus for the rules of a station or link, where they have a meaning. */
#include "widgets/canvas/canvas-private.h"

#include "model/document/choice-label.h"
#include "model/edit/edit.h"
#include "model/edit/relevance.h"

#include <glib/gi18n.h>

static const struct {
    const char *attribute; /* also the name of its action */
    const char *label;
} menus[] = {
    {"order", N_("Items May _Overtake")},
    {"inputs", N_("Inco_ming Links")},
    {"outputs", N_("_Send To")},
    {"when-full", N_("_When Full")},
};

static void choose(GSimpleAction *action, GVariant *value, TaktCanvas *self)
{
    const char *attribute = g_action_get_name(G_ACTION(action));
    TaktElement *element = takt_canvas_selected(self);
    g_autoptr(GError) error = NULL;
    if (element && takt_schema_attribute(element->type, attribute) &&
        !takt_edit_set(self->document, element, attribute, g_variant_get_string(value, NULL),
                       &error))
        takt_canvas_show_error(self, error);
}

static GMenuModel *new_submenu(TaktCanvas *self, const TaktElement *element,
                               const TaktAttribute *attribute)
{
    const char *value = takt_element_peek(element, attribute->name);
    g_autoptr(GSimpleAction) action = g_simple_action_new_stateful(
        attribute->name, G_VARIANT_TYPE_STRING,
        g_variant_new_string(
            value ? value : takt_element_fallback(self->document, element, attribute->name)));
    g_signal_connect(action, "activate", G_CALLBACK(choose), self);
    g_action_map_add_action(G_ACTION_MAP(self->actions), G_ACTION(action));

    GMenu *menu = g_menu_new();
    for (const char *const *choice = attribute->choices; *choice; choice++) {
        g_autofree char *detailed = g_strdup_printf("canvas.%s::%s", attribute->name, *choice);
        g_menu_append(menu, takt_choice_label(attribute, *choice), detailed);
    }
    return G_MENU_MODEL(menu);
}

GMenuModel *takt_canvas_new_choice_menus(TaktCanvas *self)
{
    GMenu *section = g_menu_new();
    const TaktElement *element = takt_canvas_selected(self);
    g_auto(TaktRelevance) relevance = {self->document};
    for (guint i = 0; element && i < G_N_ELEMENTS(menus); i++) {
        const TaktAttribute *attribute = takt_schema_attribute(element->type, menus[i].attribute);
        if (!attribute || !takt_relevance_offers(&relevance, element, attribute->name))
            continue;
        g_autoptr(GMenuModel) submenu = new_submenu(self, element, attribute);
        g_menu_append_submenu(section, _(menus[i].label), submenu);
    }
    return G_MENU_MODEL(section);
}
