/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The JSON keys and CSV columns that scripts rely on. Add to these lists; never take from them. */
#include "tests/support/command.h"

#define SEARCH "optimize line.takt --vary b.workers=1:3 --require 'cycle_time<=2.6' "

typedef struct {
    const char *name;
    const char *arguments;
    const char *paths; /* below the root, parted by blanks */
} Keys;

static const Keys keys[] = {
    {"solve", "solve line.takt",
     "method replications seed rate_unit warnings metrics.rate.value metrics.rate.ci95 "
     "stations.b.working stations.b.down stations.b.setup stations.b.off_shift stations.b.lost "
     "stations.b.throughput stations.b.wait stations.b.response_time stations.b.queue_length "
     "links.*.occupancy links.*.max_occupancy links.*.throughput links.*.loss"},
    {"advise", "advise line.takt",
     "method items warm_up settled measure warnings bottleneck.text bottleneck.station "
     "bottleneck.critical bottleneck.busy bottleneck.gain bottleneck.gain_ci95 bottleneck.tied "
     "worker.text worker.gains.b worker.gains_ci95.b changes[0].lever changes[0].text "
     "changes[0].gain changes[0].gain_ci95 changes[0].latency_change "
     "changes[0].latency_change_ci95 changes[0].piles_up changes[0].settings lockstep.text "
     "lockstep.ac_plus lockstep.cycle_time lockstep.gain lockstep.gain_ci95"},
    {"buffers", "optimize line.takt --budget 2 --precision 2%",
     "method metrics places cost cycle_time.value latency.value latency_change.value loss.value "
     "buffers measure gain.value before.places before.buffers curve[0].places curve[0].cost "
     "curve[0].cycle_time curve[0].buffers"},
    {"search", SEARCH,
     "method metrics best.settings best.cost best.metrics verdict requirements[0].metric "
     "requirements[0].at_most requirements[0].value requirements[0].ci95 requirements[0].verdict "
     "tried exhaustive curve[0].settings curve[0].cost curve[0].metrics"},
    {"alternatives", "alternatives line.takt",
     "warnings baseline.method baseline.metrics alternatives.Quick.metrics "
     "alternatives.Quick.differences.rate.value alternatives.Quick.differences.rate.ci95 "
     "alternatives.Quick.differences.rate.relative.value "
     "alternatives.Quick.differences.rate.relative.ci95 alternatives.Quick.differences.rate.clear"},
    {"symbolic", "solve loop.pam --symbolic",
     "method formulas.lower_bound formulas.phi formulas.omega condition whole leading.formula "
     "leading.value leading.error leading.note ruler findings crossovers[0].parameter "
     "crossovers[0].winner crossovers[0].loser crossovers[0].value crossovers[0].side"},
};

static TaktTestFolder *folder_new(void)
{
    TaktTestFolder *folder = takt_test_folder_new();
    takt_test_write(
        folder, "line.takt",
        "<takt version='2' time-unit='min'><pipeline items='500'>"
        "<station id='a' time='exponential(2)'/><station id='b' time='exponential(3)'/>"
        "<link from='a' to='b'/></pipeline>"
        "<alternative name='Quick'><set name='b.time' value='1'/></alternative></takt>");
    takt_test_write(folder, "loop.pam",
                    "param N = 100\nparam M = 5\nresource unit = 1\n"
                    "process main = par (i = 1, N) seq (m = 1, M) use(unit[m], m)\n");
    return folder;
}

static void test_keys(gconstpointer data)
{
    const Keys *row = data;
    g_autoptr(TaktTestFolder) folder = folder_new();
    g_autofree char *line = g_strdup_printf("takt-cli %s --json", row->arguments);
    g_autoptr(JsonNode) root = json_from_string(takt_test_output(folder, line), NULL);
    g_assert_nonnull(root);

    g_auto(GStrv) paths = g_strsplit(row->paths, " ", -1);
    for (char **path = paths; *path; path++) {
        g_autofree char *query = g_strconcat("$.", *path, NULL);
        g_autoptr(JsonNode) matches = json_path_query(query, root, NULL);
        g_test_message("%s", query);
        g_assert_cmpuint(json_array_get_length(json_node_get_array(matches)), ==, 1);
    }
}

static void test_columns(void)
{
    g_autoptr(TaktTestFolder) folder = folder_new();
    g_assert_cmpstr(takt_test_output(folder, "takt-cli " SEARCH "--csv - | head -n 1"), ==,
                    "cost,b.workers,cycle_time,cycle_time_ci95\n");
    g_assert_cmpstr(
        takt_test_output(folder, "takt-cli optimize line.takt --budget 1 --csv - | head -n 1"), ==,
        "places,cost,cycle_time,cycle_time_ci95,a->b,latency,latency_ci95,loss,loss_ci95\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autofree char *path = g_strconcat("/keys/", keys[i].name, NULL);
        g_test_add_data_func(path, &keys[i], test_keys);
    }
    g_test_add_func("/keys/columns", test_columns);
    return g_test_run();
}
