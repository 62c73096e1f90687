/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/common/sentence.h"

char *takt_sentence_from(const char *message)
{
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    const char *end = valid;
    while (g_unichar_isalpha(g_utf8_get_char(end)))
        end = g_utf8_next_char(end);
    if (end == valid || *end != ' ')
        return g_steal_pointer(&valid);
    GString *sentence = g_string_new(g_utf8_next_char(valid));
    g_string_prepend_unichar(sentence, g_unichar_totitle(g_utf8_get_char(valid)));
    return g_string_free(sentence, FALSE);
}
