/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The method "bound" with rates, batches and cycles, and the sizes that end a deadlock. */

#include "model/base/number.h"
#include "model/evaluated/liveness.h"
#include "solvers/methods.h"
#include "tests/support/flow.h"

#define MAX_STATIONS 5

static guint pick(GRand *rand, guint low, guint high)
{
    return (guint)g_rand_int_range(rand, (gint32)low, (gint32)high + 1);
}

/* A rate with this mean; some phases may be 0. */
static void append_rate(GString *xml, GRand *rand, const char *name, guint mean, gboolean may_cycle)
{
    guint first = pick(rand, 0, 2 * mean);
    if (may_cycle && pick(rand, 0, 2) == 0)
        g_string_append_printf(xml, " %s='cycle(%u, %u)'", name, first, 2 * mean - first);
    else
        g_string_append_printf(xml, " %s='%u'", name, mean);
}

static void append_station(GString *xml, GRand *rand, guint index, guint batch)
{
    static const char *const workers[] = {"1", "1", "1", "2", "3", "unbounded"};
    g_string_append_printf(xml, "<station id='s%u' batch='%u' order='kept' workers='%s'", index,
                           batch, workers[pick(rand, 0, index == 0 ? 4 : 5)]);
    guint time = pick(rand, index == 0, 9), other = pick(rand, 0, 9);
    if (pick(rand, 0, 2) == 0)
        g_string_append_printf(xml, " time='cycle(%u, %u, 2)'", time, other);
    else
        g_string_append_printf(xml, " time='%u + size'", time);
    g_string_append(xml, index == 0 && pick(rand, 0, 3) == 0 ? " kind='arrivals'/>" : "/>");
}

/* Balanced rates, and so much room that it runs. */
static TaktDocument *random_graph(GRand *rand)
{
    guint count = pick(rand, 2, MAX_STATIONS), items[MAX_STATIONS], batches[MAX_STATIONS];
    g_autoptr(GString) xml = g_string_new(NULL);
    for (guint i = 0; i < count; i++) {
        batches[i] = pick(rand, 0, 3) == 0 ? pick(rand, 2, 3) : 1;
        items[i] = i == 1 ? items[0] % 3 + 1 : pick(rand, 1, 3);
        append_station(xml, rand, i, batches[i]);
    }
    for (guint from = 0; from < count; from++)
        for (guint to = 0; to < count; to++) {
            gboolean is_link = from < to && (from + 1 == to || pick(rand, 0, 2) == 0);
            if (!is_link && pick(rand, 0, 7) > 0)
                continue;
            g_string_append_printf(xml, "<%s='999' from='s%u' to='s%u'",
                                   is_link ? "link buffer" : "credit tokens", from, to);
            guint common = MAX(takt_gcd(items[from], items[to]), 1), factor = pick(rand, 1, 2);
            append_rate(xml, rand, "produce", factor * items[to] / common, TRUE);
            append_rate(xml, rand, "consume", factor * items[from] / common,
                        !is_link || batches[to] == 1);
            g_string_append(xml, "/>");
        }
    return takt_test_pipeline(1, "%s", xml->str);
}

static double solve(const TaktModel *model, const char *method, guint64 items, const char *metric,
                    GError **error)
{
    TaktPipeline *pipeline = takt_pipeline_copy(takt_model_pipeline(model));
    pipeline->items = items;
    g_autoptr(TaktModel) variant = takt_model_with_pipeline(model, pipeline);
    const TaktRun run = {.seed = 1,
                         .replications = 1,
                         .metrics = (const char *const[]){metric, NULL},
                         .ignores_overload = TRUE};
    g_autoptr(TaktResult) result =
        takt_solve(takt_method_find(TAKT_KIND_PIPELINE, method, NULL), variant, &run, error);
    return result ? takt_result_value(result, metric) : NAN;
}

