/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Evaluates how many items and tokens a service puts in and takes, and solves the balance
 * equations: on each link, one iteration takes as many as it puts in. */
#include "model/base/limits.h"
#include "model/base/number.h"
#include "model/document/attribute-check.h"
#include "model/evaluated/features.h"
#include "model/evaluated/liveness.h"
#include "model/evaluated/pipeline-reader.h"
#include "model/evaluated/token-return.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_LINKS_SHOWN 6

/* It is spent after each edit. A deadlock that takes more to find is left to the methods. */
#define LIVENESS_EFFORT 4000000

static TaktRate read_rate(const TaktPipelineReader *self, const char *name)
{
    TaktModelReader *reader = self->reader;
    const char *text = takt_model_reader_text(reader, name);
    if (g_str_equal(text, "1"))
        return (TaktRate){0};
    GError *error = NULL;
    guint n_phases;
    g_autofree guint *counts =
        takt_value_evaluate_rate(takt_schema_attribute(reader->element->type, name), text,
                                 reader->parameters, &n_phases, &error);
    if (!counts)
        takt_model_reader_report(reader, name, error);
    if (!counts || (n_phases == 1 && counts[0] == 1))
        return (TaktRate){0};
    guint64 *sums = takt_pipeline_reader_allocate(self, n_phases + 1, sizeof(guint64));
    for (guint i = 0; i < n_phases; i++)
        sums[i + 1] = sums[i] + counts[i];
    return (TaktRate){.n_phases = n_phases, .sums = sums};
}

void takt_read_rates(const TaktPipelineReader *self)
{
    TaktPipeline *pipeline = self->pipeline;
    for (guint i = 0; i < pipeline->n_links; i++) {
        takt_model_reader_enter(self->reader, TAKT_ELEMENT_LINK, i);
        pipeline->links[i].produce = read_rate(self, "produce");
        pipeline->links[i].consume = read_rate(self, "consume");
    }
    for (guint i = 0; i < pipeline->n_credits; i++) {
        takt_model_reader_enter(self->reader, TAKT_ELEMENT_CREDIT, i);
        pipeline->credits[i].produce = read_rate(self, "produce");
        pipeline->credits[i].consume = read_rate(self, "consume");
    }
}

static void check_combinations(TaktModelReader *reader, const TaktPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        const TaktStation *to = &pipeline->stations[link->to];
        takt_model_reader_enter(reader, TAKT_ELEMENT_LINK, i);
        if (link->consume.n_phases > 0 && to->inputs == TAKT_INPUTS_ANY)
            takt_model_reader_complain(reader, "consume",
                                       _("a merge takes one item at a time; merge at a station of "
                                         "time 0, and take several from its link"));
        else if (link->consume.n_phases > 1 && (to->inputs == TAKT_INPUTS_COPIES || to->batch > 1))
            takt_model_reader_complain(reader, "consume",
                                       _("a batch, or a join of copies, takes the same number each "
                                         "time; give one number"));
    }
    for (guint i = 0; i < pipeline->n_credits; i++) {
        const TaktCredit *credit = &pipeline->credits[i];
        const TaktStation *to = &pipeline->stations[credit->to];
        takt_model_reader_enter(reader, TAKT_ELEMENT_CREDIT, i);
        takt_tokens_check_return(reader, pipeline, credit);
        if (to->batch > 1 && to->kind != TAKT_STATION_ARRIVALS &&
            (credit->item_class != TAKT_NO_CLASS ||
             (to->inputs == TAKT_INPUTS_ANY && pipeline->graph->n_back_links > 0)))
            takt_model_reader_complain(
                reader, NULL,
                _("a batch takes its tokens for all items alike, whatever their class or round; "
                  "lead this credit to the station before “%s”"),
                to->id);
    }
}

/* A link or a credit: so many services at one end go with so many at the other. */
typedef struct {
    TaktElementType type;
    guint index;
    guint ends[2];
    const TaktRate *rates[2];
} Edge;

typedef struct {
    guint64 above;
    guint64 below;
} Ratio;

typedef struct {
    const TaktPipeline *pipeline;
    GArray *edges;
    GArray **edges_at; /* by station: numbers of edges */
    Ratio *services;   /* by station, against the first of its group; all zero until reached */
    const Edge **reached_by;
    gboolean overflows;
} Balance;

static guint64 multiply(Balance *balance, guint64 a, guint64 b)
{
    guint64 product;
    if (g_uint64_checked_mul(&product, a, b))
        return product;
    balance->overflows = TRUE;
    return 1;
}

static Ratio reduce(Ratio ratio)
{
    guint64 common = takt_gcd(ratio.above, ratio.below);
    common = MAX(common, 1);
    return (Ratio){ratio.above / common, ratio.below / common};
}

