/* SPDX-License-Identifier: GPL-3.0-or-later */
/* JMT's join counts the tasks of a job wherever they come from, and Takt's takes them link by link.
 * The two agree if the branches of a fork keep apart, and each comes to the join by one link. */
#include "model/import/jsimg-network.h"

#include "model/base/limits.h"

#include <math.h>

/* Of an <OutPath> that is sure to be taken, the number of tasks if that is sure too; else NAN. */
static double tasks_of_path(const xmlNode *path)
{
    const xmlNode *target = takt_xml_child(path, "subParameter");
    double chance = NAN, tasks = NAN;
    takt_jsimg_number(takt_jsimg_next(takt_xml_child(target, "subParameter")), NAN, &chance, NULL);
    EACH_CHILD (entry, chance == 1 ? takt_jsimg_next(target) : NULL, "subParameter") {
        const xmlNode *number = takt_xml_child(entry, "subParameter");
        if (takt_jsimg_number(takt_jsimg_next(number), NAN, &chance, NULL) && chance == 1)
            takt_jsimg_number(number, NAN, &tasks, NULL);
    }
    return tasks;
}

static double tasks_on(const JmtNetwork *network, const JmtNode *fork, const JmtWay *way,
                       guint job_class)
{
    const xmlNode *strategy = takt_jmt_setting(network, fork->output, "ForkStrategy", job_class);
    const char *simple = takt_jsimg_value(takt_jsimg_parameter(fork->output, "isSimplifiedFork"));
    double tasks = NAN;
    if (g_strcmp0(simple, "false") != 0)
        takt_jsimg_number(takt_jsimg_parameter(fork->output, "jobsPerLink"), 1, &tasks, NULL);
    else if (g_str_equal(takt_jsimg_class(strategy), "ProbabilitiesFork"))
        EACH_CHILD (path, takt_xml_child(strategy, "subParameter"), "subParameter") {
            const xmlNode *name =
                takt_xml_child(takt_xml_child(path, "subParameter"), "subParameter");
            if (g_strcmp0(takt_jsimg_value(name), way->to->name) == 0)
                tasks = tasks_of_path(path);
        }
    return tasks;
}

static gboolean read_tasks(const JmtNetwork *network, const JmtNode *fork, JmtWay *way,
                           GError **error)
{
    way->produce = 0;
    for (guint i = 0; i < network->n_classes; i++) {
        double tasks = fork->visits[i].happens ? tasks_on(network, fork, way, i) : way->produce;
        if (fork->visits[i].happens && (!(tasks >= 1) || (way->produce && tasks != way->produce)))
            return REFUSE(_("the fork “%s” picks its branches or their numbers of tasks by "
                            "probability or by class; Takt sends a fixed number down each"),
                          fork->name);
        way->produce = tasks;
    }
    return TRUE;
}

static gboolean refuse_branches(const JmtNode *fork, GError **error)
{
    return REFUSE(_("the branches of the fork “%s” must keep apart, keep their class, and each "
                    "lead into the same join by one connection; Takt cannot represent other forks"),
                  fork->name);
}

static gboolean match(JmtNetwork *network, JmtNode *fork, guint depth, GError **error);

static gboolean keeps_classes(const JmtNetwork *network, const JmtNode *node)
{
    for (guint i = 0; i < network->n_classes; i++)
        if (node->visits[i].happens && node->visits[i].becomes != i)
            return FALSE;
    return TRUE;
}

/* Walks along the ways of one branch, over any inner fork to its join. */
static gboolean follow_branch(JmtNetwork *network, JmtNode *fork, JmtWay *branch, guint depth,
                              GError **error)
{
    g_autoptr(GPtrArray) ways = g_ptr_array_new();
    guint n_ends = 0, n_entries = 0;
    g_ptr_array_add(ways, branch);
    for (guint i = 0; i < ways->len; i++) {
        JmtWay *way = ways->pdata[i];
        JmtNode *node = way->to;
        if (node->kind == JMT_JOIN && (!fork->join || fork->join == node)) {
            fork->join = node;
            way->consume = branch->produce;
            n_ends++;
            continue;
        }
        if (node->branch == branch)
            continue;
        if (node->branch || node->kind == JMT_JOIN || node->kind == JMT_SINK ||
            !keeps_classes(network, node) || (node->kind == JMT_FORK && branch->produce > 1))
            return refuse_branches(fork, error);
        node->branch = branch;
        n_entries += node->n_in;
        if (node->kind == JMT_FORK && !match(network, node, depth + 1, error))
            return FALSE;
        EACH_WAY (next, node->kind == JMT_FORK ? node->join : node)
            if (next->is_used)
                g_ptr_array_add(ways, next);
    }
    return (n_ends == 1 && n_entries + n_ends == ways->len) || refuse_branches(fork, error);
}

static gboolean match(JmtNetwork *network, JmtNode *fork, guint depth, GError **error)
{
    double capacity;
    if (fork->join)
        return TRUE;
    takt_xml_enter(network->builder, fork->output);
    if (!takt_jsimg_number(takt_jsimg_parameter(fork->output, "block"), -1, &capacity, error))
        return FALSE;
    if (capacity >= 0)
        return REFUSE(_("the fork “%s” has a finite capacity; make it infinite, and add a credit "
                        "from the join in Takt"),
                      fork->name);
    if (depth > TAKT_MAX_NESTING)
        return refuse_branches(fork, error);
    EACH_WAY (way, fork)
        if (way->is_used && (!read_tasks(network, fork, way, error) ||
                             !follow_branch(network, fork, way, depth, error)))
            return FALSE;
    if (!fork->join || fork->join->n_in != fork->n_out)
        return refuse_branches(fork, error);
    fork->join->join = fork;
    return TRUE;
}

static gboolean check_join(const JmtNetwork *network, JmtNode *node, GError **error)
{
    takt_xml_enter(network->builder, node->xml);
    /* Jobs that were never forked pass straight through. */
    if (!node->join)
        node->kind = JMT_PASS;
    for (guint i = 0; node->join && i < network->n_classes; i++) {
        const xmlNode *strategy = takt_jmt_setting(network, node->service, "JoinStrategy", i);
        if (node->visits[i].happens && strategy &&
            !g_str_equal(takt_jsimg_class(strategy), "NormalJoin"))
            return REFUSE(
                _("the join “%s” does not wait for all its tasks, and Takt’s stations do"),
                node->name);
    }
    return TRUE;
}

gboolean takt_jmt_match_forks(JmtNetwork *network, GError **error)
{
    EACH_NODE (node, network)
        if (node->kind == JMT_FORK && node->n_classes > 0 && !match(network, node, 0, error))
            return FALSE;
    EACH_NODE (node, network)
        if (node->kind == JMT_JOIN && !check_join(network, node, error))
            return FALSE;
    return TRUE;
}
