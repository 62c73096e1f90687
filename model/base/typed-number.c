/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/base/typed-number.h"

#include "model/base/error.h"
#include "model/base/number.h"

#include <glib/gi18n.h>
#include <locale.h>

gboolean takt_locale_has_decimal_comma(void)
{
    return *localeconv()->decimal_point == ',';
}

/* Matches digits in groups of three, outside quotes. */
static GRegex *grouped_digits(char mark)
{
    g_autofree char *pattern = g_strdup_printf(
        "(?:'[^']*'|\"[^\"]*\")(*SKIP)(*FAIL)|(?<![\\w.])[1-9]\\d{0,2}(?:[%c]\\d{3})+(?![\\w.])",
        mark);
    return g_regex_new(pattern, G_REGEX_RAW, 0, NULL);
}

static gboolean fail_ambiguous(const char *number, char mark, gboolean whole, GError **error)
{
    g_auto(GStrv) groups = g_strsplit(number, (char[]){mark, '\0'}, -1);
    g_autofree char *large = g_strjoinv("", groups), *pointed = g_strjoinv(".", groups);
    double small;
    if (whole || !takt_number_parse(pointed, &small))
        return takt_fail(error, TAKT_ERROR_SYNTAX,
                         _("write “%s” without a mark between the thousands: %s"), number, large);
    g_autofree char *decimal = takt_typed_disambiguate(takt_number_text(small).text);
    return takt_fail(error, TAKT_ERROR_SYNTAX,
                     _("the mark in “%s” may part thousands or decimals; write %s or %s"), number,
                     large, decimal);
}

static gboolean has_number(const GRegex *regex, const char *text, const char *number)
{
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *found = g_match_info_fetch(match, 0);
        if (g_str_equal(found, number))
            return TRUE;
    }
    return FALSE;
}

gboolean takt_typed_check_mark(const char *text, char mark, gboolean whole, const char *known,
                               GError **error)
{
    g_return_val_if_fail(text != NULL && (mark == '.' || mark == ','), FALSE);
    if (!strchr(text, mark))
        return TRUE;
    g_autoptr(GRegex) regex = grouped_digits(mark);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *number = g_match_info_fetch(match, 0);
        if (!known || !has_number(regex, known, number))
            return fail_ambiguous(number, mark, whole, error);
    }
    return TRUE;
}

char *takt_typed_disambiguate(const char *text)
{
    g_return_val_if_fail(text != NULL, NULL);
    if (!takt_locale_has_decimal_comma())
        return g_strdup(text);
    g_autoptr(GRegex) regex = grouped_digits('.');
    return g_regex_replace(regex, text, -1, 0, "\\g<0>0", 0, NULL);
}