static Ratio times(Balance *balance, Ratio a, Ratio b)
{
    Ratio first = reduce((Ratio){a.above, b.below}), second = reduce((Ratio){b.above, a.below});
    return reduce((Ratio){multiply(balance, first.above, second.above),
                          multiply(balance, first.below, second.below)});
}

static Ratio invert(Ratio ratio)
{
    return (Ratio){ratio.below, ratio.above};
}

/* With a timeout the size of a batch varies, so its services are counted item by item. */
static Ratio per_service(const Balance *balance, const Edge *edge, guint end)
{
    const TaktStation *station = &balance->pipeline->stations[edge->ends[end]];
    guint n_phases = MAX(edge->rates[end]->n_phases, 1);
    return reduce((Ratio){takt_rate_before(edge->rates[end], n_phases) *
                              (isinf(station->timeout) ? station->batch : 1),
                          n_phases});
}

static void list_edges(Balance *balance)
{
    const TaktPipeline *pipeline = balance->pipeline;
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        g_array_append_vals(
            balance->edges,
            &(Edge){TAKT_ELEMENT_LINK, i, {link->from, link->to}, {&link->produce, &link->consume}},
            1);
    }
    for (guint i = 0; i < pipeline->n_credits; i++) {
        const TaktCredit *credit = &pipeline->credits[i];
        if (credit->item_class == TAKT_NO_CLASS)
            g_array_append_vals(balance->edges,
                                &(Edge){TAKT_ELEMENT_CREDIT,
                                        i,
                                        {credit->from, credit->to},
                                        {&credit->produce, &credit->consume}},
                                1);
    }
    for (guint i = 0; i < pipeline->n_stations; i++)
        balance->edges_at[i] = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < balance->edges->len; i++)
        for (guint end = 0; end < 2; end++)
            g_array_append_val(balance->edges_at[g_array_index(balance->edges, Edge, i).ends[end]],
                               i);
}

/* The edges by which the two ends of `edge` were reached, as far as their ways differ. */
static char *describe_other_way(const Balance *balance, const Edge *edge)
{
    g_autoptr(GPtrArray) way = g_ptr_array_new();
    for (guint end = 0; end < 2; end++) {
        guint station = edge->ends[end];
        for (const Edge *step; (step = balance->reached_by[station]);
             station = step->ends[step->ends[0] == station])
            if (!g_ptr_array_remove(way, (gpointer)step))
                g_ptr_array_add(way, (gpointer)step);
    }
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < MIN(way->len, MAX_LINKS_SHOWN); i++) {
        const Edge *step = way->pdata[i];
        g_string_append_printf(text, "%s%s → %s", i ? ", " : "",
                               balance->pipeline->stations[step->ends[0]].id,
                               balance->pipeline->stations[step->ends[1]].id);
    }
    return g_string_free(g_string_append(text, way->len > MAX_LINKS_SHOWN ? ", …" : ""), FALSE);
}

static void complain_of_imbalance(Balance *balance, TaktModelReader *reader, const Edge *edge)
{
    const TaktStation *from = &balance->pipeline->stations[edge->ends[0]],
                      *to = &balance->pipeline->stations[edge->ends[1]];
    Ratio services =
        times(balance, balance->services[edge->ends[1]], invert(balance->services[edge->ends[0]]));
    Ratio items =
        times(balance, services,
              (Ratio){isinf(to->timeout) ? to->batch : 1, isinf(from->timeout) ? from->batch : 1});
    g_autofree char *way = describe_other_way(balance, edge);
    takt_model_reader_enter(reader, edge->type, edge->index);
    if (from == to)
        takt_model_reader_complain(
            reader, NULL,
            _("the rates do not balance: it must give back as many tokens as it takes"));
    else
        takt_model_reader_complain(
            reader, NULL,
            _("the rates do not balance: by way of %s, “%s” serves %s times for every %s of “%s”; "
              "that would work with produce %s and consume %s here"),
            way, to->id, takt_number_text((double)services.above).text,
            takt_number_text((double)services.below).text, from->id,
            takt_number_text((double)items.above).text, takt_number_text((double)items.below).text);
}

/* Adds to `group` all that its first station is connected to. Returns an edge that contradicts the
 * others, or NULL. */
