/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Batches, rates, breakdowns, calendars and classes, on cases that can be worked by hand. */

#include "tests/support/flow.h"

#define HORIZON "duration=2400 warm-up=1200"
#define CLASSES "<class id='red'/><class id='blue'/>"

static void assert_value(const char *body, const char *overrides, const char *path, double wanted,
                         double tolerance)
{
    g_test_message("%s at %s", path, overrides ? overrides : "");
    takt_assert_near(takt_test_simulate(body, overrides, path), wanted, tolerance);
}

#define OVEN ARRIVALS("1", "") STATION("oven", "1 + size / 2", "batch='4'") LINK("in", "oven", "")

/* Items wait 3, 2, 1 and 0 for their batch, which takes 3. */
static void test_batches(void)
{
    assert_value(OVEN, HORIZON, "latency", 1.5 + 3, 1e-9);
    assert_value(OVEN, HORIZON " in->oven.buffer=0", "latency", 1.5 + 3, 1e-9);
    assert_value(OVEN, HORIZON, "stations.oven.busy", 0.75, 1e-9);
    assert_value(OVEN, HORIZON, "period", 4, 1e-9);
    assert_value(OVEN, HORIZON " in.batch=4 in.time=4", "latency", 3, 1e-9);
    takt_test_assert_says(OVEN, "in.time=0.7",
                          "“oven” gets an item every 0.7, but can take one only every 0.75");
}

static void test_timeouts(void)
{
    /* The third item comes just as the first has waited 2, and is taken: (2 + 1 + 0) / 3 + 2.5. */
    assert_value(OVEN, HORIZON " oven.timeout=2", "latency", 3.5, 1e-9);
    assert_value(OVEN, HORIZON " oven.timeout=1.5 in.time=10", "latency", 1.5 + 1.5, 1e-9);
    /* What arrives at one moment is taken together. */
    assert_value(OVEN, HORIZON " oven.timeout=0 in.batch=3 in.time=10", "latency", 2.5, 1e-9);
}

static void test_last_batch(void)
{
    assert_value(OVEN, "items=10", "produced", 10, 0);
    /* The only two are there at 2, and take 1 + 2 / 2. */
    assert_value(OVEN, "items=2", "makespan", 4, 1e-12);
    assert_value(OVEN, "items=10 oven.time=3", "makespan", 14, 1e-12);
    /* The last two are there at 10, and are started when the pause ends at 20. */
    const char *paused =
        OVEN "<calendar id='c'><step length='9.5'/><step length='10.5' speed='0'/></calendar>";
    assert_value(paused, "items=10 oven.time=1 oven.calendar=c", "makespan", 21, 1e-12);
    /* The calendar goes on for ever, while the oven, which could fail, holds its last two. */
    const char *both = OVEN STATION("other", "5", "calendar='c'")
        LINK("in", "other", "") "<calendar id='c'><step length='1'/></calendar>";
    assert_value(both, "items=10 oven.uptime=1000 oven.downtime=1", "makespan", 53, 1e-12);
}

#define CHAIN                                                                                      \
    STATION("a", "2", "") STATION("b", "3", "") LINK("a", "b", "buffer='9' produce='2' consume='3'")

/* An iteration is three services of a and two of b. */
static void test_rates(void)
{
    assert_value(CHAIN, "items=10", "stations.b.throughput", 20.0 / 64, 1e-9);
    assert_value(CHAIN, "b.time=5", "period", 10, 1e-9);
    assert_value(CHAIN, "a.time=cycle(1,2,9)", "period", 12, 1e-9);
    assert_value(CHAIN, "a->b.produce=cycle(0,3) a->b.consume=cycle(1,0,0)", "period", 27, 1e-9);
    /* The quick sink is done long before the slow one has warmed up. */
    const char *fork = STATION("a", "1", "") STATION("quick", "0", "") STATION("slow", "50", "")
        LINK("a", "quick", "produce='2'") LINK("a", "slow", UNBOUNDED);
    assert_value(fork, "items=200", "period", 50, 1e-9);
    /* Each item's own four pieces are gathered, though they overtake: the last of four. */
    const char *pieces =
        ARRIVALS("exponential(0.1)", "") STATION("w", "exponential(1)", "workers='unbounded'")
            STATION("pack", "0", "inputs='copies'") LINK("in", "w", "produce='4'")
                LINK("w", "pack", UNBOUNDED "consume='4'");
    assert_value(pieces, NULL, "latency", 25.0 / 12, 0.02);
    assert_value(pieces, "pack.inputs=all", "produced", 1000, 0);
    /* Three tokens let a run only once for each service of b. */
    const char *credit = STATION("a", "2", "") STATION("b", "3", "")
        LINK("a", "b", "") "<credit from='b' to='a' tokens='3' produce='2' consume='2'/>";
    assert_value(credit, NULL, "period", 5, 1e-9);
}

