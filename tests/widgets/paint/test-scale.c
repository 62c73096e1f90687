/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/plot/scale.h"

#include <math.h>

static char *labels(double low, double high, gboolean log, gboolean whole)
{
    TaktScale scale = {low, high, log, 0, 400};
    g_autoptr(GArray) ticks = takt_scale_ticks(&scale, 50, whole);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < ticks->len; i++)
        if (*g_array_index(ticks, TaktTick, i).text)
            g_string_append_printf(text, "%s%s", text->len ? " " : "",
                                   g_array_index(ticks, TaktTick, i).text);
    return g_string_free(text, FALSE);
}

static void test_round_ticks(void)
{
    static const struct {
        double low, high;
        gboolean log, whole;
        const char *expected;
    } cases[] = {
        {-1.5, 51.5, FALSE, FALSE, "0 10 20 30 40 50"},
        {0.1, 0.7, FALSE, FALSE, "0.1 0.2 0.3 0.4 0.5 0.6 0.7"},
        {-1, 1, FALSE, FALSE, "−1.0 −0.5 0 0.5 1.0"},
        {0.9, 3.1, FALSE, TRUE, "1 2 3"},
        {0, 2e9, FALSE, FALSE, "0 5×10⁸ 10⁹ 1.5×10⁹ 2×10⁹"},
        {0, 2e-6, FALSE, FALSE, "0 5×10⁻⁷ 10⁻⁶ 1.5×10⁻⁶ 2×10⁻⁶"},
        {1, 100, TRUE, FALSE, "1 2 5 10 20 50 100"},
        {0.01, 1000, TRUE, FALSE, "0.01 0.1 1 10 100 1000"},
        {1e-6, 1e6, TRUE, FALSE, "10⁻⁶ 10⁻⁴ 10⁻² 10⁰ 10² 10⁴ 10⁶"},
        {52, 88, TRUE, FALSE, "55 60 65 70 75 80 85"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = labels(cases[i].low, cases[i].high, cases[i].log, cases[i].whole);
        g_assert_cmpstr(text, ==, cases[i].expected);
    }
}

static void test_any_range(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 5000; round++) {
        TaktScale scale = {.log = round % 2, .from = 300, .to = 0};
        double least = pow(10, g_rand_double_range(random, -30, 30));
        double greatest =
            least * (round % 7 == 0 ? 1 : 1 + pow(10, g_rand_double_range(random, -12, 8)));
        takt_scale_fit(&scale, least, greatest, 0.03);
        takt_scale_round_out(&scale, 30, FALSE);
        g_assert_true(takt_scale_contains(&scale, least) && takt_scale_contains(&scale, greatest));
        g_assert_cmpfloat_with_epsilon(takt_scale_place(&scale, takt_scale_value(&scale, 120)), 120,
                                       0.01);

        g_autoptr(GArray) ticks = takt_scale_ticks(&scale, 30, FALSE);
        g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
        for (guint i = 0; i < ticks->len; i++) {
            TaktTick *tick = &g_array_index(ticks, TaktTick, i);
            g_assert_cmpfloat_with_epsilon(takt_scale_place(&scale, tick->value), 150, 150.01);
            g_assert_true(!*tick->text || g_hash_table_add(seen, tick->text));
        }
        g_assert_cmpuint(g_hash_table_size(seen), >=, 2);
        g_assert_cmpuint(g_hash_table_size(seen), <=, 14);
    }
}

static void test_no_data(void)
{
    for (int log = 0; log < 2; log++) {
        TaktScale scale = {.log = log};
        takt_scale_fit(&scale, INFINITY, -INFINITY, 0.03);
        g_assert_true(isfinite(scale.high) && scale.low < scale.high && (!log || scale.low > 0));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/scale/round-ticks", test_round_ticks);
    g_test_add_func("/scale/any-range", test_any_range);
    g_test_add_func("/scale/no-data", test_no_data);
    return g_test_run();
}
