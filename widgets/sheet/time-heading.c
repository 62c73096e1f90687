/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sheet/time-heading.h"

#include <glib/gi18n.h>

/* A shorter word may be no unit, as in “Min. time”, unless it stands beside a “per”. */
#define SHORTEST_SURE_UNIT 4

static gboolean is_per(const char *word)
{
    static const char *const words[] = {"/", "per", "pro", "je", NULL};
    return word && g_strv_contains(words, word);
}

static GStrv split_words(const char *folded)
{
    g_autoptr(GString) text = g_string_new(folded);
    g_string_replace(text, "/", " / ", 0);
    g_auto(GStrv) pieces = g_strsplit_set(text->str, " ()[],._-", -1);
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    for (char **piece = pieces; *piece; piece++)
        if (**piece)
            g_strv_builder_add(words, *piece);
    return g_strv_builder_end(words);
}

TaktTimeHeading takt_time_heading_read(const char *heading)
{
    static const char *const rates[] = {"rate", "throughput", "speed", "durchsatz", NULL};
    static const char *const times[] = {"duration", "cycle", "takt", "dauer", NULL};
    TaktTimeHeading read = {0};
    g_return_val_if_fail(heading != NULL, read);

    g_autofree char *folded = g_utf8_casefold(heading, -1);
    g_autofree char *own = g_utf8_casefold(_("Time"), -1);
    g_auto(GStrv) words = split_words(folded);
    read.unit = takt_time_unit_in_heading(heading);
    for (guint i = 0; words[i]; i++) {
        const TaktTimeUnit *unit = takt_time_unit_find(words[i]);
        if (g_strv_contains(rates, words[i]) || (unit && i > 0 && is_per(words[i - 1])))
            read.is_rate = TRUE;
        else if (unit && !read.unit &&
                 (strlen(words[i]) >= SHORTEST_SURE_UNIT || is_per(words[i + 1])))
            read.unit = unit;
        read.speaks_of_time |= g_strv_contains(times, words[i]);
    }
    read.speaks_of_time |= read.unit || strstr(folded, "time") || strstr(folded, own);
    return read;
}
