/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Plays one iteration without times. A move never takes another's chance away, so their order does
 * not matter. Where stations wait for each other in a circle, a buffer or credit on it grows and
 * the play goes on; afterwards each is cut back to the least that works with the others. */
#include "model/evaluated/liveness.h"

#include "model/base/error.h"

#include <glib/gi18n.h>

#define MAX_SIZES_SHOWN 12
#define NO_EDGE G_MAXUINT

/* Edges are the links, and then the credits. */
typedef struct {
    guint64 items;  /* that have left */
    guint64 rounds; /* of the next one's hand-over */
    guint edge;     /* that it waits for, or NO_EDGE */
    guint other;    /* the station at the far end of that */
    gboolean needs_item;
    gboolean is_pending;
    guint64 seen;
    GArray *credits; /* the numbers of those that it takes tokens from */
    GArray *waiters; /* the stations to look at again when it has moved */
} Player;

typedef struct {
    const TaktPipeline *pipeline;
    Player *players;
    guint64 *extra; /* by edge: places or tokens added */
    GArray *pending;
    gint64 effort;
} Play;

static gboolean is_done(const Play *play, guint index)
{
    const TaktStation *station = &play->pipeline->stations[index];
    return play->players[index].items / station->batch == station->repetitions;
}

static gboolean wait_for(Play *play, guint index, guint edge, guint other, gboolean needs_item)
{
    Player *player = &play->players[index];
    player->edge = edge;
    player->other = other;
    player->needs_item = needs_item;
    g_array_append_val(play->players[other].waiters, index);
    return FALSE;
}

static gboolean has_items(Play *play, guint index)
{
    const TaktPipeline *pipeline = play->pipeline;
    guint batch = pipeline->stations[index].batch;
    guint64 services = play->players[index].items / batch + 1;
    for (guint k = 0; k < takt_graph_degree(pipeline->graph, index, TAKT_UPSTREAM); k++) {
        guint edge = takt_graph_link(pipeline->graph, index, TAKT_UPSTREAM, k);
        const TaktLink *link = &pipeline->links[edge];
        const Player *from = &play->players[link->from];
        play->effort--;
        if (takt_link_count_put(link, pipeline->stations[link->from].batch, from->items,
                                from->rounds) < batch * takt_rate_before(&link->consume, services))
            return wait_for(play, index, edge, link->from, TRUE);
    }
    return TRUE;
}

/* A batch takes the tokens for all its items at once, but arrivals take theirs as they leave. */
static gboolean has_tokens(Play *play, guint index)
{
    const TaktPipeline *pipeline = play->pipeline;
    const TaktStation *station = &pipeline->stations[index];
    const Player *player = &play->players[index];
    guint at_once = station->kind == TAKT_STATION_ARRIVALS ? 1 : station->batch;
    for (guint k = 0; k < player->credits->len; k++) {
        guint number = g_array_index(player->credits, guint, k), edge = pipeline->n_links + number;
        const TaktCredit *credit = &pipeline->credits[number];
        play->effort--;
        if (credit->tokens + play->extra[edge] +
                takt_rate_before(&credit->produce, play->players[credit->from].items) <
            takt_rate_before(&credit->consume, (player->items / at_once + 1) * at_once))
            return wait_for(play, index, edge, credit->from, FALSE);
    }
    return TRUE;
}

/* Goes through as many rounds as there is room for. TRUE if that was all of them. */
static gboolean hand_over(Play *play, guint index)
{
    const TaktPipeline *pipeline = play->pipeline;
    Player *player = &play->players[index];
    guint batch = pipeline->stations[index].batch, full = NO_EDGE;
    guint64 rounds = G_MAXUINT64;
    for (guint k = 0; k < takt_graph_degree(pipeline->graph, index, TAKT_DOWNSTREAM); k++) {
        guint edge = takt_graph_link(pipeline->graph, index, TAKT_DOWNSTREAM, k);
        const TaktLink *link = &pipeline->links[edge];
        const TaktStation *to = &pipeline->stations[link->to];
        play->effort--;
        if (!takt_link_can_fill(pipeline, link))
            continue;
        guint64 seated = play->players[link->to].items / to->batch + to->workers;
        guint64 room = link->buffer + play->extra[edge] +
                       to->batch * takt_rate_before(&link->consume, seated) -
                       takt_link_count_put(link, batch, player->items, 0);
        if (room < MIN(rounds, takt_rate_at(&link->produce, player->items / batch))) {
            rounds = room;
            full = edge;
        }
    }
    player->rounds = full == NO_EDGE ? 0 : rounds;
    player->items += full == NO_EDGE;
    return full == NO_EDGE || wait_for(play, index, full, pipeline->links[full].to, FALSE);
}

static void mark_pending(Play *play, guint index)
{
    if (!play->players[index].is_pending)
        g_array_append_val(play->pending, index);
    play->players[index].is_pending = TRUE;
}

static void advance(Play *play, guint index)
{
    Player *player = &play->players[index];
    guint64 items = player->items, rounds = player->rounds;
    gboolean moves = TRUE;
    while (moves && !is_done(play, index) && --play->effort > 0)
        moves = has_items(play, index) && has_tokens(play, index) && hand_over(play, index);
    if (player->items == items && player->rounds == rounds)
        return;
    for (guint k = 0; k < player->waiters->len; k++)
        mark_pending(play, g_array_index(player->waiters, guint, k));
    g_array_set_size(player->waiters, 0);
}

static void restart(Play *play)
{
    for (guint i = play->pipeline->n_stations; i-- > 0;) {
        Player *player = &play->players[play->pipeline->order[i]];
        player->items = player->rounds = 0;
        g_array_set_size(player->waiters, 0);
        mark_pending(play, play->pipeline->order[i]);
    }
}

