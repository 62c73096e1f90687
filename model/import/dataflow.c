/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A firing takes its tokens when it starts, and gives its own when it ends. A credit does just
 * that, and so does an unbounded link, which starts empty. */
#include "model/import/dataflow.h"

#include "model/base/limits.h"
#include "model/base/number.h"
#include "model/evaluated/model.h"

#include <math.h>

/* The services and items in links that the simulation follows in about half a second. */
#define QUICK_MOVES 2e6
#define MIN_ITERATIONS 4

typedef struct {
    guint rank;      /* from 1; links lead to higher ranks */
    guint n_waiting; /* empty channels from actors without a rank */
    GArray *readers; /* of its empty channels */
    guint64 workers; /* that its channels to itself allow; 0 if they do not say */
    gboolean is_fed;
} Actor;

static void clear_channel(gpointer channel)
{
    for (guint end = 0; end < 2; end++)
        g_array_unref(((TaktChannel *)channel)->rates[end]);
}

GArray *takt_channels_new(void)
{
    GArray *channels = g_array_new(FALSE, FALSE, sizeof(TaktChannel));
    g_array_set_clear_func(channels, clear_channel);
    return channels;
}

/* Tokens that always move together count as one. Returns whether there were any. */
static gboolean reduce(TaktChannel *channel)
{
    guint64 common = 0;
    for (guint end = 0; end < 2; end++)
        for (guint i = 0; i < channel->rates[end]->len; i++)
            common = takt_gcd(common, g_array_index(channel->rates[end], guint64, i));
    if (common <= 1)
        return FALSE;
    for (guint end = 0; end < 2; end++)
        for (guint i = 0; i < channel->rates[end]->len; i++)
            g_array_index(channel->rates[end], guint64, i) /= common;
    channel->tokens /= common;
    return TRUE;
}

static gboolean limits_workers(const TaktChannel *channel)
{
    gboolean limits = channel->ends[0] == channel->ends[1] && channel->tokens > 0;
    for (guint end = 0; end < 2; end++)
        for (guint i = 0; i < channel->rates[end]->len; i++)
            limits &= g_array_index(channel->rates[end], guint64, i) == 1;
    return limits;
}

/* Equal phases stay, since an iteration goes through all of them. */
static char *rate_text(const GArray *rate)
{
    GString *text = g_string_new(rate->len > 1 ? "cycle(" : "");
    for (guint i = 0; i < rate->len; i++)
        g_string_append_printf(text, "%s%" G_GUINT64_FORMAT, i ? ", " : "",
                               g_array_index(rate, guint64, i));
    return g_string_free(g_string_append(text, rate->len > 1 ? ")" : ""), FALSE);
}

/* Of channels with the same ends and rates, only the one with the fewest tokens can hold anything
 * up. Returns those, in the file's order. */
static GPtrArray *drop_twins(GArray *channels)
{
    g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GPtrArray *kept = g_ptr_array_new();
    for (guint i = 0; i < channels->len; i++) {
        TaktChannel *channel = &g_array_index(channels, TaktChannel, i);
        g_autofree char *written = rate_text(channel->rates[0]),
                        *taken = rate_text(channel->rates[1]);
        g_autofree char *key =
            g_strdup_printf("%u %u %s %s", channel->ends[0], channel->ends[1], written, taken);
        TaktChannel *twin = g_hash_table_lookup(known, key);
        if (twin) {
            twin->tokens = MIN(twin->tokens, channel->tokens);
        } else {
            g_hash_table_insert(known, g_steal_pointer(&key), channel);
            g_ptr_array_add(kept, channel);
        }
    }
    return kept;
}

