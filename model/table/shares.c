/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "model/table/shares.h"

#include "model/table/words.h"

#define WORDS_SHARE                                                                                  \
    " efficiency efficiencies eff productivity utilization utilisation oee *effizienz "              \
    "wirkungsgrad leistungsgrad auslastung efficience efficacité rendement eficiencia eficiência " \
    "efficienza "
#define WORDS_SHARE_MAYBE " availability performance share verfügbarkeit "

/* The usual range of an efficiency, in percent. */
#define LEAST_PERCENT 30
#define MOST_PERCENT 150

gboolean takt_column_holds_shares(const TaktTable *table, guint column, const TaktCells *cells)
{
    g_return_val_if_fail(table != NULL && column < table->n_columns && cells != NULL, FALSE);

    const char *words = table->headings[column].words;
    gboolean fractions = 100 * cells->high <= MOST_PERCENT;
    if (takt_words_have(words, WORDS_SHARE) ||
        (fractions && takt_words_have(words, WORDS_SHARE_MAYBE)))
        return TRUE;
    g_autofree char *title = takt_words_of(table->title ? table->title : "");
    if (takt_words_have(title, " time times *zeit *zeiten seconds minutes " TAKT_WORDS_DURATION))
        return FALSE;
    return g_regex_match_simple("[(\\[]%[)\\]]|\\bin (?:%|percent)",
                                table->title ? table->title : "", G_REGEX_RAW, 0) ||
           (takt_words_have(title, WORDS_SHARE) &&
            (fractions || (cells->low >= LEAST_PERCENT && cells->high <= MOST_PERCENT)));
}
