/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/markov/conditions.h"

#include "model/evaluated/features.h"
#include "solvers/pipeline/markov/space.h"

#include <glib/gi18n.h>
#include <math.h>

/* Of the fastest rate to the slowest. Far beyond it, states too rare to count would carry flow. */
#define WIDEST_SPREAD 1e30

/* A gamma or Weibull time whose sd is its mean is exponential too. */
static gboolean is_exponential(const TaktDistribution *time)
{
    gboolean flexible = time->family == TAKT_FAMILY_GAMMA || time->family == TAKT_FAMILY_WEIBULL;
    return time->shift == 0 && (time->family == TAKT_FAMILY_EXPONENTIAL ||
                                (flexible && time->args[0] == time->args[1]));
}

static gboolean check_station(const TaktPipeline *pipeline, const TaktStation *station,
                              GError **error)
{
    if (takt_distribution_mean(&station->time) > 0 && !is_exponential(&station->time)) {
        g_autofree char *time = takt_distribution_describe(&station->time);
        return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                         _("a Markov chain needs exponential times, and station “%s” takes %s"),
                         station->id, time);
    }
    return station->receive + station->send == 0 ||
           takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                     _("a Markov chain needs exponential times, and station “%s” has a constant "
                       "overhead"),
                     station->id);
}

static gboolean check_times(const TaktPipeline *pipeline, GError **error)
{
    double sum = 0;
    for (guint i = 0; i < pipeline->n_stations; i++) {
        if (!check_station(pipeline, &pipeline->stations[i], error))
            return FALSE;
        sum += takt_distribution_mean(&pipeline->stations[i].time);
    }
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        if (link->buffer > 0 && link->overhead > 0)
            return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                             _("a Markov chain needs exponential times, and the link from “%s” to "
                               "“%s” has a constant overhead"),
                             pipeline->stations[link->from].id, pipeline->stations[link->to].id);
    }
    return sum > 0 || takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                                _("a Markov chain needs a station that takes some time"));
}

TaktRates takt_markov_rates(const TaktStation *station)
{
    double mean = takt_distribution_mean(&station->time);
    gboolean fails = mean > 0 && station->mtbf > 0 && station->mttr > 0;
    return (TaktRates){
        .service = mean > 0 ? 1 / mean : 0,
        .failure = fails ? 1 / station->mtbf : 0,
        .repair = fails ? 1 / station->mttr : 0,
    };
}

static gboolean check_spread(const TaktPipeline *pipeline, GError **error)
{
    double slowest = G_MAXDOUBLE, fastest = 0;
    for (guint station = 0; station < pipeline->n_stations; station++) {
        TaktRates own = takt_markov_rates(&pipeline->stations[station]);
        const double rates[] = {own.service, own.failure, own.repair};
        for (guint i = 0; i < G_N_ELEMENTS(rates); i++) {
            slowest = rates[i] > 0 ? MIN(slowest, rates[i]) : slowest;
            fastest = MAX(fastest, rates[i]);
        }
    }
    return fastest / slowest <= WIDEST_SPREAD ||
           takt_fail(error, TAKT_ERROR_LIMIT,
                     _("the mean times lie more than 30 powers of ten apart; make the shortest 0"));
}

static const TaktStation *find_fork_or_join(const TaktPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->n_stations; i++) {
        const TaktStation *station = &pipeline->stations[i];
        if ((station->outputs == TAKT_OUTPUTS_ALL &&
             takt_graph_degree(pipeline->graph, i, TAKT_DOWNSTREAM) > 1) ||
            (station->inputs != TAKT_INPUTS_ANY &&
             takt_graph_degree(pipeline->graph, i, TAKT_UPSTREAM) > 1))
            return station;
    }
    return NULL;
}

gboolean takt_markov_has_copies(const TaktPipeline *pipeline)
{
    return find_fork_or_join(pipeline) != NULL;
}

static guint count_sinks(const TaktPipeline *pipeline)
{
    guint count = 0;
    for (guint i = 0; i < pipeline->n_stations; i++)
        count += takt_graph_degree(pipeline->graph, i, TAKT_DOWNSTREAM) == 0;
    return count;
}

/* A state does not say which copies belong together, so their order must tell. Without it, items
 * can still be counted where all leave by one station. */
static gboolean check_copies(const TaktPipeline *pipeline, GError **error)
{
    const TaktStation *station = find_fork_or_join(pipeline);
    TaktFeatures confusing = TAKT_FEATURES_ROUTING;
    if (takt_pipeline_features(pipeline) & TAKT_FEATURE_COPIES || count_sinks(pipeline) > 1)
        confusing |= TAKT_FEATURE_OVERTAKING;
    g_autofree char *cause = station ? takt_pipeline_find_unsupported(pipeline, ~confusing) : NULL;
    return !cause || takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                               _("a Markov chain cannot tell which items belong together, since "
                                 "“%s” forks or joins and %s; use the method “simulation”"),
                               station->id, cause);
}

gboolean takt_markov_check(const TaktPipeline *pipeline, GError **error)
{
    g_return_val_if_fail(pipeline != NULL, FALSE);

    if (!check_times(pipeline, error))
        return FALSE;
    if (pipeline->n_stations > TAKT_MARKOV_MAX_STATIONS)
        return takt_fail(error, TAKT_ERROR_LIMIT,
                         _("the pipeline has %u stations, and the Markov chain’s limit is %u; use "
                           "the method “simulation”"),
                         pipeline->n_stations, TAKT_MARKOV_MAX_STATIONS);
    return check_spread(pipeline, error) && check_copies(pipeline, error);
}

gboolean takt_markov_check_connected(const TaktPipeline *pipeline, GError **error)
{
    g_return_val_if_fail(pipeline != NULL, FALSE);

    gboolean reached[TAKT_MARKOV_MAX_STATIONS] = {TRUE};
    for (guint round = 1; round < pipeline->n_stations; round++) {
        for (const TaktLink *link = pipeline->links; link < pipeline->links + pipeline->n_links;
             link++)
            reached[link->from] = reached[link->to] = reached[link->from] || reached[link->to];
    }
    for (guint i = 0; i < pipeline->n_stations; i++)
        if (!reached[i])
            return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                             _("a Markov chain needs one pipeline, and no links lead from “%s” to "
                               "“%s”; link them, or solve each part by itself"),
                             pipeline->stations[0].id, pipeline->stations[i].id);
    return TRUE;
}

static char *describe_size(double magnitude)
{
    if (magnitude >= 9)
        return g_strdup_printf("10^%.0f", magnitude);
    double unit = pow(10, floor(magnitude) - 2);
    return g_strdup_printf("%.0f", ceil(pow(10, magnitude) / unit) * unit);
}

gboolean takt_markov_check_magnitude(double magnitude, GError **error)
{
    if (magnitude <= log10(TAKT_MARKOV_MAX_STATES))
        return TRUE;
    g_autofree char *size = describe_size(magnitude);
    return takt_fail(
        error, TAKT_ERROR_LIMIT,
        _("the Markov chain would have about %s states, and the limit is %d; use fewer "
          "places or workers, or the method “simulation”"),
        size, TAKT_MARKOV_MAX_STATES);
}
