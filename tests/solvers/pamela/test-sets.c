/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Who gets a set of resources when, against a plain list that is searched from its start. */
#include "tests/support/programs.h"

#define N_JOBS 120
#define N_RESOURCES 14
#define MAX_MEMBERS 3

typedef struct {
    double arrival;
    double work;
    guint count;
    guint members[MAX_MEMBERS];
    double end; /* 0 until it starts */
} Job;

static const int servers[N_RESOURCES] = {3, 3, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};

static gboolean can_start(const Job *jobs, const Job *job, double now)
{
    int used[N_RESOURCES] = {0};
    for (const Job *other = jobs; other < jobs + N_JOBS; other++)
        for (guint i = 0; (other == job || other->end > now) && i < other->count; i++)
            if (++used[other->members[i]] > servers[other->members[i]])
                return FALSE;
    return TRUE;
}

/* The jobs are in order of arrival. */
static double makespan_of(Job *jobs)
{
    for (double now = 0;;) {
        double next = INFINITY;
        for (Job *job = jobs; job < jobs + N_JOBS; job++) {
            if (job->end == 0 && job->arrival <= now && can_start(jobs, job, now))
                job->end = now + job->work;
            if (job->arrival > now)
                next = fmin(next, job->arrival);
            if (job->end > now)
                next = fmin(next, job->end);
        }
        if (isinf(next))
            return now;
        now = next;
    }
}

/* The first three resources are crowded, and may be named twice; the last member is a quiet one. */
static void draw_job(GRand *rand, guint number, Job *job, GString *text)
{
    *job = (Job){.arrival = (number + 1) / 16.0,
                 .work = g_rand_int_range(rand, 1 << 20, 1 << 24) / 4194304.0,
                 .count = g_rand_int_range(rand, 1, MAX_MEMBERS + 1)};
    g_string_append_printf(text, "%s{ delay(%.17g); use({", number ? " || " : "", job->arrival);
    for (guint i = 0; i < job->count; i++) {
        job->members[i] = g_rand_int_range(
            rand, 0, i + 1 == job->count && g_rand_boolean(rand) ? N_RESOURCES : 3);
        g_string_append_printf(text, "%sr%u", i ? ", " : "", job->members[i]);
    }
    g_string_append_printf(text, "}, %.17g) }", job->work);
}

static void test_oldest_first(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (guint round = 0; round < 40; round++) {
        Job jobs[N_JOBS];
        g_autoptr(GString) text = g_string_new(NULL);
        for (guint i = 0; i < N_RESOURCES; i++)
            g_string_append_printf(text, "resource r%u = %d\n", i, servers[i]);
        g_string_append(text, "process main = ");
        for (guint i = 0; i < N_JOBS; i++)
            draw_job(rand, i, &jobs[i], text);
        g_assert_cmpfloat(takt_test_run_value(text->str, "simulation", "makespan"), ==,
                          makespan_of(jobs));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sets/oldest-first", test_oldest_first);
    return g_test_run();
}
