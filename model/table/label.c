/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/label.h"

#include "model/table/time-unit.h"

#define MAX_LABEL_LENGTH 120

static const char sure_words[] =
    "|total|totals|grand total|subtotal|sub total|summe|gesamt|gesamtsumme|zwischensumme|insgesamt|"
    "gesamtergebnis|aggregated|std dev|stdev|stddev|st dev|std deviation|standard deviation|"
    "std "
    "abw|stabw|standardabweichung|mittelwert|durchschnitt|totale|totaal|suma|итого|Итого|合计|合計|"
    "総計|gemiddelde|medelvärde|Écart type|écart type|";
static const char likely_words[] =
    "|sum|mean|average|averages|avg|median|min|max|minimum|maximum|count|sd|"
    "std|variance|moyenne|somme|promedio|overall|Σ|Ø|ø|";
static const char possible_words[] =
    "|n|all|var|cv|range|mode|sigma|anzahl|p50|p90|p95|p99|25%|"
    "50%|75%|90%|95%|99%|geomean|best|worst|fastest|slowest|spannweite|"
    "lowest|highest|shortest|longest|std error|std err|standard error|sem|"
    "coefficient of variation|normal time|standard time|takt time|";
static const char affixes[] =
    "|all|overall|total|totals|subtotal|sum|summe|gesamt|ergebnis|mean|average|avg|"
    "mittelwert|median|cv|rms|percentile|deviation|";

/* `word` has a byte to spare on either side. */
static gboolean is_in(const char *list, char *word, gsize length)
{
    char before = word[-1], after[2] = {word[length], word[length + 1]};
    word[-1] = word[length] = '|';
    word[length + 1] = '\0';
    gboolean found = strstr(list, word - 1) != NULL;
    word[-1] = before;
    memcpy(word + length, after, 2);
    return found;
}

TaktLabelKind takt_label_kind(const char *cell)
{
    char buffer[MAX_LABEL_LENGTH + 3], *words = buffer + 1, *last = words;
    gsize length = 0, first = 0;
    if (strlen(cell) > MAX_LABEL_LENGTH)
        return TAKT_LABEL_NAME;
    /* Google Benchmark's; its means and medians stand beside these. */
    if (g_str_has_suffix(cell, "_stddev") || g_str_has_suffix(cell, "_BigO"))
        return TAKT_LABEL_SURE;
    buffer[0] = ' ';
    for (const char *at = cell; *at; at++) {
        if (!g_ascii_isalnum(*at) && *at != '%' && (guchar)*at < 0x80)
            continue;
        if (length > 0 && !g_ascii_isalnum(at[-1]) && at[-1] != '%' && (guchar)at[-1] < 0x80) {
            first = first ? first : length;
            words[length++] = ' ';
            last = words + length;
        }
        words[length++] = g_ascii_tolower(*at);
    }
    words[length] = words[length + 1] = '\0';
    if (length == 0)
        return TAKT_LABEL_NAME;
    /* “Total (s)” is a total. */
    gsize bare = first && strchr(cell, '(') && takt_time_unit_find(last) ? (gsize)(last - words) - 1
                                                                         : length;
    if (is_in(sure_words, words, bare))
        return TAKT_LABEL_SURE;
    if (is_in(likely_words, words, bare))
        return TAKT_LABEL_LIKELY;
    return is_in(possible_words, words, bare) ||
                   (first && (is_in(affixes, words, first) || is_in(affixes, last, strlen(last))))
               ? TAKT_LABEL_POSSIBLE
               : TAKT_LABEL_NAME;
}
