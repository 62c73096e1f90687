/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Markov chain and the simulation state the rules of routing apart, and check each other. */
#include "solvers/methods.h"
#include "tests/support/documents.h"

#define MAX_STATIONS 5

#define ONE_OF(rand, ...)                                                                          \
    ((const char *[]){                                                                             \
        __VA_ARGS__})[g_rand_int_range(rand, 0, G_N_ELEMENTS(((const char *[]){__VA_ARGS__})))]

static TaktDocument *network(guint duration, const char *parts)
{
    g_autofree char *body = g_strdup_printf("<pipeline duration='%u' warm-up='%u'>%s</pipeline>",
                                            duration, duration / 20, parts);
    return takt_test_document(body);
}

static TaktResult *solve(const TaktModel *model, const char *method, GError **error)
{
    TaktRun run = takt_run_for(model);
    run.replications = 16;
    return takt_solve(takt_method_find(TAKT_KIND_PIPELINE, method, NULL), model, &run, error);
}

/* Three intervals are over six standard errors. The rest is for events too rare to be seen. */
static void check_agreement(const TaktResult *exact, const TaktResult *run, const char *parts)
{
    for (guint i = 0; i < exact->entries->len; i++) {
        const TaktEntry *entry = &g_array_index(exact->entries, TaktEntry, i);
        const TaktMetric *metric = entry->metric;
        const TaktEntry *flow =
            entry->part ? takt_result_find_part(exact, metric->group, entry->part, "throughput")
                        : takt_result_find(exact, "throughput");
        if (g_str_equal(metric->name, "states") ||
            (metric->unit == TAKT_UNIT_TIME && flow->value.value < 0.01) ||
            (entry->part && g_str_equal(metric->name, "loss") && flow->value.value < 0.1))
            continue;
        const TaktEntry *other =
            entry->part ? takt_result_find_part(run, metric->group, entry->part, metric->name)
                        : takt_result_find(run, metric->name);
        TaktValue got = other ? other->value : (TaktValue){NAN};
        if (other &&
            fabs(got.value - entry->value.value) <=
                3 * got.ci95 + 1e-3 * (1 + entry->value.value) &&
            other->is_trivial == entry->is_trivial)
            continue;
        g_printerr("%s %s: the chain has %g, the simulation %g +- %g, in\n%s\n",
                   entry->part ? entry->part : "", metric->name, entry->value.value, got.value,
                   got.ci95, parts);
        g_test_fail();
        return;
    }
}

static void add_station(GString *xml, GRand *rand, guint index, gboolean is_source, gboolean routes)
{
    gboolean arrives = is_source && g_rand_boolean(rand);
    gboolean is_instant = !is_source && g_rand_int_range(rand, 0, 6) == 0;
    g_string_append_printf(xml, "<station id='s%u' time='exponential(%d / 4)' %s", index,
                           is_instant ? 0 : g_rand_int_range(rand, 2, 8) + 16 * arrives,
                           arrives ? "kind='arrivals' " : "");
    g_string_append(xml, ONE_OF(rand, "", "", "", "workers='2' ", "workers='2' order='any' ",
                                is_source ? "" : "workers='3' order='any' ",
                                is_source ? "" : "workers='unbounded' "));
    g_string_append(xml, ONE_OF(rand, "", "", "", "", "", "", "mtbf='6' mttr='1' "));
    if (routes)
        g_string_append_printf(xml, "inputs='any' outputs='%s' scrap='%s' ",
                               ONE_OF(rand, "chance", "chance", "turns", "first-free", "shortest"),
                               ONE_OF(rand, "0", "0", "0", "0.2"));
    g_string_append(xml, "/>\n");
}

static void add_link(GString *xml, GRand *rand, guint from, guint to, gboolean routes)
{
    g_string_append_printf(
        xml, "<link from='s%u' to='s%u' buffer='%s' %s %s/>\n", from, to,
        ONE_OF(rand, "0", "0", "0", "1", "1", "2", "unbounded"),
        routes ? ONE_OF(rand, "", "", "", "when-full='drop'", "when-full='drop-oldest'") : "",
        routes ? ONE_OF(rand, from > to ? "chance='0.3'" : "", "chance='0.2'") : "");
}

/* One in five has forks and joins in place of routing. */
static char *random_parts(GRand *rand)
{
    GString *xml = g_string_new(NULL);
    guint n_stations = g_rand_int_range(rand, 2, MAX_STATIONS + 1);
    guint n_sources = n_stations > 2 ? g_rand_int_range(rand, 1, 3) : 1;
    gboolean routes = g_rand_int_range(rand, 0, 5) > 0;
    for (guint to = 0; to < n_stations; to++) {
        add_station(xml, rand, to, to < n_sources, routes);
        guint feeder = to > 0 ? g_rand_int_range(rand, 0, (int)to) : 0;
        for (guint from = 0; from < n_stations && to >= n_sources; from++) {
            double chance = from < to ? 0.45 : from > to && routes ? 0.3 : 0;
            if (from == feeder || g_rand_double(rand) < chance)
                add_link(xml, rand, from, to, routes);
        }
    }
    if (g_rand_int_range(rand, 0, 3) == 0)
        g_string_append_printf(xml, "<credit from='s%u' to='s%d' tokens='%d'/>\n", n_stations - 1,
                               g_rand_int_range(rand, 0, (int)n_stations - 1),
                               g_rand_int_range(rand, 1, 5));
    return g_string_free(xml, FALSE);
}

