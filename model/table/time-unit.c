/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/time-unit.h"

#define MAX_SPELLING_LENGTH 16

static const TaktTimeUnit units[] = {
    {"ps", 1e-3, " ps picosecond picoseconds "},
    {"ns", 1, " ns nsec nanos nanosecond nanoseconds "},
    /* The micro sign, the Greek letter, and the sign as Windows code pages have it. */
    {"µs", 1e3, " µs μs \xb5s us usec µsec micros microsecond microseconds "},
    {"ms", 1e6, " ms msec msecs millis millisecond milliseconds millisekunden "},
    {"s", 1e9, " s sec secs second seconds sek sekunde sekunden "},
    {"min", 60e9, " m min mins minute minutes minuten "},
    {"h", 3600e9, " h hr hrs hour hours stunde stunden "},
    {"d", 86400e9, " d day days tage "},
    {NULL},
};

const TaktTimeUnit *takt_time_units(void)
{
    return units;
}

const TaktTimeUnit *takt_time_unit_find(const char *name)
{
    gsize length = name ? strlen(name) : 0;
    if (length == 0 || length > MAX_SPELLING_LENGTH || strchr(name, ' '))
        return NULL;
    char word[MAX_SPELLING_LENGTH + 3] = " ";
    for (gsize i = 0; i < length; i++)
        word[i + 1] = g_ascii_tolower(name[i]);
    word[length + 1] = ' ';
    for (const TaktTimeUnit *unit = units; unit->symbol; unit++)
        if (strstr(unit->spellings, word))
            return unit;
    return NULL;
}

static const TaktTimeUnit *find_except(const char *word, const char *others)
{
    g_autofree char *padded = g_strconcat(" ", word, " ", NULL);
    g_autofree char *lower = g_ascii_strdown(padded, -1);
    return strstr(others, lower) ? NULL : takt_time_unit_find(word);
}

const TaktTimeUnit *takt_time_unit_in_heading(const char *heading)
{
    /* “length (m)” is in metres, “time_min” may be a minimum, and “stage_d” is the fourth. */
    static const struct {
        const char *pattern;
        const char *others;
    } forms[] = {
        {"(?<!per )(?<![^(\\[ _])([^(\\[ _.]+)\\.?[)\\]]$", " m "},
        {"(?:^| |(?=.(?!s\\))))[(\\[](?:in )?([^()\\[\\] ./]+)\\.?(?:[)\\]]| ?/| per | pro )",
         " m d "},
        {"(?:^|[ _])in[ _]([^ _.]+)\\.?$", " m d "},
        {"(?:^t|[Tt]ime|[Dd]uration|[Zz]eit|[Dd]auer) ?[/,] ?([^ .]+)\\.?$", " m d "},
        {"(?<!per[ _])(?<![^ _])([^ _.]+)\\.?$",
         " m min d h day hour minute second stunde sekunde "},
        {"(?:, |(?<!per)-)([a-z]{2,})\\.?$", " day hour minute second us ps "},
        {"(?<!Per)(?<=[a-z])([A-Z][a-z]+)$", " min day hour minute second ps "},
        {"^([Mm]s)[A-Z][a-z]", ""},
    };
    static GRegex *compiled[G_N_ELEMENTS(forms)];
    static gsize ready;
    if (g_once_init_enter(&ready)) {
        for (guint i = 0; i < G_N_ELEMENTS(forms); i++)
            compiled[i] = g_regex_new(forms[i].pattern, G_REGEX_RAW, 0, NULL);
        g_once_init_leave(&ready, 1);
    }
    /* German hours. Without the capital and the point it is “standard”. */
    gboolean hours = strstr(heading, "[Std.]") || strstr(heading, "(Std.)") ||
                     g_str_has_suffix(heading, " in Std.");
    const TaktTimeUnit *unit = hours ? takt_time_unit_find("h") : NULL;
    for (guint i = 0; !unit && i < G_N_ELEMENTS(forms); i++) {
        g_autoptr(GMatchInfo) match = NULL;
        g_autofree char *word =
            g_regex_match(compiled[i], heading, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
        unit = word ? find_except(word, forms[i].others) : NULL;
    }
    return unit;
}

char *takt_time_unit_strip(const char *heading)
{
    g_return_val_if_fail(heading != NULL, NULL);

    const char *bracket = heading + strlen(heading);
    while (bracket > heading && *bracket != '(' && *bracket != '[')
        bracket--;
    gboolean cut = bracket > heading && strchr(")]", heading[strlen(heading) - 1]) &&
                   takt_time_unit_in_heading(bracket);
    return g_strchomp(g_strndup(heading, cut ? (gsize)(bracket - heading) : strlen(heading)));
}

const TaktTimeUnit *takt_time_unit_of_clock(const char *heading, const TaktTimeUnit *unit)
{
    g_return_val_if_fail(heading != NULL, NULL);

    g_autofree char *lower = g_ascii_strdown(heading, -1);
    const TaktTimeUnit *second = takt_time_unit_find("s"), *minute = second + 1, *hour = second + 2;
    gboolean hours = strstr(lower, "h:m") != NULL;
    gboolean seconds = strstr(lower, "m:s") || strstr(lower, "min:s");
    if (hours || seconds)
        return hours && seconds ? NULL : hours ? minute : second;
    return unit == hour ? minute : unit == minute || unit == second ? second : NULL;
}

double takt_time_unit_convert(double value, const TaktTimeUnit *from, const TaktTimeUnit *to)
{
    if (!from || !to || from == to)
        return value;
    return from > to ? value * (from->nanoseconds / to->nanoseconds)
                     : value / (to->nanoseconds / from->nanoseconds);
}