static const Edge *spread_ratios(Balance *balance, GArray *group)
{
    for (guint done = 0; done < group->len && !balance->overflows; done++) {
        guint station = g_array_index(group, guint, done);
        for (guint k = 0; k < balance->edges_at[station]->len; k++) {
            const Edge *edge = &g_array_index(balance->edges, Edge,
                                              g_array_index(balance->edges_at[station], guint, k));
            guint near = edge->ends[0] != station, other = edge->ends[!near];
            Ratio wanted =
                times(balance,
                      times(balance, balance->services[station], per_service(balance, edge, near)),
                      invert(per_service(balance, edge, !near)));
            Ratio *known = &balance->services[other];
            if (known->below == 0) {
                *known = wanted;
                balance->reached_by[other] = edge;
                g_array_append_val(group, other);
            } else if (!balance->overflows &&
                       (known->above != wanted.above || known->below != wanted.below)) {
                return edge;
            }
        }
    }
    return NULL;
}

/* The least common multiple of two fractions. */
static Ratio common_multiple(Balance *balance, Ratio a, Ratio b)
{
    return (Ratio){multiply(balance, a.above / takt_gcd(a.above, b.above), b.above),
                   takt_gcd(a.below, b.below)};
}

/* Each station runs through whole cycles of all its rates. */
static void count_repetitions(Balance *balance, const GArray *group, TaktStation *stations)
{
    Ratio scale = {1, 1};
    for (guint i = 0; i < group->len; i++) {
        guint station = g_array_index(group, guint, i);
        for (guint k = 0; k < balance->edges_at[station]->len; k++) {
            const Edge *edge = &g_array_index(balance->edges, Edge,
                                              g_array_index(balance->edges_at[station], guint, k));
            for (guint end = 0; end < 2; end++)
                if (edge->ends[end] == station)
                    scale = common_multiple(balance, scale,
                                            times(balance,
                                                  (Ratio){MAX(edge->rates[end]->n_phases, 1), 1},
                                                  invert(balance->services[station])));
        }
    }
    for (guint i = 0; i < group->len; i++) {
        guint station = g_array_index(group, guint, i);
        stations[station].repetitions = times(balance, scale, balance->services[station]).above;
        balance->overflows |= (double)stations[station].repetitions > TAKT_MAX_ITEMS;
    }
}

static void solve_balance(Balance *balance, const TaktPipelineReader *self)
{
    g_autoptr(GArray) group = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < self->pipeline->n_stations && !balance->overflows; i++) {
        if (balance->services[i].below > 0)
            continue;
        balance->services[i] = (Ratio){1, 1};
        g_array_append_val(g_array_set_size(group, 0), i);
        const Edge *contradiction = spread_ratios(balance, group);
        if (contradiction) {
            complain_of_imbalance(balance, self->reader, contradiction);
            return;
        }
        if (!balance->overflows)
            count_repetitions(balance, group, self->pipeline->stations);
    }
}

static void check_liveness(TaktModelReader *reader, const TaktPipeline *pipeline)
{
    GError *error = NULL;
    TaktShortage first;
    if (takt_liveness_check(pipeline, LIVENESS_EFFORT, &first, &error))
        return;
    takt_model_reader_enter(reader, first.type, first.index);
    takt_model_reader_report(reader, first.type == TAKT_ELEMENT_LINK ? "buffer" : "tokens", error);
}

void takt_check_rates(const TaktPipelineReader *self)
{
    TaktPipeline *pipeline = self->pipeline;
    check_combinations(self->reader, pipeline);
    if (self->reader->problems->len > 0)
        return;
    TaktFeatures features = takt_pipeline_features(pipeline);
    pipeline->has_period = !(features & (TAKT_FEATURES_ROUTING | TAKT_FEATURE_TIMEOUT));
    if (features & TAKT_FEATURES_ROUTING || !(features & (TAKT_FEATURE_RATES | TAKT_FEATURE_BATCH)))
        return;

    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(Edge));
    g_autofree GArray **edges_at = g_new(GArray *, pipeline->n_stations);
    g_autofree Ratio *services = g_new0(Ratio, pipeline->n_stations);
    g_autofree const Edge **reached_by = g_new0(const Edge *, pipeline->n_stations);
    Balance balance = {.pipeline = pipeline,
                       .edges = edges,
                       .edges_at = edges_at,
                       .services = services,
                       .reached_by = reached_by};
    list_edges(&balance);
    solve_balance(&balance, self);
    for (guint i = 0; i < pipeline->n_stations; i++)
        g_array_unref(edges_at[i]);
    pipeline->has_period &= !balance.overflows;
    takt_model_reader_enter(self->reader, TAKT_ELEMENT_PIPELINE, 0);
    if (balance.overflows && features & TAKT_FEATURE_RATES)
        takt_model_reader_complain(self->reader, NULL,
                                   _("the rates balance only after more than %s services; choose "
                                     "rates with common factors"),
                                   takt_number_text(TAKT_MAX_ITEMS).text);
    if (self->reader->problems->len == 0)
        check_liveness(self->reader, pipeline);
}