/* A guess that keeps the test quick. */
static gboolean has_many_states(const TaktModel *model)
{
    const TaktPipeline *pipeline = takt_model_pipeline(model);
    guint n_endless = 0;
    for (guint i = 0; i < pipeline->n_stations; i++)
        n_endless += pipeline->stations[i].workers == TAKT_UNBOUNDED;
    for (guint i = 0; i < pipeline->n_links; i++) {
        const TaktLink *link = &pipeline->links[i];
        n_endless += link->buffer == TAKT_UNBOUNDED ||
                     (pipeline->stations[link->from].kind == TAKT_STATION_ARRIVALS &&
                      link->when_full == TAKT_FULL_BLOCK);
    }
    return n_endless * 3 + pipeline->n_links > 7;
}

typedef struct {
    TaktFeatures features;
    guint agreed;
    guint deadlocks;      /* that both methods found */
    guint rare_deadlocks; /* that the simulation did not meet */
} Seen;

static void compare_methods(const TaktModel *model, const char *parts, Seen *seen)
{
    g_autoptr(GError) failure = NULL;
    g_autoptr(TaktResult) run = solve(model, "simulation", &failure);
    gboolean is_stuck = g_error_matches(failure, TAKT_ERROR, TAKT_ERROR_DEADLOCK);
    if (!is_stuck && (!run || takt_result_value(run, "wip") > 7))
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(TaktResult) exact = solve(model, "markov", &error);
    if (exact && run) {
        check_agreement(exact, run, parts);
        seen->features |= takt_pipeline_features(takt_model_pipeline(model));
        seen->agreed++;
    } else if (g_error_matches(error, TAKT_ERROR, TAKT_ERROR_DEADLOCK)) {
        seen->deadlocks += is_stuck;
        seen->rare_deadlocks += !is_stuck;
    } else if (!g_error_matches(error, TAKT_ERROR, TAKT_ERROR_LIMIT)) {
        g_printerr("the chain says: %s\nthe simulation says: %s\n%s\n", error ? error->message : "",
                   failure ? failure->message : "", parts);
        g_test_fail();
    }
}

static void test_random_networks(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(13);
    const TaktMethod *markov = takt_method_find(TAKT_KIND_PIPELINE, "markov", NULL);
    Seen seen = {0};
    while (seen.agreed < (g_test_thorough() ? 600 : 100)) {
        g_autofree char *parts = random_parts(rand);
        g_autoptr(TaktDocument) document = network(4000, parts);
        g_autoptr(TaktModel) model = takt_model_new(document, NULL, NULL);
        if (model && !has_many_states(model) && takt_method_applies(markov, model, NULL))
            compare_methods(model, parts, &seen);
    }
    g_assert_cmphex(seen.features | TAKT_FEATURE_COPIES, ==, markov->features);
    g_assert_cmpuint(seen.deadlocks, >, 2 * seen.rare_deadlocks);
}

static void test_network(gconstpointer parts)
{
    g_autoptr(TaktDocument) document = network(30000, parts);
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(TaktResult) exact = solve(model, "markov", &error);
    g_assert_no_error(error);
    g_autoptr(TaktResult) run = solve(model, "simulation", &error);
    g_assert_no_error(error);
    check_agreement(exact, run, parts);
}

#define STATION(id, mean, more) "<station id='" id "' time='exponential(" mean ")' " more "/>"
#define LINK(from, to, more) "<link from='" from "' to='" to "' " more "/>"