/* Phases that take nothing let a cycle of empty channels run. It is cut at its first actor. */
static void rank_actors(Actor *actors, guint n_actors, const GPtrArray *channels)
{
    for (guint i = 0; i < channels->len; i++) {
        const TaktChannel *channel = channels->pdata[i];
        if (channel->tokens == 0) {
            g_array_append_val(actors[channel->ends[0]].readers, channel->ends[1]);
            actors[channel->ends[1]].n_waiting++;
        }
    }
    g_autofree guint *ranked = g_new0(guint, n_actors + 1);
    guint n_ranked = 0, first_unranked = 0;
    for (guint i = 0; i < n_actors; i++)
        if (actors[i].n_waiting == 0) {
            ranked[n_ranked++] = i;
            actors[i].rank = n_ranked;
        }
    for (guint done = 0; done < n_actors; done++) {
        if (done == n_ranked) {
            while (actors[first_unranked].rank > 0)
                first_unranked++;
            ranked[n_ranked++] = first_unranked;
            actors[first_unranked].rank = n_ranked;
        }
        const GArray *readers = actors[ranked[done]].readers;
        for (guint k = 0; k < readers->len; k++) {
            guint reader = g_array_index(readers, guint, k);
            if (--actors[reader].n_waiting == 0 && actors[reader].rank == 0) {
                ranked[n_ranked++] = reader;
                actors[reader].rank = n_ranked;
            }
        }
    }
}

static TaktElement *add_credit(TaktBuilder *builder, const TaktElement *from, const TaktElement *to,
                               guint64 tokens)
{
    TaktElement *credit = takt_builder_add(builder, TAKT_ELEMENT_CREDIT);
    takt_element_put(credit, "from", takt_element_id(from));
    takt_element_put(credit, "to", takt_element_id(to));
    takt_element_put(credit, "tokens", takt_number_text((double)tokens).text);
    takt_builder_note(builder, "%s",
                      tokens > 0 ? _("Each channel with initial tokens became a credit.")
                                 : _("An empty channel that closes a cycle, or runs beside one "
                                     "with other rates, became a credit of 0 tokens."));
    return credit;
}

static gboolean add_channel(TaktBuilder *builder, const GPtrArray *stations, Actor *actors,
                            const TaktChannel *channel, GError **error)
{
    const TaktElement *from = stations->pdata[channel->ends[0]],
                      *to = stations->pdata[channel->ends[1]];
    Actor *reader = &actors[channel->ends[1]];
    builder->line = channel->line;
    if (limits_workers(channel)) {
        reader->workers = MIN(reader->workers ? reader->workers : G_MAXUINT64, channel->tokens);
        return TRUE;
    }
    TaktElement *edge = NULL;
    if (channel->tokens == 0 && actors[channel->ends[0]].rank < reader->rank &&
        !(edge = takt_builder_connect(builder, TAKT_ELEMENT_LINK, from, to, error)))
        return FALSE;
    if (edge && !takt_element_peek(edge, "buffer"))
        takt_element_put(edge, "buffer", "unbounded");
    else
        edge = add_credit(builder, from, to, channel->tokens);
    for (guint end = 0; end < 2; end++) {
        g_autofree char *rate = rate_text(channel->rates[end]);
        if (!g_str_equal(rate, "1"))
            takt_element_put(edge, end ? "consume" : "produce", rate);
    }
    reader->is_fed = TRUE;
    return TRUE;
}

static void add_firings_parameter(TaktBuilder *builder)
{
    TaktElement *parameter = takt_builder_add(builder, TAKT_ELEMENT_PARAMETER);
    takt_element_put(parameter, "name", TAKT_FIRINGS_PARAMETER);
    takt_element_put(parameter, "value", "1");
    takt_builder_note(builder,
                      _("An actor without a channel to itself fires once at a time. For SDF’s own "
                        "rule, any number of firings at once, set the parameter “%s” to %s, or "
                        "import with --auto-concurrency."),
                      TAKT_FIRINGS_PARAMETER, takt_number_text(TAKT_MAX_WORKERS).text);
}

static void allow_any_firings(TaktBuilder *builder, TaktElement *station, const Actor *actor)
{
    takt_element_put(station, "workers",
                     actor->is_fed ? "unbounded" : takt_number_text(TAKT_MAX_WORKERS).text);
    if (actor->is_fed)
        takt_element_put(station, "order", "kept");
    else
        takt_builder_note(builder, _("Nothing limits the firings of “%s”, so it got %s workers."),
                          takt_element_id(station), takt_number_text(TAKT_MAX_WORKERS).text);
    takt_builder_note(builder, _("An actor without a channel to itself fires any number of times "
                                 "at once. Its firings end in the order in which they began."));
}