static void test_unbalanced_rates(void)
{
    const char *body = CHAIN STATION("c", "1", "") LINK("b", "c", "") LINK("a", "c", "");
    takt_test_assert_says(body, NULL, "the rates do not balance");
    takt_test_assert_says(body, NULL, "produce 3 and consume 2");
    takt_test_assert_says(body, "b->c.produce=3 b->c.consume=2", "deadlock");
}

#define FLAKY STATION("m", "4", "uptime='6' downtime='3'")

static void test_breakdowns(void)
{
    assert_value(FLAKY, HORIZON, "stations.m.down", 1.0 / 3, 0.01);
    assert_value(FLAKY, "items=3", "makespan", 12 + 3, 1e-12);
    /* An idle machine wears only if it fails by the clock. */
    const char *idle = ARRIVALS("40", "") FLAKY LINK("in", "m", "");
    assert_value(idle, HORIZON, "stations.m.down", 0.05, 1e-9);
    assert_value(idle, HORIZON " m.fails=always", "stations.m.down", 1.0 / 3, 0.01);
    /* It arrives at 7 into a repair until 9, and is done at 13. */
    assert_value(idle, "items=1 in.time=7 m.fails=always", "makespan", 13, 1e-12);
}

/* Two machines fail together after 6, and one repair takes 3. */
static void test_repairers(void)
{
    const char *body = STATION(
        "m", "7",
        "workers='2' order='any' uptime='6' downtime='3' repairer='r'") "<resource id='r'/>";
    assert_value(body, "items=2", "makespan", 13, 1e-12);
    assert_value(body, "items=2 r.servers=2", "makespan", 10, 1e-12);
    assert_value(body, "items=2", "resources.r.utilization", 6.0 / 13, 1e-12);
    /* The operator who runs the machine also repairs it. */
    assert_value(body, "items=1 m.resource=r", "makespan", 10, 1e-12);
}

#define SHIFTS                                                                                     \
    STATION("m", "4", "calendar='day'")                                                            \
    "<calendar id='day'><step length='8'/><step length='16' speed='0'/></calendar>"

static void test_calendars(void)
{
    /* The second item ends with the shift, and is not left for the next. */
    assert_value(SHIFTS, "items=2", "makespan", 8, 1e-12);
    assert_value(SHIFTS, "items=2 m.time=5", "makespan", 26, 1e-12);
    assert_value(SHIFTS, "items=3 day.2.speed=0.5", "makespan", 16, 1e-12);
    assert_value(SHIFTS, HORIZON, "stations.m.off_shift", 2.0 / 3, 1e-9);
    assert_value(SHIFTS, HORIZON, "stations.m.starved", 0, 0);
    /* It is down for the whole of each shift. */
    takt_test_assert_says(SHIFTS,
                          "day.1.speed=0 day.2.speed=1 m.uptime=8 m.downtime=16 m.fails=always",
                          "no item gets past “m”");
    assert_value(SHIFTS, HORIZON " m.kind=arrivals", "throughput", 1.0 / 12, 1e-9);
}

