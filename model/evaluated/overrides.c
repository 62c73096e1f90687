/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/evaluated/overrides.h"

#include "model/base/typed-number.h"
#include "model/document/attribute-check.h"

#include <glib/gi18n.h>

struct TaktOverrides {
    GPtrArray *names;
    GPtrArray *values;
};

TaktOverrides *takt_overrides_new(void)
{
    TaktOverrides *overrides = g_new(TaktOverrides, 1);
    overrides->names = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    overrides->values = g_ptr_array_new_with_free_func(g_free);
    return overrides;
}

TaktOverrides *takt_overrides_copy(const TaktOverrides *overrides)
{
    TaktOverrides *copy = takt_overrides_new();
    for (guint i = 0; overrides && i < overrides->names->len; i++)
        takt_overrides_set(copy, overrides->names->pdata[i], overrides->values->pdata[i]);
    return copy;
}

void takt_overrides_free(TaktOverrides *overrides)
{
    g_return_if_fail(overrides != NULL);

    g_ptr_array_unref(overrides->names);
    g_ptr_array_unref(overrides->values);
    g_free(overrides);
}

void takt_overrides_set(TaktOverrides *overrides, const char *name, const char *value)
{
    g_return_if_fail(overrides != NULL);
    g_return_if_fail(name != NULL);

    guint index;
    if (g_ptr_array_find_with_equal_func(overrides->names, name, g_str_equal, &index)) {
        g_free(overrides->values->pdata[index]);
        overrides->values->pdata[index] = g_strdup(value);
    } else {
        g_ptr_array_add(overrides->names, g_strdup(name));
        g_ptr_array_add(overrides->values, g_strdup(value));
    }
}

const char *takt_overrides_get(const TaktOverrides *overrides, const char *name)
{
    g_return_val_if_fail(name != NULL, NULL);

    guint index;
    if (overrides && g_ptr_array_find_with_equal_func(overrides->names, name, g_str_equal, &index))
        return overrides->values->pdata[index];
    return NULL;
}

const char *const *takt_overrides_names(const TaktOverrides *overrides)
{
    static const char *const none[] = {NULL};
    return overrides ? (const char *const *)overrides->names->pdata : none;
}

static gboolean names_whole_number(const char *name)
{
    const char *dot = strrchr(name, '.');
    for (guint type = 0; type < TAKT_N_ELEMENT_TYPES; type++) {
        const TaktAttribute *attribute = takt_schema_attribute(type, dot ? dot + 1 : name);
        gboolean reached = dot || type == TAKT_ELEMENT_ROOT || takt_schema_is_body(type);
        if (attribute && reached && takt_value_is_whole(attribute))
            return TRUE;
    }
    return FALSE;
}

gboolean takt_overrides_check_typed(const char *name, const char *value, char **warning,
                                    GError **error)
{
    g_return_val_if_fail(name != NULL && value != NULL && warning != NULL, FALSE);
    /* In "0.000,1.000", as a script prints it, the first point shows what the others are. */
    if (g_regex_match_simple("(^|[,:])0\\.\\d+([,:]|$)", value, G_REGEX_RAW, 0) &&
        !strchr(value, '('))
        return TRUE;
    /* “10.000” items are nearly always ten thousand. But a script may print 2 workers as 2.000. */
    gboolean whole = names_whole_number(name);
    if (g_str_equal(name, "items") || g_str_equal(name, "pipeline.items"))
        return takt_typed_check_mark(value, '.', TRUE, NULL, error);
    g_autoptr(GError) ambiguity = NULL;
    if ((whole || takt_locale_has_decimal_comma()) &&
        !takt_typed_check_mark(value, '.', FALSE, NULL, &ambiguity))
        *warning = g_strdup_printf(_("“%s” was read with a decimal point, but %s."), name,
                                   ambiguity->message);
    return TRUE;
}
