/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A queueing network of JMT, on its way to becoming a pipeline. It is read, then reshaped until
 * each node is one station and each way one link, and then written. */
#pragma once

#include "model/import/jsimg-time.h"

#define REFUSE(...) takt_fail(error, TAKT_ERROR_UNSUPPORTED, __VA_ARGS__)

typedef enum {
    JMT_PASS, /* takes no time: a router, logger, class switch or a node that was added */
    JMT_SOURCE,
    JMT_START, /* where the customers of a closed class begin a round */
    JMT_SINK,  /* also where they end it */
    JMT_SERVER,
    JMT_SHARED, /* processor sharing */
    JMT_DELAY,
    JMT_FORK,
    JMT_JOIN,
} JmtKind;

typedef enum {
    JMT_BY_CHANCE,
    JMT_IN_TURN,
    JMT_TO_SHORTEST,
    JMT_TO_ALL,
    JMT_UNKNOWN
} JmtRule;

typedef struct {
    const char *name;
    const xmlNode *xml;
    gboolean is_closed;
    gboolean is_used;
    double customers, priority;
} JmtClass;

/* What a node does with the jobs that come as one class. */
typedef struct {
    gboolean happens;
    JmtRule rule;
    const char *rule_name;
    guint becomes;
    double mean_time;
} JmtVisit;

typedef struct JmtNode JmtNode;

typedef struct {
    JmtNode *to;
    gboolean is_used;
    double produce, consume;
    double chances[]; /* by class; above 0 wherever the rule may send a job */
} JmtWay;

struct JmtNode {
    char *name;
    guint index;
    JmtKind kind;
    const xmlNode *xml;                      /* of the node that it stems from, if it was added */
    const xmlNode *queue, *service, *output; /* its sections, or NULL */
    GPtrArray *ways;
    JmtVisit *visits; /* by class */

    double servers;
    double room; /* for jobs, those in service too; or INFINITY */
    gboolean drops, has_priorities;
    gboolean never_waits; /* for room in the next queue: its jobs wait there instead */
    gboolean pauses;      /* a source that a full queue stops */
    gboolean is_added;

    guint origin;         /* the class that a source or start makes */
    double customers;     /* of a start */
    JmtNode *end;         /* of a start */
    JmtNode *join;        /* of a fork; and of a join, its fork */
    const JmtWay *branch; /* the innermost of a fork that it lies on */

    guint n_classes, n_in, n_out; /* of the visits that happen and the ways that are used */
    JmtNode *before;              /* one of the nodes that lead here */
    TaktElement *station;
};

typedef struct {
    TaktBuilder *builder;
    const xmlNode *model;
    JmtClass *classes;
    guint n_classes, n_used_classes;
    GPtrArray *nodes;
    GHashTable *by_name;
    gsize size;        /* in visits and chances */
    gboolean switches; /* some job changes its class */
    gboolean blocks;
    gboolean pauses;
    gboolean counts_rounds_apart; /* a round here is not JMT's */
} JmtNetwork;

#define EACH_NODE(node, network)                                                                   \
    for (JmtNode *node = takt_jmt_node_at(network, 0); node;                                       \
         node = takt_jmt_node_at(network, node->index + 1))

#define EACH_WAY(way, node)                                                                        \
    for (JmtWay **way##s = (JmtWay **)(node)->ways->pdata, *way; (way = *way##s); way##s++)

/* jsimg-network.c */
JmtNetwork *takt_jmt_network_new(TaktBuilder *builder, const xmlNode *model);
void takt_jmt_network_free(JmtNetwork *network);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(JmtNetwork, takt_jmt_network_free)

/* NULL past the last, and for a name that is NULL or unknown. */
JmtNode *takt_jmt_node_at(const JmtNetwork *network, guint index);
JmtNode *takt_jmt_node_called(const JmtNetwork *network, const char *name);

JmtNode *takt_jmt_add_node(JmtNetwork *network, const char *name, const xmlNode *xml);

/* A node that JMT does not have, called after `parent` and what it is `about`. */
JmtNode *takt_jmt_add_helper(JmtNetwork *network, const JmtNode *parent, const char *about);

/* Every class has `chance`. */
JmtWay *takt_jmt_add_way(JmtNetwork *network, JmtNode *from, JmtNode *to, double chance);
gboolean takt_jmt_check_size(const JmtNetwork *network, GError **error);

/* The entry for a class in an array over the classes, which may be NULL. */
const xmlNode *takt_jmt_entry(const JmtNetwork *network, const xmlNode *array, guint job_class);

/* The same in a section's parameter. */
const xmlNode *takt_jmt_setting(const JmtNetwork *network, const xmlNode *section, const char *name,
                                guint job_class);

typedef struct {
    JmtNode *node;
    guint job_class;
} JmtState;

/* The JmtStates that jobs can come to from those in `states` are appended to it. */
void takt_jmt_spread(const JmtNetwork *network, GArray *states);

/* Follows the jobs of all sources and starts, and marks and counts what they use. */
void takt_jmt_follow(JmtNetwork *network);

/* The rule of the visits that happen, once they all have the same. */
JmtRule takt_jmt_rule(const JmtNetwork *network, const JmtNode *node);

/* The steps of an import, in order. */
gboolean takt_jmt_read_routes(JmtNetwork *network, GError **error);
gboolean takt_jmt_cut_loops(JmtNetwork *network, GError **error);
gboolean takt_jmt_settle_routes(JmtNetwork *network, GError **error);
gboolean takt_jmt_match_forks(JmtNetwork *network, GError **error);
gboolean takt_jmt_read_queues(JmtNetwork *network, GError **error);
gboolean takt_jmt_write(JmtNetwork *network, GError **error);
gboolean takt_jmt_choose_duration(const JmtNetwork *network, GError **error);
void takt_jmt_read_results(const JmtNetwork *network, const xmlNode *xml);
