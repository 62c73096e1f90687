/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A store is a place in the log where items only wait. */
#include "solvers/discover/series.h"

#include "model/table/words.h"

#define WORDS_STORE                                                                                \
    " buffer buf queue fifo wip stock storage warehouse inventory waiting supermarket *puffer "    \
    "*lager warteschlange wareneingang warenausgang goods finished fertigware fertigteile "
#define WORDS_BESIDE                                                                               \
    " in out input output parts products raw material area zone room store transfer "

/* Of the next station's time: a stay this short is no work. */
#define NO_WORK 0.02

/* Of the mean gap between items: those that follow closer are of one load. */
#define LOAD_GAP 0.1

static gboolean is_code(const char *word)
{
    return g_ascii_isdigit(*word) || strlen(word) == 1;
}

/* “B-03” among “WS-03” and “WS-04”, but not among “A-01” and “C-01”. */
static gboolean is_lettered(const GPtrArray *names, guint station)
{
    if (!g_regex_match_simple("^B[-_]\\w+$", names->pdata[station], 0, 0))
        return FALSE;
    gboolean has_others = FALSE;
    for (guint i = 0; i < names->len; i++) {
        if (g_regex_match_simple("^[AC][-_]", names->pdata[i], 0, 0))
            return FALSE;
        has_others |= *(const char *)names->pdata[i] != 'B';
    }
    return has_others;
}

/* “Check stock” and “Buffer preparation” are work, so every word has to fit. */
gboolean takt_is_named_like_store(const GPtrArray *names, guint station)
{
    g_autofree char *words = takt_words_of(names->pdata[station]);
    g_auto(GStrv) each = g_strsplit(words, " ", -1);
    gboolean fits = takt_words_have(words, WORDS_STORE);
    for (GStrv word = each; fits && *word; word++) {
        g_autofree char *padded = g_strconcat(" ", *word, " ", NULL);
        fits = !**word || is_code(*word) || takt_words_have(padded, WORDS_STORE WORDS_BESIDE);
    }
    return fits || is_lettered(names, station);
}

/* Items that came one by one, and never had to wait for room, are fetched in loads. */
static gboolean is_emptied_in_loads(const TaktFlow *flow, const TaktFlowStation *station)
{
    if (!flow->log->names_places || station->links->len > 0 || station->batch > 1)
        return FALSE;
    g_autoptr(GArray) starts = TAKT_SERIES_OF(station->visits, start),
                      ends = TAKT_SERIES_OF(station->visits, end);
    guint n = station->visits->len, came_together = 0, left_together = 0, waited = 0;
    double near = LOAD_GAP * (takt_series_at(starts, n - 1) - takt_series_at(starts, 0)) / n;
    for (guint i = 1; i < n; i++) {
        const TaktLogVisit *visit = takt_flow_visit(station, i);
        came_together += takt_series_at(starts, i) - takt_series_at(starts, i - 1) <= near;
        left_together += takt_series_at(ends, i) - takt_series_at(ends, i - 1) <= near;
        waited += visit->n_in == 0 || takt_series_distance(ends, visit->start) <= flow->tolerance;
    }
    return n >= 4 * TAKT_FEW_ITEMS && left_together > 0.75 * n && came_together < 0.25 * n &&
           waited < 0.1 * n;
}

/* Items leave it the moment that a worker of the next station is free, and if one is, at once. */
gboolean takt_flow_acts_like_store(const TaktFlow *flow, const TaktFlowStation *station)
{
    guint called = 0, passed = 0, others = 0;
    for (guint i = 0; i < station->visits->len; i++) {
        const TaktLogVisit *visit = takt_flow_visit(station, i);
        const TaktHop *hop = takt_flow_hop(flow, visit->first_out);
        if (!hop)
            continue;
        const TaktFlowStation *next = &flow->stations[hop->to->station];
        double brief = fmax(flow->tolerance, NO_WORK * next->mean_stay / next->capacity);
        gboolean goes_on = fabs(hop->to->start - visit->end) <= brief;
        if (visit->end - visit->start <= brief && goes_on)
            passed++;
        else if (goes_on && visit->end - hop->to->free <= brief)
            called++;
        else
            others++;
    }
    /* A quick station that is nearly always blocked holds one item, and shows its work rarely. */
    gboolean takes_no_time = TRUE;
    for (guint i = 0; station->capacity == 1 && i < station->visits->len; i++) {
        const TaktLogVisit *visit = takt_flow_visit(station, i);
        const TaktHop *hop = takt_flow_hop(flow, visit->first_out);
        takes_no_time &= !hop || visit->end - visit->start <= flow->tolerance ||
                         takt_flow_coincide(flow, visit->end, hop->to->free);
    }
    /* A pile that never ran out lets nothing pass. */
    gboolean is_pile = station->unbounded && flow->log->names_places && called > 20 * others;
    return (called >= TAKT_FEW_ITEMS && (passed > 5 * others || is_pile) && takes_no_time) ||
           is_emptied_in_loads(flow, station);
}
