/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/time-unit.h"

#define MAX_SPELLING_LENGTH 16

static const TaktTimeUnit units[] = {
    {"ps", 1e-3, " ps picosecond picoseconds "},
    {"ns", 1, " ns nsec nanos nanosecond nanoseconds "},
    /* The micro sign, the Greek letter, and the sign as Windows code pages have it. */
    {"µs", 1e3, " µs μs \xb5s us usec µsec micros microsecond microseconds "},
    {"ms", 1e6, " ms msec msecs millis millisecond milliseconds "},
    {"s", 1e9, " s sec secs second seconds sek "},
    {"min", 60e9, " m min mins minute minutes "},
    {"h", 3600e9, " h hr hrs hour hours "},
    {"d", 86400e9, " d day days "},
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

const TaktTimeUnit *takt_time_unit_in_heading(const char *heading)
{
    g_autofree char *text = g_strdup(heading);
    gsize end = strlen(text);
    gboolean bracketed = end > 0 && strchr(")]", text[end - 1]);
    if (bracketed)
        text[--end] = '\0';
    gsize start = end;
    while (start > 0 && !strchr("([ _", text[start - 1]))
        start--;
    const char *word = text + start;
    /* “length (m)” is in metres, “time_min” may be a minimum, and “stage_d” is the fourth. */
    g_autofree char *padded = g_strconcat(" ", word, " ", NULL);
    g_autofree char *lower = g_ascii_strdown(padded, -1);
    return strstr(bracketed ? " m " : " m min d h day hour minute second ", lower)
               ? NULL
               : takt_time_unit_find(word);
}

double takt_time_unit_convert(double value, const TaktTimeUnit *from, const TaktTimeUnit *to)
{
    if (!from || !to || from == to)
        return value;
    return from > to ? value * (from->nanoseconds / to->nanoseconds)
                     : value / (to->nanoseconds / from->nanoseconds);
}
