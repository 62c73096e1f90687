/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/markov/net.h"

#include "model/base/error.h"
#include "solvers/pipeline/markov/conditions.h"

#include <glib/gi18n.h>

#define NO_LIMIT (G_MAXINT64 / 4)

static TaktNetNode make_node(const TaktStation *station)
{
    TaktRates rates = takt_markov_rates(station);
    return (TaktNetNode){
        .rate = rates.service,
        .failure = rates.failure,
        .repair = rates.repair,
        .workers = station->workers,
        .to_start = g_array_new(FALSE, FALSE, sizeof(TaktRule)),
        .to_leave = g_array_new(FALSE, FALSE, sizeof(TaktRule)),
    };
}

static void add_rule(TaktNet *net, guint owner, gboolean to_start, TaktRule rule)
{
    g_array_append_val(to_start ? net->nodes[owner].to_start : net->nodes[owner].to_leave, rule);
    gint64 *lead = &net->leads[owner * net->n_nodes + rule.station];
    *lead = MIN(*lead, rule.slack);
}

static void add_rules(TaktNet *net, const TaktPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        add_rule(net, link->to, TRUE, (TaktRule){link->from, 0});
        if (link->buffer != TAKT_UNBOUNDED)
            add_rule(net, link->from, FALSE,
                     (TaktRule){link->to, net->nodes[link->to].workers + link->buffer});
    }
    for (guint i = 0; i < pipeline->n_credits; i++) {
        const TaktCredit *credit = &pipeline->credits[i];
        add_rule(net, credit->to, TRUE, (TaktRule){credit->from, credit->tokens});
    }
}

/* Floyd and Warshall's shortest paths. */
static void close_leads(TaktNet *net)
{
    guint n = net->n_nodes;
    for (guint via = 0; via < n; via++) {
        for (guint a = 0; a < n; a++) {
            gint64 first = takt_net_lead(net, a, via), *row = &net->leads[a * n];
            for (guint b = 0; b < n && first < NO_LIMIT; b++)
                row[b] = MIN(row[b], first + net->leads[via * n + b]);
        }
    }
}

gboolean takt_net_check_closed(const TaktNet *net, const TaktPipeline *pipeline, GError **error)
{
    for (guint a = 0; a < net->n_nodes; a++)
        for (guint b = 0; b < net->n_nodes; b++)
            if (takt_net_lead(net, a, b) == NO_LIMIT)
                return takt_fail(error, TAKT_ERROR_UNSUPPORTED,
                                 _("“%s” can get any number of items ahead of “%s”, so the Markov "
                                   "chain has no end; bind them with a finite buffer or a credit"),
                                 pipeline->stations[a].id, pipeline->stations[b].id);
    return TRUE;
}

static void find_capacity(TaktNet *net, guint station)
{
    TaktNetNode *node = &net->nodes[station];
    node->capacity = node->workers;
    for (guint i = 0; i < node->to_start->len; i++) {
        const TaktRule *rule = &g_array_index(node->to_start, TaktRule, i);
        node->capacity =
            MIN(node->capacity, takt_net_lead(net, rule->station, station) + rule->slack);
    }
}

TaktNet *takt_net_new(const TaktPipeline *pipeline)
{
    guint n = pipeline->n_stations;
    TaktNet *net = g_new(TaktNet, 1);
    *net = (TaktNet){
        .n_nodes = n,
        .nodes = g_new0(TaktNetNode, n),
        .leads = g_new0(gint64, (gsize)n * n),
    };
    for (guint a = 0; a < n; a++) {
        net->nodes[a] = make_node(&pipeline->stations[a]);
        for (guint b = 0; b < n; b++)
            net->leads[a * n + b] = a == b ? 0 : NO_LIMIT;
    }
    add_rules(net, pipeline);
    close_leads(net);
    for (guint i = 0; i < n; i++)
        find_capacity(net, i);
    return net;
}

void takt_net_free(TaktNet *net)
{
    for (guint i = 0; i < net->n_nodes; i++) {
        g_array_unref(net->nodes[i].to_start);
        g_array_unref(net->nodes[i].to_leave);
    }
    g_free(net->nodes);
    g_free(net->leads);
    g_free(net);
}

static gint64 tightest(const GArray *rules, const gint64 *left, gint64 limit)
{
    for (guint i = 0; i < rules->len; i++) {
        const TaktRule *rule = &g_array_index(rules, TaktRule, i);
        limit = MIN(limit, left[rule->station] + rule->slack);
    }
    return limit;
}

gint64 takt_net_held(const TaktNet *net, const gint64 *left, guint station)
{
    const TaktNetNode *node = &net->nodes[station];
    return tightest(node->to_start, left, left[station] + node->workers) - left[station];
}

gboolean takt_net_has_room(const TaktNet *net, const gint64 *left, guint station)
{
    return left[station] < tightest(net->nodes[station].to_leave, left, NO_LIMIT);
}

void takt_net_run_ahead(const TaktNet *net, gint64 *left)
{
    for (guint i = 0; i < net->n_nodes; i++) {
        if (net->nodes[i].rate > 0)
            continue;
        left[i] = NO_LIMIT;
        for (guint j = 0; j < net->n_nodes; j++)
            if (net->nodes[j].rate > 0)
                left[i] = MIN(left[i], left[j] + takt_net_lead(net, i, j));
    }
}
