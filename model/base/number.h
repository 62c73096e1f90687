/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Numbers as text, with a decimal point in every locale. */
#pragma once

#include <glib.h>

/* Returned by value, so `takt_number_text(x).text` can stand in an argument list. */
typedef struct {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
} TaktNumberText;

/* The shortest text that reads back as exactly `value`. */
TaktNumberText takt_number_text(double value);

/* `value` to at most `digits` significant digits, without trailing zeros. */
TaktNumberText takt_number_rounded(double value, int digits);

/* Reads all of `text`, blanks aside, as one finite decimal number. */
gboolean takt_number_parse(const char *text, double *value);

/* The least of 1, 2 or 5 times a power of ten that is at least `least`, rounding errors aside. */
double takt_round_step(double least);

/* For qsort() and its like: orders doubles, or structures by the double that they begin with. */
int takt_compare_doubles(const void *a, const void *b);

static inline guint64 takt_gcd(guint64 a, guint64 b)
{
    return b == 0 ? a : takt_gcd(b, a % b);
}