/* Each station is open for the first half of every 20. */
static void test_closed_stations(void)
{
    const char *body = ARRIVALS("1", "outputs='first-free'") STATION("day", "0.5", "calendar='c'")
        STATION("other", "0.5", "") LINK("in", "day", "buffer='0'")
            LINK("in", "other", "buffer='0'") "<calendar id='c'><step length='10'/><step "
                                              "length='10' speed='0'/></calendar>";
    assert_value(body, HORIZON, "latency", 0.5, 1e-9);
    assert_value(body, HORIZON " in.outputs=shortest", "latency", 0.5, 1e-9);
    assert_value(body, HORIZON " in.outputs=all in->day.when-full=drop", "loss", 0.5, 1e-9);
    /* The last item comes at 10, and waits outside until 20. */
    assert_value(body, "items=10 other.calendar=c", "makespan", 20.5, 1e-9);
}

#define FRAIL "uptime='exponential(3)' downtime='exponential(5)' fails='always'"

/* All that is left to happen may be the repair of an empty station. */
static void test_blocked_by_repair(void)
{
    const char *line = STATION("a", "2", "") STATION("b", "1", FRAIL) LINK("a", "b", "");
    assert_value(line, "items=100", "produced", 100, 0);
    assert_value(line, "items=2 b.uptime=3.5 b.downtime=2", "makespan", 6.5, 1e-9);
    const char *fork = STATION("a", "2", "") STATION("b", "1", FRAIL) STATION("c", "1", FRAIL)
        LINK("a", "b", "") LINK("a", "c", "");
    assert_value(fork, "items=100", "produced", 100, 0);
    assert_value(fork, "items=100 a.uptime=exponential(3) a.downtime=5 a.fails=always", "produced",
                 100, 0);
}

static void test_tokens_that_never_return(void)
{
    const char *body = STATION("a", "1", "") STATION("b", "1", "") STATION("c", "1", "")
        LINK("a", "b", "") LINK("b", "c", "consume='3'") "<credit from='c' to='a' tokens='3' "
                                                         "produce='3'/>";
    takt_test_assert_says(body, "b.scrap=0.1", "lost or turn off after “b”");
    takt_test_assert_says(body, "a->b.when-full=drop", "lost or turn off after “a”");
    assert_value(body, HORIZON " c.scrap=0.1", "stations.c.throughput", 0.2, 1e-9);
}

static void test_no_time(void)
{
    const char *retrials =
        STATION("a", "1", "") STATION("gate", "0", "inputs='any' outputs='first-free'")
            STATION("s", "2", "") STATION("orbit", "0", "") LINK("a", "gate", "")
                LINK("gate", "s", "") LINK("gate", "orbit", "") LINK("orbit", "gate", UNBOUNDED);
    takt_test_assert_says(retrials, "items=3", "go round the loop through “gate” in no time");
    takt_test_assert_says(STATION("a", "0", ""), "duration=10", "without end in this duration");
}

/* The two come together, so the second in priority waits for the first. */
static void test_priorities(void)
{
    const char *body = STATION("a", "10", "kind='arrivals' class='red'")
        STATION("b", "10", "kind='arrivals' class='blue'")
            STATION("early", "10", "kind='arrivals' class='red'") STATION("s", "2", "inputs='any'")
                LINK("early", "s", "") LINK("a", "s", "") LINK("b", "s", "") CLASSES;
    assert_value(body, HORIZON " blue.priority=1", "classes.blue.latency", 4, 1e-9);
    assert_value(body, HORIZON " blue.priority=-1", "classes.blue.latency", 6, 1e-9);
}

static void test_classes(void)
{
    const char *body = STATION("a", "1", "class='red' outputs='turns'") STATION("x", "0", "")
        STATION("y", "0", "") "<station id='press' time='2' setup='3' inputs='any'><for "
                              "class='blue' time='4' scrap='0'/></station>" LINK("a", "x", "")
                                  LINK("a", "y", "becomes='blue'") LINK("x", "press", "")
                                      LINK("y", "press", "") CLASSES;
    assert_value(body, HORIZON, "cycle_time", (2 + 4) / 2.0 + 3, 1e-9);
    assert_value(body, HORIZON, "stations.press.setup", 0.5, 1e-9);
    assert_value(body, HORIZON " press.blue.time=10", "classes.red.throughput", 1.0 / 18, 0.02);
    assert_value(body, HORIZON " press.scrap=1", "classes.blue.throughput", 1.0 / 12, 1e-9);
    /* Each of two workers keeps its class, if it can. */
    assert_value(body, HORIZON " press.workers=2 press.order=any a.time=10", "stations.press.setup",
                 0, 0);
}

