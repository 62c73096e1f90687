/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/gui/preferences.h"

#define GROUP "window"

static char *file_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "takt", "preferences.ini", NULL);
}

static GKeyFile *read_keys(void)
{
    g_autofree char *path = file_path();
    GKeyFile *keys = g_key_file_new();
    g_key_file_load_from_file(keys, path, G_KEY_FILE_KEEP_COMMENTS, NULL);
    return keys;
}

char *takt_preferences_get(const char *key, const char *fallback)
{
    g_return_val_if_fail(key != NULL, NULL);

    g_autoptr(GKeyFile) keys = read_keys();
    char *value = g_key_file_get_string(keys, GROUP, key, NULL);
    return value ? value : g_strdup(fallback);
}

void takt_preferences_set(const char *key, const char *value)
{
    g_return_if_fail(key != NULL);
    g_return_if_fail(value != NULL);

    g_autoptr(GKeyFile) keys = read_keys();
    g_autofree char *old = g_key_file_get_string(keys, GROUP, key, NULL);
    if (g_strcmp0(old, value) == 0)
        return;
    g_autofree char *path = file_path();
    g_autofree char *folder = g_path_get_dirname(path);
    g_key_file_set_string(keys, GROUP, key, value);
    g_mkdir_with_parents(folder, 0700);
    g_key_file_save_to_file(keys, path, NULL);
}

int takt_preferences_get_number(const char *key, int fallback)
{
    g_return_val_if_fail(key != NULL, 0);

    g_autofree char *text = takt_preferences_get(key, "");
    gint64 value = 0;
    return g_ascii_string_to_signed(text, 10, 0, G_MAXINT16, &value, NULL) ? (int)value : fallback;
}

void takt_preferences_set_number(const char *key, int value)
{
    g_return_if_fail(key != NULL);

    g_autofree char *text = g_strdup_printf("%d", value);
    takt_preferences_set(key, text);
}
