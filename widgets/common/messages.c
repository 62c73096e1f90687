/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/messages.h"

char *takt_capitalize(const char *text)
{
    g_return_val_if_fail(text != NULL, NULL);

    if (!*text)
        return g_strdup("");
    GString *capitalized = g_string_new(g_utf8_next_char(text));
    g_string_prepend_unichar(capitalized, g_unichar_totitle(g_utf8_get_char(text)));
    return g_string_free(capitalized, FALSE);
}

char *takt_sentence_from(const char *message)
{
    g_return_val_if_fail(message != NULL, NULL);

    g_autofree char *valid = g_utf8_make_valid(message, -1);
    const char *end = valid;
    while (g_unichar_isalpha(g_utf8_get_char(end)))
        end = g_utf8_next_char(end);
    if (end == valid || *end != ' ')
        return g_steal_pointer(&valid);
    return takt_capitalize(valid);
}

char *takt_messages_join(const GPtrArray *messages, const char *prefix)
{
    g_return_val_if_fail(messages != NULL, NULL);
    g_return_val_if_fail(prefix != NULL, NULL);

    GString *text = g_string_new(NULL);
    for (guint i = 0; i < messages->len; i++)
        g_string_append_printf(text, "%s%s%s", i ? "\n" : "", prefix,
                               (const char *)messages->pdata[i]);
    return g_string_free(text, FALSE);
}
