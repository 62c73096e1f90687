/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Seeded random networks. The timeline of a longer run says what became of each item, and a
 * shorter run's figures must agree with it. */

#include "solvers/methods.h"
#include "tests/support/documents.h"
#include "tests/support/pick.h"

#define N_NETWORKS 150
#define DURATION 300.5

static void add_link(GString *xml, GRand *rand, const char *from, int to)
{
    g_string_append_printf(xml, "<link from='%s' to='s%d' %s/>", from, to,
                           PICK("", "buffer='2'", "buffer='unbounded'",
                                "buffer='0' when-full='drop'", "buffer='2' when-full='drop'",
                                "buffer='1' when-full='drop-oldest'",
                                "buffer='2' overhead='0.3' overhead-in='buffer'"));
}

/* No station makes copies. A last one, `out`, takes whatever is finished. */
static TaktDocument *random_network(GRand *rand, int *tokens)
{
    int count = g_rand_int_range(rand, 1, 7);
    g_autoptr(GString) xml = g_string_new(
        "<station id='in' kind='arrivals' time='1'/><resource id='r' servers='2'/>"
        "<class id='a'/><class id='b' priority='1'/><calendar id='day'><step length='7.1'/><step "
        "length='1.2' speed='0'/><step length='2' speed='2'/></calendar>"
        "<station id='out' time='0' inputs='any' workers='unbounded'/>");
    add_link(xml, rand, "in", 0);
    for (int i = 0; i < count; i++) {
        g_autofree char *id = g_strdup_printf("s%d", i);
        gboolean loops = g_rand_int_range(rand, 0, 4) == 0;
        g_string_append_printf(xml, "<station id='%s' inputs='any' outputs='%s' ", id,
                               loops ? "chance"
                                     : PICK("chance", "turns", "first-free", "shortest"));
        g_string_append_printf(xml, "time='%s' ",
                               PICK("0", "0.75", "exponential(0.7)", "uniform(0, 1.5)"));
        g_string_append_printf(
            xml, "%s ",
            PICK("", "", "workers='2'", "workers='3' order='any'", "workers='unbounded'"));
        g_string_append_printf(
            xml, "%s/>",
            PICK("", "", "scrap='0.1'", "resource='r'", "mtbf='5' mttr='1'",
                 "batch='3' timeout='1.25'", "batch='2' timeout='0' calendar='day'",
                 "setup='0.2' resource='r'",
                 "uptime='exponential(6)' downtime='1' repairer='r' resource='r'",
                 "calendar='day'"));
        if (i + 1 < count)
            add_link(xml, rand, id, i + 1);
        if (i + 2 < count && g_rand_boolean(rand))
            add_link(xml, rand, id, g_rand_int_range(rand, i + 2, count));
        if (i + 1 == count || g_rand_boolean(rand))
            g_string_append_printf(xml, "<link from='%s' to='out'/>", id);
        if (loops)
            g_string_append_printf(xml,
                                   "<link from='%s' to='s%d' chance='0.2' buffer='unbounded'/>", id,
                                   g_rand_int_range(rand, 0, i + 1));
    }
    *tokens = g_rand_int_range(rand, 0, 3) ? 0 : g_rand_int_range(rand, 3, 9);
    if (*tokens)
        g_string_append_printf(xml, "<credit from='out' to='in' tokens='%d'/>", *tokens);
    return takt_test_pipeline(1, "%s", xml->str);
}

typedef struct {
    double admitted;
    double end;
    gboolean lost;
    guint n_ends;
} Fate;

static void follow_items(const TaktTimeline *timeline, Fate *fates)
{
    for (guint i = 0; i < timeline->rows->len; i++) {
        const TaktTimelineRow *row = timeline->rows->pdata[i];
        for (guint k = 0; k < row->spans->len; k++) {
            const TaktSpan *span = &g_array_index(row->spans, TaktSpan, k);
            Fate *fate = &fates[span->item - 1];
            if (g_str_equal(row->name, "in"))
                fate->admitted = span->leave;
            if (span->lost || g_str_equal(row->name, "out")) {
                fate->end = span->leave;
                fate->lost = span->lost;
                fate->n_ends++;
            }
        }
    }
}

