/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How typed text is read, and how a time changes its family. */
#include "tests/support/folder.h"
#include "tests/support/gui/editing-fixture.h"
#include "widgets/common/input.h"
#include "widgets/dialogs/time-parts.h"

#include <locale.h>

static void test_commas(void)
{
    static const char *const cases[][2] = {
        {" 1,5 ", "1.5"},
        {"(1,5 + 2,25) * sd", "(1.5 + 2.25) * sd"},
        {"0,125", "0.125"},
        {"normal(8,2)", "normal(8,2)"},
        {"normal(100,200)", "normal(100,200)"},
        {"normal(8,5, 1,25)", "normal(8.5, 1.25)"},
        {"0,5 * exponential(2,5)", "0.5 * exponential(2.5)"},
        {"10,000", NULL},
        {"1,000,000", NULL},
        {"1,2,3", NULL},
        {"1, 5", NULL},
        {",", NULL},
    };
    g_autoptr(Editing) editing = editing_new(editing_sample, NULL, 100, 100);
    TaktElement *station = editing_element(editing, TAKT_ELEMENT_STATION, 0);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autofree char *text =
            takt_input_check(editing->document, station, "time", cases[i][0], &error);
        g_assert_cmpstr(text, ==, cases[i][1]);
        g_assert_true(!text != !error);
    }
    g_autofree char *label = takt_input_check(editing->document, station, "label", "1,5", NULL);
    g_assert_cmpstr(label, ==, "1,5");
}

static void test_conversions(void)
{
    static const struct {
        const char *before;
        TaktFamily by_way_of;
        TaktFamily family;
        const char *after;
    } cases[] = {
        {"normal(8, sd)", TAKT_FAMILY_NORMAL, TAKT_FAMILY_GAMMA, "gamma(8, sd)"},
        {"normal(8, sd)", TAKT_FAMILY_CONSTANT, TAKT_FAMILY_WEIBULL, "weibull(8, sd)"},
        {"normal(8, sd)", TAKT_FAMILY_TRACE, TAKT_FAMILY_NORMAL, "normal(8, sd)"},
        {"normal(8, sd)", TAKT_FAMILY_FORMULA, TAKT_FAMILY_LOGNORMAL, "lognormal(8, sd)"},
        {"normal(8, 50)", TAKT_FAMILY_NORMAL, TAKT_FAMILY_UNIFORM, "uniform(0, 16)"},
        {"5 * w", TAKT_FAMILY_CONSTANT, TAKT_FAMILY_NORMAL, "normal(5 * w, 2)"},
        {"exponential(4)", TAKT_FAMILY_EXPONENTIAL, TAKT_FAMILY_GAMMA, "gamma(4, 4)"},
        {"uniform(4, 16)", TAKT_FAMILY_UNIFORM, TAKT_FAMILY_GAMMA, "gamma(10, 3.4641)"},
        {"2 + exponential(5)", TAKT_FAMILY_FORMULA, TAKT_FAMILY_GAMMA, "gamma(7, 5)"},
        {"trace('it''s', 2)", TAKT_FAMILY_TRACE, TAKT_FAMILY_SAMPLE, "sample('it''s', 2)"},
        {"mix(0.5, 1, 0.5, 3)", TAKT_FAMILY_FORMULA, TAKT_FAMILY_FORMULA, "mix(0.5, 1, 0.5, 3)"},
        {"mix(0.5,1,0.5,3)", TAKT_FAMILY_FORMULA, TAKT_FAMILY_FORMULA, "mix(0.5,1,0.5,3)"},
        {"mix(1)", TAKT_FAMILY_FORMULA, TAKT_FAMILY_FORMULA, "mix(1)"},
        {"mix(0.5, 1, 0.5, 3)", TAKT_FAMILY_FORMULA, TAKT_FAMILY_GAMMA, "gamma(2, 1)"},
        {"exponential(3) + exponential(4)", TAKT_FAMILY_FORMULA, TAKT_FAMILY_GAMMA, "gamma(7, 5)"},
        {"normal(", TAKT_FAMILY_FORMULA, TAKT_FAMILY_NORMAL, "normal(1, 0.2)"},
    };
    g_autoptr(Editing) editing = editing_new(editing_sample, NULL, 100, 100);
    g_autoptr(TaktScope) parameters = takt_document_parameters(editing->document);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TaktTimeParts) parts = takt_time_parts_new(cases[i].before);
        takt_time_parts_convert(parts, cases[i].by_way_of, editing->document);
        takt_time_parts_convert(parts, cases[i].family, editing->document);
        guint bad_arg = 0;
        g_autofree char *text = takt_time_parts_join(parts, parameters, &bad_arg, NULL);
        g_assert_cmpstr(text, ==, cases[i].after);
    }
}

static void assert_read_as(Editing *editing, const char *attribute, const char *typed,
                           const char *wanted)
{
    TaktElement *station = editing_element(editing, TAKT_ELEMENT_STATION, 0);
    g_autofree char *text = takt_input_check(editing->document, station, attribute, typed, NULL);
    g_assert_cmpstr(text, ==, wanted);
    g_autofree char *again =
        text ? takt_input_check(editing->document, station, attribute, text, NULL) : NULL;
    g_assert_cmpstr(again, ==, wanted);
}

static void test_thousands(void)
{
    g_autoptr(Editing) editing = editing_new(editing_sample, NULL, 100, 100);
    assert_read_as(editing, "time", "20.000", "20.000");
    assert_read_as(editing, "workers", "10.000", NULL);

    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    takt_test_provide_german(folder);
    g_assert_nonnull(setlocale(LC_NUMERIC, "de_DE.UTF-8"));
    assert_read_as(editing, "time", "20.000", NULL);
    assert_read_as(editing, "time", "normal(1.125, 2)", NULL);
    assert_read_as(editing, "workers", "10,000", NULL);
    assert_read_as(editing, "time", "0.125 + 1.5", "0.125 + 1.5");
    assert_read_as(editing, "time", "1,125", "1.1250");

    /* What a field shows can be entered again. */
    takt_document_set(editing->document, editing_element(editing, TAKT_ELEMENT_STATION, 0), "time",
                      "normal(1.125, 2)");
    assert_read_as(editing, "time", "normal(1.125, 3)", "normal(1.125, 3)");
    g_autoptr(TaktTimeParts) parts = takt_time_parts_new("normal(2.375, 1)");
    g_autofree char *joined = takt_time_parts_join(parts, NULL, &(guint){0}, NULL);
    g_assert_cmpstr(joined, ==, "normal(2.3750, 1)");
    setlocale(LC_NUMERIC, "C");
}

int main(int argc, char **argv)
{
    takt_driver_init(&argc, &argv);
    g_test_add_func("/input/commas", test_commas);
    g_test_add_func("/input/conversions", test_conversions);
    g_test_add_func("/input/thousands", test_thousands);
    return g_test_run();
}
