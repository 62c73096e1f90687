/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/base/number.h"

#include <math.h>

TaktNumberText takt_number_rounded(double value, int digits)
{
    TaktNumberText result;
    char format[8];
    g_snprintf(format, sizeof format, "%%.%dg", CLAMP(digits, 1, 17));
    g_ascii_formatd(result.text, sizeof result.text, format, value == 0 ? 0 : value);
    /* 120000 reads better than 1.2e+05. */
    if (strstr(result.text, "e+") && fabs(value) < 1e15)
        g_ascii_formatd(result.text, sizeof result.text, "%.0f", g_ascii_strtod(result.text, NULL));
    return result;
}

TaktNumberText takt_number_text(double value)
{
    for (int digits = 15;; digits++) {
        TaktNumberText result = takt_number_rounded(value, digits);
        if (digits == 17 || g_ascii_strtod(result.text, NULL) == value)
            return result;
    }
}

gboolean takt_number_parse(const char *text, double *value)
{
    char *end;
    double number = g_ascii_strtod(text, &end);
    if (end == text || !isfinite(number) || strpbrk(text, "xX"))
        return FALSE;
    while (g_ascii_isspace(*end))
        end++;
    if (*end)
        return FALSE;
    *value = number;
    return TRUE;
}

double takt_round_step(double least)
{
    double power = pow(10, floor(log10(least)));
    double digit = least / power - 1e-9;
    return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

int takt_compare_doubles(const void *a, const void *b)
{
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}