static void set_workers(TaktBuilder *builder, const GPtrArray *stations, const Actor *actors)
{
    gboolean needs_parameter = FALSE;
    for (guint i = 0; i < stations->len; i++) {
        if (actors[i].workers > 1) {
            takt_element_put(
                stations->pdata[i], "workers",
                takt_number_text(fmin((double)actors[i].workers, TAKT_MAX_WORKERS)).text);
        } else if (actors[i].workers == 0 && builder->options->auto_concurrency) {
            allow_any_firings(builder, stations->pdata[i], &actors[i]);
        } else if (actors[i].workers == 0) {
            takt_element_put(stations->pdata[i], "workers", TAKT_FIRINGS_PARAMETER);
            needs_parameter = TRUE;
        }
    }
    if (needs_parameter)
        add_firings_parameter(builder);
}

static double count_moves(const TaktPipeline *pipeline)
{
    double moves = 0;
    for (guint i = 0; i < pipeline->n_stations; i++)
        moves += (double)pipeline->stations[i].repetitions;
    for (const TaktLink *link = pipeline->links; link < pipeline->links + pipeline->n_links; link++)
        moves += (double)pipeline->stations[link->to].repetitions * takt_rate_mean(&link->consume);
    return moves;
}

/* A graph that deadlocks is kept, so that its user can add the tokens. */
static gboolean choose_iterations(TaktBuilder *builder, TaktDocument *document, GError **error)
{
    g_autoptr(GPtrArray) problems = NULL;
    g_autoptr(TaktModel) model = takt_model_new_checked(document, NULL, &problems);
    if (!model) {
        const TaktProblem *problem = problems->pdata[0];
        builder->line = problem->line;
        if (problem->code != TAKT_ERROR_DEADLOCK)
            return takt_fail(error, problem->code, "%s", problem->message);
        takt_builder_note(builder, _("The graph cannot run as it is: %s."), problem->message);
        return TRUE;
    }
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    double quick = floor(QUICK_MOVES / count_moves(pipeline));
    if (quick >= (double)pipeline->items)
        return TRUE;
    TaktNumberText items = takt_number_text(fmax(quick, MIN_ITERATIONS));
    takt_document_set(document, takt_document_get_body(document), "items", items.text);
    takt_document_clear_history(document);
    if (quick < 1)
        takt_builder_note(builder, _("An iteration moves %s tokens, so the simulation is slow."),
                          takt_number_rounded(count_moves(pipeline), 2).text);
    takt_builder_note(builder,
                      _("A run has only %s iterations, since each is long, and may end before it "
                        "has settled. The method “bound” gives the exact period."),
                      items.text);
    return TRUE;
}

gboolean takt_dataflow_connect(TaktBuilder *builder, const GPtrArray *stations, GArray *channels,
                               GError **error)
{
    if (builder->elements->len + channels->len >= TAKT_MAX_ELEMENTS)
        return takt_fail(error, TAKT_ERROR_LIMIT, _("a document may have at most %d elements"),
                         TAKT_MAX_ELEMENTS);
    for (guint i = 0; i < channels->len; i++)
        if (reduce(&g_array_index(channels, TaktChannel, i)))
            takt_builder_note(builder, _("Where a channel’s rates have a common factor, that many "
                                         "tokens count as one."));
    g_autoptr(GPtrArray) kept = drop_twins(channels);
    if (kept->len < channels->len)
        takt_builder_note(builder, _("Of channels with the same actors and rates, the one with the "
                                     "fewest tokens stands for all."));
    g_autofree Actor *actors = g_new0(Actor, stations->len);
    for (guint i = 0; i < stations->len; i++)
        actors[i].readers = g_array_new(FALSE, FALSE, sizeof(guint));
    rank_actors(actors, stations->len, kept);
    for (guint i = 0; i < stations->len; i++)
        g_array_unref(actors[i].readers);
    for (guint i = 0; i < kept->len; i++)
        if (!add_channel(builder, stations, actors, kept->pdata[i], error))
            return FALSE;
    set_workers(builder, stations, actors);
    builder->refine = choose_iterations;
    return TRUE;
}