/* Plays on. Returns a station that is not done, or the number of stations. */
static guint find_unfinished(Play *play)
{
    while (play->pending->len > 0) {
        guint index = g_array_index(play->pending, guint, play->pending->len - 1);
        g_array_set_size(play->pending, play->pending->len - 1);
        play->players[index].is_pending = FALSE;
        advance(play, index);
    }
    guint index = 0;
    while (index < play->pipeline->n_stations && is_done(play, index))
        index++;
    play->effort -= index;
    return index;
}

/* Links alone make no circle, so one of its waits is for room or a token. Room goes first. */
static void widen_circle(Play *play, guint stuck, guint64 walk)
{
    Player *players = play->players;
    for (; players[stuck].seen != walk; stuck = players[stuck].other, play->effort--)
        players[stuck].seen = walk;
    guint chosen = stuck, at = stuck;
    do {
        if (!players[at].needs_item &&
            (players[chosen].needs_item || players[at].edge < players[chosen].edge))
            chosen = at;
        at = players[at].other;
    } while (at != stuck);
    play->extra[players[chosen].edge] += MAX(play->extra[players[chosen].edge], 1);
    mark_pending(play, chosen);
}

/* When the effort is spent every trial fails, which leaves a size that is known to work. */
static void cut_back(Play *play, guint edge)
{
    guint64 low = 0, high = play->extra[edge];
    while (low < high && play->effort > 0) {
        play->extra[edge] = low + (high - low) / 2;
        restart(play);
        if (find_unfinished(play) == play->pipeline->n_stations)
            high = play->extra[edge];
        else
            low = play->extra[edge] + 1;
    }
    play->extra[edge] = high;
}

static char *describe_size(const Play *play, guint edge)
{
    const TaktPipeline *pipeline = play->pipeline;
    const TaktStation *stations = pipeline->stations;
    gulong extra = play->extra[edge];
    if (edge < pipeline->n_links) {
        const TaktLink *link = &pipeline->links[edge];
        return g_strdup_printf(ngettext("%lu place on the link “%s” → “%s”",
                                        "%lu places on the link “%s” → “%s”", link->buffer + extra),
                               link->buffer + extra, stations[link->from].id,
                               stations[link->to].id);
    }
    const TaktCredit *credit = &pipeline->credits[edge - pipeline->n_links];
    return g_strdup_printf(ngettext("%lu token on the credit “%s” → “%s”",
                                    "%lu tokens on the credit “%s” → “%s”", credit->tokens + extra),
                           credit->tokens + extra, stations[credit->from].id,
                           stations[credit->to].id);
}

static gboolean report(const Play *play, TaktShortage *first, GError **error)
{
    const TaktPipeline *pipeline = play->pipeline;
    g_autoptr(GString) sizes = g_string_new(NULL);
    guint count = 0;
    for (guint edge = 0; edge < pipeline->n_links + pipeline->n_credits; edge++) {
        if (play->extra[edge] == 0 || count++ > MAX_SIZES_SHOWN)
            continue;
        if (count == 1 && first)
            *first = edge < pipeline->n_links
                         ? (TaktShortage){TAKT_ELEMENT_LINK, edge}
                         : (TaktShortage){TAKT_ELEMENT_CREDIT, edge - pipeline->n_links};
        g_autofree char *size = describe_size(play, edge);
        g_string_append_printf(sizes, "%s%s", count > 1 ? ", " : "",
                               count > MAX_SIZES_SHOWN ? "…" : size);
    }
    return count == 0 || takt_fail(error, TAKT_ERROR_DEADLOCK,
                                   _("there is too little room for the rates and batches, so the "
                                     "pipeline runs into a deadlock; it would work with %s"),
                                   sizes->str);
}

/* Services that overtake each other put their phases' items into a link in another order. */
static gboolean has_fixed_iteration(const TaktPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktStation *from = &pipeline->stations[pipeline->links[i].from];
        if (pipeline->links[i].produce.n_phases > 1 && from->overtakes && from->workers > 1 &&
            takt_station_varies(from))
            return FALSE;
    }
    return pipeline->has_period;
}

/* FALSE if the effort is spent first. */
static gboolean find_sizes(Play *play)
{
    const TaktPipeline *pipeline = play->pipeline;
    restart(play);
    guint64 n_walks = 0;
    for (guint stuck; (stuck = find_unfinished(play)) < pipeline->n_stations;) {
        if (play->effort <= 0)
            return FALSE;
        widen_circle(play, stuck, ++n_walks);
    }
    for (guint edge = 0; edge < pipeline->n_links + pipeline->n_credits; edge++)
        cut_back(play, edge);
    return TRUE;
}

gboolean takt_liveness_check(const TaktPipeline *pipeline, gint64 effort, TaktShortage *first,
                             GError **error)
{
    g_return_val_if_fail(pipeline != NULL, FALSE);

    if (!has_fixed_iteration(pipeline))
        return TRUE;
    g_autofree Player *players = g_new0(Player, pipeline->n_stations);
    g_autofree guint64 *extra = g_new0(guint64, pipeline->n_links + pipeline->n_credits + 1);
    g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint i = 0; i < pipeline->n_stations; i++) {
        g_ptr_array_add(lists, players[i].credits = g_array_new(FALSE, FALSE, sizeof(guint)));
        g_ptr_array_add(lists, players[i].waiters = g_array_new(FALSE, FALSE, sizeof(guint)));
    }
    for (guint i = 0; i < pipeline->n_credits; i++)
        if (pipeline->credits[i].item_class == TAKT_NO_CLASS)
            g_array_append_val(players[pipeline->credits[i].to].credits, i);
    Play play = {pipeline, players, extra, pending, effort};
    return !find_sizes(&play) || report(&play, first, error);
}
