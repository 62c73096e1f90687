/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/dialogs/choices.h"

#include "widgets/common/input.h"

#include <glib/gi18n.h>

TaktField *takt_field_new_for(const TaktAttribute *attribute)
{
    g_return_val_if_fail(attribute != NULL, NULL);

    const char *help = attribute->help ? _(attribute->help) : NULL;
    return attribute->type == TAKT_VALUE_CHOICE || attribute->type == TAKT_VALUE_REFERENCE
               ? takt_field_new_choice(attribute->name, help)
               : takt_field_new_text(attribute->name, help);
}

void takt_choices_offer(TaktField *field, TaktDocument *document, const TaktAttribute *attribute)
{
    g_return_if_fail(TAKT_IS_FIELD(field));

    g_auto(GStrv) values = takt_input_choices(document, attribute);
    if (!values)
        return;
    g_autofree const char **labels = g_new0(const char *, g_strv_length(values) + 1);
    for (guint i = 0; values[i]; i++)
        labels[i] = takt_input_choice_label(attribute, values[i]);
    takt_field_set_choices(field, (const char *const *)values, labels);
}

char *takt_choices_follow(TaktField *field, TaktDocument *document, const TaktAttribute *attribute)
{
    g_return_val_if_fail(TAKT_IS_FIELD(field), NULL);

    g_auto(GStrv) values = takt_input_choices(document, attribute);
    const char *chosen = takt_field_get(field);
    if (!chosen || g_strv_contains((const char *const *)values, chosen))
        return g_strdup(chosen);
    /* With as many elements as before, it was renamed. */
    GtkDropDown *list = GTK_DROP_DOWN(takt_field_get_control(field));
    guint count = g_strv_length(values), position = gtk_drop_down_get_selected(list);
    return g_list_model_get_n_items(gtk_drop_down_get_model(list)) == count && position < count
               ? g_strdup(values[position])
               : NULL;
}