static void check_window(const Fate *fates, guint count, int tokens)
{
    for (guint k = 0; k < count && tokens > 0; k++) {
        int inside = 0;
        for (guint j = 0; j <= k; j++)
            inside += fates[j].end > fates[k].admitted;
        g_assert_cmpint(inside, <=, tokens);
    }
}

/* Item k, from 0, arrives at k + 1. */
static void check_counts(const Fate *fates, const TaktResult *result)
{
    double finished = 0, lost = 0, lifetimes = 0, latencies = 0;
    for (guint k = 0; k + 1 < DURATION; k++) {
        gboolean is_out = fates[k].end <= DURATION + 1e-9;
        finished += is_out && !fates[k].lost;
        lost += is_out && fates[k].lost;
        lifetimes += fmin(fates[k].end, DURATION) - (k + 1);
        latencies += is_out && !fates[k].lost ? fates[k].end - (k + 1) : 0;
    }
    g_assert_cmpfloat(takt_result_value(result, "produced"), ==, finished);
    g_assert_cmpfloat(takt_result_value(result, "lost"), ==, lost);
    takt_assert_near(takt_result_value(result, "wip"), lifetimes / DURATION, 1e-9);
    takt_assert_near(takt_result_value(result, "latency"), latencies / finished, 1e-9);

    double present = 0;
    for (guint i = 0; i < result->entries->len; i++) {
        const TaktEntry *entry = &g_array_index(result->entries, TaktEntry, i);
        present += g_str_equal(entry->metric->name, "queue_length") ? entry->value.value : 0;
    }
    takt_assert_near(present, lifetimes / DURATION, 1e-9);
}

/* Over a whole run it is exact, but for the items that are dropped after a wait. */
static void check_little(const TaktPipeline *pipeline, const TaktResult *result)
{
    for (guint i = 0;
         i < pipeline->n_stations && !(takt_pipeline_features(pipeline) & TAKT_FEATURE_DROP_OLDEST);
         i++) {
        const char *id = pipeline->stations[i].id;
        double throughput =
            takt_result_find_part(result, "stations", id, "throughput")->value.value;
        double time =
            throughput > 0
                ? takt_result_find_part(result, "stations", id, "response_time")->value.value
                : 0;
        takt_assert_near(takt_result_find_part(result, "stations", id, "queue_length")->value.value,
                         throughput * time, 1e-9);
    }
}

static void test_networks(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(13);
    for (guint round = 0; round < N_NETWORKS; round++) {
        int tokens;
        Fate fates[400] = {0};
        g_autoptr(TaktDocument) document = random_network(rand, &tokens);
        g_autoptr(TaktModel) model = takt_test_model(document, "items=400 replications=1");
        if (!(takt_pipeline_features(takt_model_pipeline(model)) & TAKT_FEATURES_ROUTING))
            continue;
        g_autoptr(TaktTimeline) timeline = takt_test_timeline(model, "simulation");
        follow_items(timeline, fates);
        for (guint k = 0; k < G_N_ELEMENTS(fates); k++)
            g_assert_cmpuint(fates[k].n_ends, ==, 1);
        check_window(fates, G_N_ELEMENTS(fates), tokens);

        g_autoptr(TaktResult) whole =
            takt_test_solve(document, "simulation", "items=400 replications=1");
        g_assert_cmpfloat(takt_result_value(whole, "produced") + takt_result_value(whole, "lost"),
                          ==, 400);
        check_little(takt_model_pipeline(model), whole);
        g_autoptr(TaktResult) part = takt_test_solve(
            document, "simulation", "duration=" G_STRINGIFY(DURATION) " replications=1");
        check_counts(fates, part);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/conservation/networks", test_networks);
    return g_test_run();
}
