/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Timestamps as logs and spreadsheets write them. */
#include "model/table/reading.h"

#include <math.h>

#define DAY 86400

static gboolean take(const char **at, const char *characters)
{
    gboolean found = **at && strchr(characters, **at);
    *at += found;
    return found;
}

/* Of one to `most` digits; -1 if there are none. */
static int take_number(const char **at, int most)
{
    int number = -1;
    for (; most > 0 && g_ascii_isdigit(**at); most--)
        number = 10 * MAX(number, 0) + *(*at)++ - '0';
    return number;
}

static int take_month_name(const char **at)
{
    static const char names[] = "janfebmaraprmayjunjulaugsepoctnovdec";
    for (int month = 0; month < 12; month++) {
        if (g_ascii_strncasecmp(*at, names + 3 * month, 3) == 0) {
            while (g_ascii_isalpha(**at))
                (*at)++;
            return month + 1;
        }
    }
    return -1;
}

/* 0 for a date that does not exist. */
static gint64 day_number(int year, int month, int day)
{
    if (year < 1 || month < 1 || day < 1 || day > 31 || !g_date_valid_dmy(day, month, year))
        return 0;
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_dmy(&date, day, month, year);
    return g_date_get_julian(&date);
}

static void skip_weekday(const char **at)
{
    static const char names[] = "montuewedthufrisatsun";
    for (const char *name = names; *name && g_ascii_isalpha(**at); name += 3) {
        if (g_ascii_strncasecmp(*at, name, 3) == 0) {
            while (g_ascii_isalpha(**at))
                (*at)++;
            *at += strspn(*at, ", ");
            return;
        }
    }
}

/* “Mar 2, 2026”; or “Mar 2 08:00:00 2026”, as C's ctime() and `date` write it. Then `end` is moved
 * to before the year. */
static gint64 take_month_first(const char **at, const char **end)
{
    int month = take_month_name(at);
    *at += strspn(*at, ". ");
    int day = take_number(at, 2);
    const char *next = *at + strspn(*at, ", ");
    if (month < 0 || next == *at)
        return 0;
    if (strspn(next, "0123456789") == 4) {
        *at = next;
        return day_number(take_number(at, 4), month, day);
    }
    const char *year = strrchr(*at, ' ');
    if (!year || year == *at || strlen(year) != 5 || strspn(year + 1, "0123456789") != 4)
        return 0;
    *end = year++;
    return day_number(take_number(&year, 4), month, day);
}

static gboolean take_date(const char **at, const char **end, gint64 days[2])
{
    skip_weekday(at);
    if (g_ascii_isalpha(**at))
        return (days[0] = days[1] = take_month_first(at, end)) > 0;
    if (strspn(*at, "0123456789") == 8 && (*at)[8]) {
        int year = take_number(at, 4), month = take_number(at, 2);
        return (days[0] = days[1] = day_number(year, month, take_number(at, 2))) > 0;
    }
    const char *start = *at;
    int first = take_number(at, 4);
    gboolean year_first = *at - start == 4;
    char separator = **at;
    if (first < 0 || !take(at, "-/. "))
        return FALSE;
    int named = take_month_name(at), second = named > 0 ? named : take_number(at, 2);
    if ((separator == ' ' && named < 0) || !take(at, (char[]){separator, 0}))
        return FALSE;
    int third = take_number(at, year_first ? 2 : 4);
    int year = third >= 0 && third < 100 ? 2000 + third : third;
    days[1] = year_first ? day_number(first, second, third) : day_number(year, second, first);
    gboolean certain = year_first || named > 0 || separator == '.';
    days[0] = certain ? days[1] : day_number(year, first, second);
    return days[0] || days[1];
}

/* Seconds ahead of UTC. */
static gboolean take_zone(const char **at, int *offset)
{
    take(at, " ");
    if (g_str_has_prefix(*at, "UTC") || g_str_has_prefix(*at, "GMT"))
        *at += 3;
    int sign = **at == '-' ? -1 : 1;
    *offset = 0;
    if (take(at, "Zz") || !take(at, "+-"))
        return TRUE;
    int hours = take_number(at, 2);
    take(at, ":");
    int minutes = take_number(at, 2);
    *offset = sign * 60 * (60 * hours + MAX(minutes, 0));
    return hours >= 0 && hours < 24 && minutes < 60;
}

static gboolean take_time(const char **at, TaktTimestamp *time)
{
    gboolean compact = strspn(*at, "0123456789") == 6;
    int hour = take_number(at, 2);
    /* File names have 08-05-46, and Oracle has 08.05.46. */
    gboolean other =
        **at && strchr("-.", **at) && strspn(*at + 1, "0123456789") == 2 && (*at)[3] == **at;
    const char mark[] = {other ? **at : ':', '\0'};
    int minute = compact || take(at, mark) ? take_number(at, 2) : -1;
    int second = compact || take(at, mark) ? take_number(at, 2) : 0, offset;
    if (take(at, ".,")) {
        double fraction = 0, scale = 1;
        for (; g_ascii_isdigit(**at); (*at)++) {
            if (scale < 1e15) {
                fraction = 10 * fraction + (**at - '0');
                scale *= 10;
            }
        }
        time->rest = fraction / scale;
    }
    take(at, " ");
    gboolean afternoon = g_ascii_strncasecmp(*at, "pm", 2) == 0;
    if (hour >= 1 && hour <= 12 && (afternoon || g_ascii_strncasecmp(*at, "am", 2) == 0)) {
        hour = hour % 12 + 12 * afternoon;
        *at += 2;
    }
    if (hour < 0 || hour > 24 || minute < 0 || minute > 59 || second < 0 || second > 60 ||
        !take_zone(at, &offset))
        return FALSE;
    time->whole = 3600 * hour + 60 * minute + second - offset;
    return TRUE;
}

gboolean takt_timestamp_parse(const char *cell, TaktTimestamp timestamps[2])
{
    gint64 days[2];
    TaktTimestamp time = {0};
    const char *end = NULL;
    if (!take_date(&cell, &end, days))
        return FALSE;
    /* See join_date() in dates.c. */
    gboolean next_day = g_str_has_prefix(cell, "+1\t");
    cell += next_day ? 2 : 0;
    if (*cell) {
        take(&cell, ",");
        if (!take(&cell, "T _-:\t") || !take_time(&cell, &time) ||
            (end ? cell != end && cell != end + 1 : *cell != '\0'))
            return FALSE;
    }
    time.whole += next_day ? DAY : 0;
    for (guint i = 0; i < 2; i++)
        timestamps[i] = (TaktTimestamp){days[i] * DAY + time.whole, days[i] ? time.rest : NAN};
    return TRUE;
}
