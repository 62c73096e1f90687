/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Logs as plants and programs write them: with breaks, clocks that disagree, lost rows and spans
 * within spans. They are made by the recurrence by hand, not by a solver. */
#include "tests/support/logs.h"

#include "tests/support/importing.h"

#define N_ITEMS 1500
#define DAY 86400.0

typedef struct {
    double scale;  /* of times that are 50, 55 and 60 on average */
    double jitter; /* of each timestamp */
    double lost;   /* the share of the rows */
    double (*clock)(double running);
} Line;

/* Three machines with one place before the second and the third. Exits include blocking. */
static TaktDiscovery *discover_line(Line line, double *cycle_time)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(GString) log = g_string_new("part,machine,start (s),end (s)\n");
    double left[3][2] = {0}, now = 0;
    for (guint i = 0; i < N_ITEMS; i++) {
        now = 0;
        for (guint k = 0; k < 3; k++) {
            double start = fmax(now, left[k][(i + 1) % 2]);
            now = start + line.scale * (50 + 5 * k) * g_rand_double_range(rand, 0.2, 1.8);
            left[k][i % 2] = now = fmax(now, k < 2 ? left[k + 1][i % 2] : 0);
            double from = start + line.jitter * g_rand_double(rand),
                   to = now + line.jitter * (g_rand_double(rand) - 0.5);
            if (g_rand_double(rand) >= line.lost)
                g_string_append_printf(log, "%u,%c,%.0f,%.0f\n", i, 'a' + k,
                                       line.clock ? line.clock(from) : from,
                                       line.clock ? line.clock(to) : to);
        }
    }
    *cycle_time = now / N_ITEMS;
    return takt_test_discover(log->str);
}

static const TaktReproducedFigure *figure(const TaktDiscovery *discovery, guint index)
{
    return &g_array_index(discovery->reproduction->figures, TaktReproducedFigure, index);
}

static void check_line(Line line)
{
    double cycle_time;
    g_autoptr(TaktDiscovery) discovery = discover_line(line, &cycle_time);
    assert_has_xml(discovery->import, "to=\"b\" buffer=\"1\"");
    assert_has_xml(discovery->import, "to=\"c\" buffer=\"1\"");
    takt_assert_near(figure(discovery, 0)->predicted.value, cycle_time, 0.03);
}

/* Five days of four hours, with half an hour off in the middle. */
static double working_week(double running)
{
    double days = floor(running / 14400), rest = running - 14400 * days;
    return (days + 2 * floor(days / 5)) * DAY + rest + (rest > 7200 ? 1800 : 0);
}

static double long_days(double running)
{
    double days = floor(running / 36000);
    return (days + 2 * floor(days / 5)) * DAY + running - 36000 * days;
}

static void test_daily_breaks(void)
{
    check_line((Line){.scale = 1, .clock = working_week});
    check_line((Line){.scale = 40, .clock = long_days});
}

static void test_no_breaks(void)
{
    check_line((Line){.scale = 40});
}

static void test_clocks_that_disagree(void)
{
    check_line((Line){.scale = 1, .jitter = 2.5});
}

static void test_lost_rows(void)
{
    double cycle_time;
    g_autoptr(TaktDiscovery) discovery = discover_line((Line){1, .lost = 0.03}, &cycle_time);
    assert_noted(discovery->import, "taken to have missed them");
    g_assert_cmpuint(takt_document_list(discovery->import->document, TAKT_ELEMENT_LINK)->len, ==,
                     2);
    takt_assert_near(figure(discovery, 0)->predicted.value, cycle_time, 0.05);
}

/* In ms. Spans are numbered from 1 within their trace. */
static void add_span(GString *log, guint trace, guint id, guint parent, const char *name,
                     double start, double end)
{
    g_string_append_printf(log,
                           "%s{\"traceId\":\"%x\",\"spanId\":\"%x\",\"parentSpanId\":\"%x\","
                           "\"name\":\"%s\",\"startTimeUnixNano\":%.0f,\"endTimeUnixNano\":%.0f}",
                           log->str[log->len - 1] == '[' ? "" : ",", trace + 1, 8 * trace + id,
                           parent ? 8 * trace + parent : 0, name, 1e6 * start, 1e6 * end);
}

/* A request works `before` and `after` its steps. Within “load” it waits for one of `connections`.
 */
static TaktDiscovery *discover_service(double gap, guint connections, double before, double after,
                                       double *latency)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(GString) log = g_string_new("{\"resourceSpans\":[{\"scopeSpans\":[{\"spans\":[");
    g_autofree double *free_at = g_new0(double, connections);
    double now = 1;
    *latency = 0;
    for (guint i = 0; i < N_ITEMS; i++) {
        now -= gap * log1p(-g_rand_double(rand));
        qsort(free_at, connections, sizeof *free_at, takt_compare_doubles);
        double asked = now + before + 2, served = fmax(asked, *free_at);
        *free_at = served + g_rand_double_range(rand, 10, 50);
        add_span(log, i, 1, 0, "GET", now, *free_at + after);
        add_span(log, i, 2, 1, "auth", asked - 2, asked);
        add_span(log, i, 3, 1, "load", asked, *free_at);
        add_span(log, i, 4, 3, "query", served, *free_at);
        *latency += (*free_at + after - now) / 1000 / N_ITEMS;
    }
    return takt_test_discover(g_string_append(log, "]}]}]}")->str);
}

