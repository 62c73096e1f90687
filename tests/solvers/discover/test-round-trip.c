/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Random pipelines write their logs, and the models made of those must be the pipelines again: in
 * structure, in cycle time, and with larger buffers. `-m thorough` tries many more. */
#include "tests/support/logs.h"

#include "model/storage/storage.h"

#define ITEMS 1500
#define LIMIT 0.08

/* A rule that made a difference to a smaller share of a station's time may go unnoticed. */
#define NOTICEABLE 0.03

typedef struct {
    GRand *rand;
    GString *body;
    guint n_stations;
} Plan;

/* `visits` is how often an item comes, so that all stations are about as busy. */
static guint add_station(Plan *plan, double visits, gboolean may_overtake, const char *more)
{
    static const char *const families[] = {"lognormal", "gamma", "weibull"};
    int workers = (const int[]){1, 1, 1, 2, 3}[g_rand_int_range(plan->rand, 0, 5)];
    int mean = (int)(g_rand_int_range(plan->rand, 45, 60) * workers / visits);
    g_string_append_printf(plan->body,
                           "<station id='s%u' time='%s(%d, %d)' workers='%d' order='%s' %s/>",
                           plan->n_stations, families[g_rand_int_range(plan->rand, 0, 3)], mean,
                           mean * g_rand_int_range(plan->rand, 30, 80) / 100, workers,
                           may_overtake && g_rand_boolean(plan->rand) ? "any" : "kept", more);
    return plan->n_stations++;
}

static void add_link(Plan *plan, guint from, guint to, const char *more)
{
    g_string_append_printf(plan->body, "<link from='s%u' to='s%u' %s ", from, to, more);
    if (!strstr(more, "buffer"))
        g_string_append_printf(plan->body, "buffer='%d'", g_rand_int_range(plan->rand, 0, 3));
    g_string_append(plan->body, "/>");
}

static void plan_line(Plan *plan)
{
    add_station(plan, 1, TRUE, "");
    for (int i = g_rand_int_range(plan->rand, 1, 5); i > 0; i--) {
        guint next = add_station(plan, 1, TRUE, "");
        add_link(plan, next - 1, next, "");
    }
}

static void plan_open_line(Plan *plan)
{
    plan_line(plan);
    g_string_append(plan->body, "<station id='_in' kind='arrivals' time='exponential(110)'/>"
                                "<link from='_in' to='s0'/>");
}

static void plan_diamond(Plan *plan, double visits, const char *split, const char *merge,
                         const char *first, const char *second)
{
    gboolean forks = visits == 1;
    g_string_append_printf(plan->body, "<station id='s0' time='gamma(50, 25)' %s/>", split);
    plan->n_stations++;
    add_station(plan, visits, !forks, "");
    add_station(plan, 1 - visits + forks, !forks, "");
    add_station(plan, 1, !forks, merge);
    add_link(plan, 0, 1, first);
    add_link(plan, 0, 2, second);
    add_link(plan, 1, 3, "");
    add_link(plan, 2, 3, "");
}

static void plan_fork(Plan *plan)
{
    plan_diamond(plan, 1, "", "inputs='copies'", "", "");
}

static void plan_split(Plan *plan)
{
    plan_diamond(plan, 0.3, "outputs='chance'", "inputs='any'", "chance='0.3'", "chance='0.7'");
}

static void plan_first_free(Plan *plan)
{
    plan_diamond(plan, 0.5, "outputs='first-free'", "inputs='any'", "buffer='0'", "buffer='0'");
}

static void plan_turns(Plan *plan)
{
    plan_diamond(plan, 0.5, "outputs='turns'", "inputs='any'", "", "");
}

static void plan_rework(Plan *plan)
{
    add_station(plan, 1, TRUE, "");
    add_station(plan, 1.25, TRUE, "inputs='any'");
    add_station(plan, 1.25, TRUE, "outputs='chance'");
    add_link(plan, 0, 1, "");
    add_link(plan, 1, 2, "");
    add_link(plan, 2, 1, "chance='0.2' buffer='unbounded'");
}

static void plan_closed(Plan *plan)
{
    for (guint i = 0; i < 3; i++)
        add_station(plan, 1, TRUE, "");
    add_link(plan, 0, 1, "buffer='unbounded'");
    add_link(plan, 1, 2, "buffer='unbounded'");
    g_string_append(plan->body, "<credit from='s2' to='s0' tokens='6'/>");
}

static const TaktElement *find_link(TaktDocument *document, const TaktElement *like)
{
    const GPtrArray *links = takt_document_list(document, TAKT_ELEMENT_LINK);
    for (guint i = 0; i < links->len; i++)
        if (takt_element_is(links->pdata[i], "from", takt_element_get(like, "from")) &&
            takt_element_is(links->pdata[i], "to", takt_element_get(like, "to")))
            return links->pdata[i];
    return NULL;
}

static const char *places_of(const TaktElement *link)
{
    return takt_element_peek(link, "buffer") ? takt_element_peek(link, "buffer") : "0";
}