/* A closed network of one red and three blue items. */
static void test_class_credits(void)
{
    const char *body = STATION("think", "4", "workers='unbounded'")
        STATION("s", "1", "workers='unbounded'") LINK("think", "s", "") CLASSES
        "<credit from='s' to='think' tokens='1' class='red'/><credit from='think' to='think' "
        "tokens='3' class='blue'/>";
    assert_value(body, HORIZON, "classes.red.throughput", 1.0 / 5, 1e-9);
    assert_value(body, HORIZON, "classes.blue.throughput", 3.0 / 4, 1e-9);
    takt_test_assert_says(body, "think->think.class=red", "“think”, workers");
}

static void test_cautions(void)
{
    const char *packs = STATION("make", "1", "scrap='0.1'") STATION("pack", "1", "")
        LINK("make", "pack", "consume='10' buffer='10'");
    takt_test_assert_says(packs, HORIZON, "“pack” packs several items");
    takt_test_assert_says(packs, HORIZON " make.scrap=0", "");

    const char *branches = ARRIVALS("4", "") STATION("a", "1", "") STATION("b", "2", "")
        STATION("join", "1", "") LINK("in", "a", "") LINK("in", "b", "") LINK("a", "join", "")
            LINK("b", "join", "") CLASSES;
    takt_test_assert_says(branches, HORIZON " red.priority=1", "“join” may join copies");
    takt_test_assert_says(branches, HORIZON " red.priority=1 join.inputs=copies", "");
    takt_test_assert_says(branches, HORIZON, "");
}

static void test_bad_input(void)
{
    takt_test_assert_says(STATION("m", "1", "uptime='5'"), NULL, "downtime: breakdowns need both");
    takt_test_assert_says(STATION("m", "1", "uptime='5' mtbf='5' mttr='1'"), NULL,
                          "“mtbf” says the same");
    takt_test_assert_says(STATION("m", "1", "uptime='cycle(1, 2)' mttr='1'"), NULL,
                          "can stand only");
    takt_test_assert_says(SHIFTS, "m.calendar=dai", "did you mean “day”?");
    takt_test_assert_says(SHIFTS, "day.1.speed=0", "nothing would ever be done");
    takt_test_assert_says(CHAIN, "a->b.produce=cycle(0,0)", "above 0");
    takt_test_assert_says(STATION("m", "1", "setup='1'"), NULL, "never sets up");
    takt_test_assert_says("<station id='m' time='1'><for class='red' time='-1'/></station>" CLASSES,
                          NULL, "station “m”: for class “red”, time:");
    takt_test_assert_says(
        ARRIVALS("9", "") STATION("m", "1", "inputs='any' outputs='chance'")
            LINK("in", "m", "") "<link from='m' to='m' chance='0' buffer='unbounded'><for "
                                "class='red' chance='1'/></link>" CLASSES,
        NULL, "no item can leave");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/batches/batches", test_batches);
    g_test_add_func("/batches/timeouts", test_timeouts);
    g_test_add_func("/batches/last-batch", test_last_batch);
    g_test_add_func("/batches/rates", test_rates);
    g_test_add_func("/batches/unbalanced-rates", test_unbalanced_rates);
    g_test_add_func("/batches/breakdowns", test_breakdowns);
    g_test_add_func("/batches/repairers", test_repairers);
    g_test_add_func("/batches/calendars", test_calendars);
    g_test_add_func("/batches/closed-stations", test_closed_stations);
    g_test_add_func("/batches/blocked-by-repair", test_blocked_by_repair);
    g_test_add_func("/batches/tokens-that-never-return", test_tokens_that_never_return);
    g_test_add_func("/batches/no-time", test_no_time);
    g_test_add_func("/batches/priorities", test_priorities);
    g_test_add_func("/batches/classes", test_classes);
    g_test_add_func("/batches/class-credits", test_class_credits);
    g_test_add_func("/batches/cautions", test_cautions);
    g_test_add_func("/batches/bad-input", test_bad_input);
    return g_test_run();
}