static void take_sizes(TaktPipeline *pipeline, const char *message)
{
    g_autoptr(GRegex) size =
        g_regex_new("(\\d+) \\w+ on the (link|credit) “s(\\d)” → “s(\\d)”", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(size, message, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_auto(GStrv) words = g_match_info_fetch_all(match);
        guint count = (guint)g_ascii_strtoull(words[1], NULL, 10);
        guint from = *words[3] - '0', to = *words[4] - '0';
        for (guint i = 0; *words[2] == 'l' && i < pipeline->n_links; i++)
            if (pipeline->links[i].from == from && pipeline->links[i].to == to)
                pipeline->links[i].buffer = count;
        for (guint i = 0; *words[2] == 'c' && i < pipeline->n_credits; i++)
            if (pipeline->credits[i].from == from && pipeline->credits[i].to == to)
                pipeline->credits[i].tokens = count;
    }
}

/* A deadlocked graph is given the sizes that its message names, which leaves it as tight as can be.
 * The releases become periodic, and 360 iterations hold whole periods. */
static void test_equals_simulation(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(16);
    guint n_deadlocks = 0;
    for (guint round = 0; round < 300; round++) {
        g_autoptr(TaktDocument) document = random_graph(rand);
        g_autoptr(TaktModel) roomy = takt_test_model(document, NULL);
        TaktPipeline *pipeline = takt_pipeline_copy(takt_model_pipeline(roomy));
        g_autoptr(TaktModel) model = takt_model_with_pipeline(roomy, pipeline);
        for (guint i = 0; i < pipeline->n_links; i++)
            pipeline->links[i].buffer = pick(rand, 0, 5) ? pick(rand, 0, 4) : TAKT_UNBOUNDED;
        for (guint i = 0; i < pipeline->n_credits; i++)
            pipeline->credits[i].tokens = pick(rand, 0, 12);
        g_autoptr(GError) foreseen = NULL, met = NULL;
        if (!takt_liveness_check(pipeline, G_MAXINT64, NULL, &foreseen)) {
            solve(model, "simulation", 9, "makespan", &met);
            g_assert_error(met, TAKT_ERROR, TAKT_ERROR_DEADLOCK);
            take_sizes(pipeline, foreseen->message);
            n_deadlocks++;
        }
        g_autoptr(GError) error = NULL;
        g_test_message("round %u", round);
        double early = solve(model, "simulation", 100, "makespan", &error);
        g_assert_no_error(error);
        double late = solve(model, "simulation", 460, "makespan", &error);
        g_assert_no_error(error);
        takt_assert_near(solve(model, "bound", 1, "period", NULL), (late - early) / 360, 1e-9);
    }
    g_assert_cmpuint(n_deadlocks, >, 30);
    g_assert_cmpuint(n_deadlocks, <, 270);
}

#define A_AND_B STATION("a", "2", "") STATION("b", "3", "")

/* c needs b's first item, which needs four of a's; the free worker of c holds one of those. */
static void test_sizes(void)
{
    const char *body = A_AND_B STATION("c", "1", "") LINK("a", "b", "consume='4'")
        LINK("b", "c", "produce='4'") LINK("a", "c", "");
    takt_test_assert_says(body, NULL, "it would work with 3 places on the link “a” → “c”");
    takt_test_assert_says(body, "a->c.buffer=3", "");
    const char *ring = A_AND_B LINK(
        "a", "b",
        UNBOUNDED
        "produce='2' consume='3'") "<credit from='b' to='a' tokens='0' produce='3' consume='2'/>";
    takt_test_assert_says(ring, NULL, "it would work with 4 tokens on the credit “b” → “a”");
}

static void assert_refused(const char *body, const char *part)
{
    g_autoptr(TaktDocument) document = takt_test_pipeline(10, "%s", body);
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    g_autoptr(GError) error = NULL;
    solve(model, "bound", 10, "period", &error);
    g_assert_nonnull(error);
    takt_assert_contains(error->message, part);
}

static void test_refusals(void)
{
    assert_refused(STATION("a", "1", "batch='2' scrap='0.1'"), "scraps items");
    assert_refused(STATION("a", "cycle(1, 5)", "workers='2' order='any'"), "overtake");
    assert_refused(
        A_AND_B LINK("a", "b", "buffer='2' overhead='1' overhead-in='buffer' produce='2'"),
        "overhead in the buffer");
    assert_refused(A_AND_B LINK("a", "b", "produce='999983' consume='999979'"), "a million");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/period/equals-simulation", test_equals_simulation);
    g_test_add_func("/period/sizes", test_sizes);
    g_test_add_func("/period/refusals", test_refusals);
    return g_test_run();
}