static void compare_links(TaktDocument *truth, TaktDocument *found, const TaktResult *result,
                          GString *faults)
{
    const GPtrArray *links = takt_document_list(truth, TAKT_ELEMENT_LINK);
    for (guint i = 0; i < links->len; i++) {
        const TaktElement *link = links->pdata[i], *twin = find_link(found, link);
        const char *from = takt_element_get(link, "from");
        if (*from == '_')
            continue;
        double blocked = takt_result_find_part(result, "stations", from, "blocked")->value.value;
        gboolean may_be_unseen = twin && g_str_equal(places_of(twin), "unbounded") &&
                                 (blocked < NOTICEABLE || links->len > 3);
        if (!twin || (!may_be_unseen && !g_str_equal(places_of(link), places_of(twin))))
            g_string_append_printf(faults, " link %u;", i);
    }
}

static void compare_stations(TaktDocument *truth, TaktDocument *found, GString *faults)
{
    const GPtrArray *stations = takt_document_list(truth, TAKT_ELEMENT_STATION);
    for (TaktElementType type = TAKT_ELEMENT_STATION; type <= TAKT_ELEMENT_CREDIT; type++)
        if (takt_document_list(found, type)->len != takt_document_list(truth, type)->len)
            g_string_append_printf(faults, " number of %ss;", takt_schema_element(type)->tag);
    for (guint i = 0; i < stations->len; i++) {
        const TaktElement *station = stations->pdata[i];
        const char *id = takt_element_id(station);
        const TaktElement *twin = takt_document_find(found, TAKT_ELEMENT_STATION, id);
        const char *attributes[] = {"workers", "inputs", "outputs", "order"};
        guint count = G_N_ELEMENTS(attributes) - takt_element_is(station, "workers", "1");
        for (guint k = 0; *id != '_' && k < count; k++)
            if (!twin || g_strcmp0(takt_element_get(station, attributes[k]),
                                   takt_element_get(twin, attributes[k])) != 0)
                g_string_append_printf(faults, " %s.%s;", id, attributes[k]);
    }
}

static double cycle_error(TaktDocument *truth, TaktDocument *found, const char *more)
{
    g_autofree char *overrides = g_strconcat("pipeline.items=4000 takt.replications=4", more, NULL);
    return fabs(takt_test_value(found, "simulation", overrides, "cycle_time") /
                    takt_test_value(truth, "simulation", overrides, "cycle_time") -
                1);
}

/* Returns what is wrong. */
static char *try_plan(void (*make)(Plan *plan), guint seed, double *errors)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(GString) body = g_string_new(NULL);
    make(&(Plan){rand, body});
    g_autoptr(TaktDocument) truth = takt_test_pipeline(ITEMS, "%s", body->str);
    g_autofree char *own_seed = g_strdup_printf("takt.seed=%u", 100 + seed);
    g_autoptr(GString) log = takt_test_log(truth, own_seed, seed % TAKT_TEST_N_FORMS);
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    TaktDocument *found = discovery->import->document;
    g_autoptr(TaktResult) result = takt_test_solve(truth, "simulation", "takt.replications=2");
    GString *faults = g_string_new(NULL);
    compare_stations(truth, found, faults);
    compare_links(truth, found, result, faults);
    errors[0] = cycle_error(truth, found, "");
    errors[1] = cycle_error(truth, found, " all.buffer=6");
    if (fmax(errors[0], errors[1]) > LIMIT)
        g_string_append_printf(faults, " cycle times off by %.3f and %.3f;", errors[0], errors[1]);
    g_autofree char *xml = takt_document_to_xml(found);
    if (faults->len > 0)
        g_test_message("seed %u:%s %s\n%s", seed, faults->str, body->str, xml);
    return g_string_free(faults, FALSE);
}

/* The thorough run reports, and allows for the logs that are too short to show some rule. */
static void test_plans(gconstpointer make)
{
    guint count = g_test_thorough() ? 40 : TAKT_TEST_N_FORMS, wrong = 0;
    double sums[2] = {0}, worst = 0;
    for (guint seed = 0; seed < count; seed++) {
        double errors[2];
        g_autofree char *faults = try_plan(*(void (*const *)(Plan *))make, seed, errors);
        wrong += *faults != '\0';
        sums[0] += errors[0];
        sums[1] += errors[1];
        worst = fmax(worst, fmax(errors[0], errors[1]));
    }
    g_test_message("%u of %u differ; mean error %.1f%%, with larger buffers %.1f%%, worst %.1f%%",
                   wrong, count, 100 * sums[0] / count, 100 * sums[1] / count, 100 * worst);
    g_assert_cmpuint(wrong, <=, g_test_thorough() ? count / 5 : 0);
}

/* Here one branch waits for the other so steadily that it looks like a changeover. */
static void test_branch_that_waits(void)
{
    double errors[2];
    g_free(try_plan(plan_fork, 32, errors));
    g_assert_cmpfloat(fmax(errors[0], errors[1]), <, LIMIT);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *path;
        void (*make)(Plan *plan);
    } plans[] = {
        {"/round-trip/line", plan_line},     {"/round-trip/open-line", plan_open_line},
        {"/round-trip/fork", plan_fork},     {"/round-trip/split", plan_split},
        {"/round-trip/turns", plan_turns},   {"/round-trip/first-free", plan_first_free},
        {"/round-trip/rework", plan_rework}, {"/round-trip/closed", plan_closed},
    };
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    for (guint i = 0; i < G_N_ELEMENTS(plans); i++)
        g_test_add_data_func(plans[i].path, &plans[i].make, test_plans);
    g_test_add_func("/round-trip/branch-that-waits", test_branch_that_waits);
    return g_test_run();
}
