/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/words.h"

#define MAX_WORD_LENGTH 60

static gboolean is_sign(gunichar character)
{
    return character == '#' || character == '%';
}

/* At a digit, and at a capital as in “jobId” and “CPUTime”. */
static gboolean starts_word(gunichar before, gunichar character, gunichar after)
{
    if (!g_unichar_isalnum(before) || is_sign(character) ||
        g_unichar_isdigit(before) != g_unichar_isdigit(character))
        return TRUE;
    return g_unichar_isupper(character) && (g_unichar_islower(before) || g_unichar_islower(after));
}

char *takt_words_of(const char *heading)
{
    g_return_val_if_fail(heading != NULL, NULL);

    g_autofree char *text = g_utf8_make_valid(heading, -1);
    GString *words = g_string_new(NULL);
    gunichar before = ' ';
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (g_unichar_isalnum(character) || is_sign(character)) {
            if (starts_word(before, character, g_utf8_get_char(g_utf8_next_char(at))))
                g_string_append_c(words, ' ');
            g_string_append_unichar(words, g_unichar_tolower(character));
        }
        before = character;
    }
    return g_string_free(g_string_append_c(words, ' '), FALSE);
}

/* `word` starts at the space before it. */
static gboolean is_listed(const char *word, const char *list)
{
    char padded[MAX_WORD_LENGTH + 3];
    gsize length = strcspn(word + 1, " ") + 2;
    if (length >= sizeof padded)
        return FALSE;
    g_strlcpy(padded, word, length + 1);
    for (const char *star = strchr(list, '*'); star; star = strchr(star + 1, '*')) {
        gsize ending = strcspn(star, " ");
        if (ending < length && strncmp(padded + length - ending, star + 1, ending) == 0)
            return TRUE;
    }
    return strstr(list, padded) != NULL;
}

gboolean takt_words_have(const char *words, const char *list)
{
    g_return_val_if_fail(words != NULL && list != NULL, FALSE);

    for (; words[1]; words = strchr(words + 1, ' '))
        if (is_listed(words, list))
            return TRUE;
    return FALSE;
}

gboolean takt_words_start_with(const char *words, const char *list)
{
    g_return_val_if_fail(words != NULL && list != NULL, FALSE);

    return words[1] && is_listed(words, list);
}

gboolean takt_words_end_in(const char *words, const char *list)
{
    g_return_val_if_fail(words != NULL && list != NULL, FALSE);

    return words[1] && is_listed(g_strrstr_len(words, (gssize)strlen(words) - 1, " "), list);
}

gboolean takt_words_are_all(const char *words, const char *list)
{
    g_return_val_if_fail(words != NULL && list != NULL, FALSE);

    for (const char *word = words; word[1]; word = strchr(word + 1, ' '))
        if (!is_listed(word, list))
            return FALSE;
    return words[1] != '\0';
}
