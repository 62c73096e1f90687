/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/evaluated/overrides.h"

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