/* Networks in which order decides, and which chance seldom draws. */
static const struct {
    const char *name;
    const char *parts;
} networks[] = {
    /* clang-format off */
    {"two-dispatchers",
     STATION("a", "0.2", "outputs='first-free' workers='3' order='any'")
     STATION("b", "0.2", "outputs='first-free'")
     STATION("x", "2", "inputs='any'") STATION("y", "3", "inputs='any'")
     LINK("a", "x", "") LINK("a", "y", "") LINK("b", "x", "") LINK("b", "y", "")},
    {"several-freed-at-once",
     STATION("a", "1.5", "workers='3' order='any'") STATION("b", "0.5", "")
     STATION("m", "4", "workers='3' inputs='any'")
     LINK("a", "m", "") LINK("b", "m", "")},
    {"copies-in-order",
     STATION("in", "4", "kind='arrivals'") STATION("a", "1", "") STATION("b", "1.5", "")
     STATION("j", "0", "inputs='copies'")
     LINK("in", "a", "buffer='1'") LINK("in", "b", "buffer='2'")
     LINK("a", "j", "buffer='1'") LINK("b", "j", "")},
    {"long-row-of-draws",
     STATION("in", "1", "kind='arrivals' outputs='chance' scrap='0.2'")
     STATION("a", "3", "outputs='chance'") STATION("b", "1", "")
     LINK("in", "a", "chance='0.2'") LINK("a", "b", "buffer='1' when-full='drop-oldest'")},
    {"loop-in-no-time",
     STATION("s", "0", "scrap='0.3'") STATION("m", "0", "inputs='any' scrap='0.05'")
     STATION("t", "0", "outputs='chance'") STATION("a", "1", "")
     LINK("s", "m", "") LINK("m", "t", "buffer='1'") LINK("t", "m", "buffer='4' chance='0.8'")
     LINK("t", "a", "buffer='2' chance='0.2'") "<credit from='a' to='s' tokens='3'/>"},
    {"credit-round-a-loop",
     STATION("in", "5", "kind='arrivals'") STATION("make", "1", "inputs='any'")
     STATION("test", "0.8", "outputs='chance' scrap='0.1'")
     LINK("in", "make", "") LINK("make", "test", "") LINK("test", "make", "buffer='1' chance='0.3'")
     "<credit from='test' to='make' tokens='2'/>"},
    /* clang-format on */
};

static void assert_fails(const char *parts, int code, const char *words)
{
    g_autoptr(TaktDocument) document = network(100, parts);
    g_autoptr(TaktModel) model = takt_test_model(document, NULL);
    g_autoptr(GError) error = NULL;
    g_assert_null(solve(model, "markov", &error));
    g_assert_error(error, TAKT_ERROR, code);
    takt_assert_contains(error->message, words);
}

/* clang-format off */

/* A simulation would hardly ever meet this one, and arrivals go on after it. */
static void test_rare_deadlock(void)
{
    assert_fails(STATION("in", "9", "kind='arrivals'") STATION("make", "1", "inputs='any'")
                 STATION("test", "1", "outputs='chance'")
                 LINK("in", "make", "") LINK("make", "test", "")
                 LINK("test", "make", "chance='1e-9'"),
                 TAKT_ERROR_DEADLOCK, "“test” waits for room at “make”");
    /* The loop holds 32 items, which is far beyond what any figure would notice. */
    assert_fails(STATION("in", "9", "kind='arrivals'") STATION("make", "1", "inputs='any'")
                 STATION("test", "1", "outputs='chance'")
                 LINK("in", "make", "") LINK("make", "test", "buffer='30'")
                 LINK("test", "make", "chance='0.1'"),
                 TAKT_ERROR_DEADLOCK, "“test” waits for room at “make”");
}

static void test_refusals(void)
{
    assert_fails(STATION("in", "2", "kind='arrivals'") STATION("a", "3", "")
                 LINK("in", "a", "buffer='2'"),
                 TAKT_ERROR_UNSTABLE, "“a” is loaded to 150%");
    /* Each could keep up, but blocking costs a third. */
    assert_fails(STATION("in", "1.2", "kind='arrivals'") STATION("a", "1", "") STATION("b", "1", "")
                 LINK("in", "a", "") LINK("a", "b", ""),
                 TAKT_ERROR_UNSTABLE, "the queue at “a”");
    assert_fails(STATION("a", "1", "scrap='0.1'") STATION("b", "1", "") STATION("c", "1", "")
                 LINK("a", "b", "") LINK("a", "c", ""),
                 TAKT_ERROR_UNSUPPORTED, "“a” forks or joins and station “a” scraps");
    assert_fails(STATION("a", "1", "") STATION("b", "1", "") STATION("c", "1", "inputs='any'")
                 LINK("a", "c", "") LINK("b", "c", "") "<credit from='c' to='a' tokens='1'/>",
                 TAKT_ERROR_UNSUPPORTED, "which items at “c” have a token");
    assert_fails(STATION("a", "0", "") STATION("b", "1", "") LINK("a", "b", "when-full='drop'"),
                 TAKT_ERROR_LIMIT, "“a” starts more items at one instant");
    assert_fails(STATION("a", "0", "scrap='0.1'") STATION("b", "1", "")
                 LINK("a", "b", "when-full='drop'"),
                 TAKT_ERROR_UNSTABLE, "time stands still");
    assert_fails(STATION("a", "1", "scrap='0.1' workers='70'"),
                 TAKT_ERROR_LIMIT, "“a” keeps more items in order");
    assert_fails(STATION("a", "1", "") STATION("b", "1", ""),
                 TAKT_ERROR_UNSUPPORTED, "no links lead from “a” to “b”");
}

/* clang-format on */

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(networks); i++) {
        g_autofree char *path = g_strconcat("/markov-routing/", networks[i].name, NULL);
        g_test_add_data_func(path, networks[i].parts, test_network);
    }
    g_test_add_func("/markov-routing/random-networks", test_random_networks);
    g_test_add_func("/markov-routing/rare-deadlock", test_rare_deadlock);
    g_test_add_func("/markov-routing/refusals", test_refusals);
    return g_test_run();
}