static void test_own_time_of_requests(void)
{
    double latency;
    g_autoptr(TaktDiscovery) discovery = discover_service(10, 100, 15, 25, &latency);
    g_assert_cmpstrv(discovery->stations,
                     ((const char *[]){"start of GET", "auth", "load", "end of GET", NULL}));
    takt_assert_near(figure(discovery, 0)->observed, 0.01, 0.1);
    takt_assert_near(figure(discovery, 1)->observed, latency, 0.01);
    takt_assert_near(figure(discovery, 1)->predicted.value, latency, 0.02);
}

static void test_queue_within_a_span(void)
{
    double latency;
    g_autoptr(TaktDiscovery) discovery = discover_service(10, 4, 0, 0, &latency);
    g_assert_cmpstrv(discovery->stations, ((const char *[]){"auth", "query", NULL}));
    assert_has_xml(discovery->import, "workers=\"4\"");
}

static void test_idle_service(void)
{
    double latency;
    g_autoptr(TaktDiscovery) discovery = discover_service(300, 100, 0, 0, &latency);
    assert_noted(discovery->import, "No item had to wait at “auth”, “load”");
}

/* A first step that takes no time shows the arrivals. */
static void test_instant_first_step(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(GString) log = g_string_new("case,activity,start (s),end (s),resource\n");
    for (int i = 0, now = 0, done = 0; i < N_ITEMS; i++) {
        now += g_rand_int_range(rand, 1, 200);
        int start = MAX(now, done);
        done = start + g_rand_int_range(rand, 20, 100);
        g_string_append_printf(log, "%d,receive,%d,%d,portal\n%d,check,%d,%d,clerk\n", i, now, now,
                               i, start, done);
    }
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    takt_assert_near(figure(discovery, 0)->predicted.value, 100, 0.04);
}

/* No argument names the items, and the pool's threads finish out of turn. */
static void test_pool_without_ids(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(GString) log = g_string_new("[");
    const char *names[] = {"pack", "write"};
    double free_at[5] = {0}, packed[N_ITEMS];
    for (guint i = 0; i < 2 * N_ITEMS; i++) {
        guint step = i / N_ITEMS, thread = 4 * step;
        if (i == N_ITEMS)
            qsort(packed, N_ITEMS, sizeof *packed, takt_compare_doubles);
        for (guint k = 1; step == 0 && k < 4; k++)
            thread = free_at[k] < free_at[thread] ? k : thread;
        double start = fmax(free_at[thread], step ? packed[i % N_ITEMS] : 0);
        packed[i % N_ITEMS] = free_at[thread] =
            start + g_rand_int_range(rand, 100, step ? 5000 : 40000);
        g_string_append_printf(
            log, "%s{\"ph\":\"X\",\"name\":\"%s\",\"tid\":%u,\"ts\":%.0f,\"dur\":%.0f}",
            i ? "," : "", names[step], thread, start, free_at[thread] - start);
    }
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(g_string_append(log, "]")->str);
    assert_has_xml(discovery->import, "<link from=\"pack\" to=\"write\"");
    g_assert_cmpuint(discovery->reproduction->warnings->len, ==, 0);
}

/* Each lot of 100 starts when the last is out, which is no limit of one item inside. */
static void test_lots(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(GString) log = g_string_new("case,activity,start (s),end (s)\n");
    double handed = 0, done = 0;
    for (guint i = 0; i < 1000; i++) {
        double start = i % 100 ? handed : done;
        handed = fmax(start + g_rand_int_range(rand, 200, 800), done);
        done = handed + g_rand_int_range(rand, 200, 800);
        g_string_append_printf(log, "%u,a,%.0f,%.0f\n%u,b,%.0f,%.0f\n", i, start, handed, i, handed,
                               done);
    }
    g_autoptr(TaktDiscovery) discovery = takt_test_discover(log->str);
    assert_noted(discovery->import, "never starved");
    g_assert_cmpuint(discovery->reproduction->warnings->len, ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_test_add_func("/field-logs/daily-breaks", test_daily_breaks);
    g_test_add_func("/field-logs/no-breaks", test_no_breaks);
    g_test_add_func("/field-logs/clocks-that-disagree", test_clocks_that_disagree);
    g_test_add_func("/field-logs/lost-rows", test_lost_rows);
    g_test_add_func("/field-logs/own-time-of-requests", test_own_time_of_requests);
    g_test_add_func("/field-logs/queue-within-a-span", test_queue_within_a_span);
    g_test_add_func("/field-logs/idle-service", test_idle_service);
    g_test_add_func("/field-logs/instant-first-step", test_instant_first_step);
    g_test_add_func("/field-logs/pool-without-ids", test_pool_without_ids);
    g_test_add_func("/field-logs/lots", test_lots);
    return g_test_run();
}
