/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading programs: the grammar, the names, and the messages. */
#include "model/pamela/defaults.h"
#include "model/pamela/program.h"
#include "model/storage/storage.h"
#include "tests/support/programs.h"

static void test_meanings(void)
{
    static const struct {
        const char *text;
        double time;
    } cases[] = {
        {"process main = delay(1); delay(2) || delay(4)", 4},
        {"process main = delay(1); { delay(2) || delay(4) }", 5},
        {"process main = seq (i = 1, 3) delay(i); delay(10)", 16},
        {"process main = par (i = 1, 3) delay(i); {}; delay(1);", 4},
        {"process main = seq (i = 0.5, 7 / 2) delay(i); par (i = 2, 1) delay(9)", 6},
        {"process main = if (0) delay(1) else if (1) delay(2) else delay(3)", 2},
        {"process main = work(2, 3) process work(a, b) = delay(a^b + later) let later = 1", 9},
        {"param P = 2 param V = P + 1 param ps = 4 param service = 5 resource r = P service "
         "service\n"
         "process main = use(r, P * V * ps)",
         24},
        {"let f(n) = if(n == 0, 1, n * f(n - 1)) process main = delay(f(5))", 120},
        {"process f(n) = if (n > 0) { delay(1); f(n - 1) || f(n - 1) } process main = f(4)", 4},
        {"process main = delay(sum(i, 1, 4, greatest(j, 1, i, j * (4 - j))))", 15},
        {"process main = delay(7 mod 4 + 7 div 2 + gcd(12, 18) + (1 < 2 and not 0))", 13},
        {"resource r = 1 process main = par (i = 0, 3) use(r[i / 2], 1) # rounded down", 2},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].text);
        g_assert_cmpfloat(takt_test_run_value(cases[i].text, "simulation", "makespan"), ==,
                          cases[i].time);
        g_assert_cmpfloat(takt_test_run_value(cases[i].text, "bound", "lower_bound"), ==,
                          cases[i].time);
    }
}

static void test_faults(void)
{
    static const char *const cases[][2] = {
        {"", "add “process main = …”"},
        {"param N = 1\nprocess main =\n  delay(M1)",
         "line 3: there is no parameter, let or variable “M1” (column 9)\n  delay(M1)\n        ^"},
        {"process main = delay(1) delay(2)", "expected “;”, “||” or the next declaration"},
        {"process main = { delay(1)", "but the text ends"},
        {"process main = dealy(1)", "did you mean “delay”?"},
        {"resource cpu = 1 process main = use(cpus, 1)", "did you mean “cpu”?"},
        {"resource r = 1 process main = use(r, 1); use(r[1], 1)", "has 0 indices further up"},
        {"resource r = 1.5 process main = {}", "must be a whole number"},
        {"resource r = random() process main = {}", "follows from the parameters"},
        {"resource r = 1 ps process main = using (r) delay(1)", "can only stand alone"},
        {"param a = 1 let a = 2", "declared twice"},
        {"param a = 1 process main = a := 2", "cannot be changed"},
        {"process f(a) = {} process main = f", "takes 1 argument, not 0"},
        {"process use = {}", "part of the language"},
        {"process main(a) = {}", "cannot take arguments"},
        {"process main = delay(exponentail(1))", "did you mean “exponential”?"},
        {"process main = delay(sum(1, 2))", "name the index"},
        {"process main = seq (i = 0, 1) delay(i - 1)", "cannot be negative"},
        {"process main = seq (i = 0, 1) delay(1 / i)", "no finite value"},
        {"process main = delay(uniform(2, 1))", "low ≤ high"},
        {"let f(n) = f(n + 1) process main = delay(f(1))", "does the recursion ever end?"},
        {"process main = seq (i = 1, 1e300) delay(i)", "an index may be at most"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        takt_test_program_refused(cases[i][0], "simulation", cases[i][1]);
        if (!strstr(cases[i][0], "1e300"))
            takt_test_program_refused(cases[i][0], "bound", cases[i][1]);
    }
    g_autofree char *braces = g_strnfill(1000, '{');
    g_autofree char *deep = g_strconcat("process main = ", braces, NULL);
    takt_test_program_refused(deep, "bound", "nested more than");
}

static void test_parameters(void)
{
    g_autoptr(TaktDocument) document =
        takt_test_document("<parameter name='scale' value='2'/><program>param N = 3 # few\n"
                           "param M = N * scale\nprocess main = delay(M)</program>");
    g_assert_cmpfloat(takt_test_value(document, "bound", NULL, "phi"), ==, 6);
    g_assert_cmpfloat(takt_test_value(document, "bound", "N=5 scale=3", "phi"), ==, 15);
    g_autoptr(TaktModel) model = takt_test_model(document, "M=N+1");
    g_assert_cmpstrv(takt_scope_names(model->parameters),
                     ((const char *[]){"scale", "N", "M", NULL}));

    g_autoptr(GError) error = NULL;
    g_autoptr(TaktOverrides) overrides = takt_test_overrides("Q=1");
    g_assert_null(takt_model_new(document, overrides, &error));
    takt_assert_contains(error->message, "scale, N, M");
}

static void test_defaults(void)
{
    g_autoptr(TaktDocument) document = takt_document_new_program(
        "param é = 1 + 2 # 1 to 64: size\n# param x = 1\nparam broken =\nparam b=2 oops(");
    takt_program_set_default(document, "é", "40");
    takt_program_set_default(document, "b", "0.5");
    const char *text = takt_element_get(takt_document_get_body(document), "text");
    g_assert_cmpstr(
        text, ==, "param é = 40 # 1 to 64: size\n# param x = 1\nparam broken =\nparam b=0.5 oops(");
    g_autoptr(GArray) defaults = takt_program_defaults(text);
    g_assert_cmpuint(defaults->len, ==, 2);
    g_assert_cmpfloat(g_array_index(defaults, TaktDefault, 0).high, ==, 64);
    g_assert_true(isnan(g_array_index(defaults, TaktDefault, 1).high));
}

static void test_line_in_file(void)
{
    static const char xml[] =
        "<takt version='1'>\n<program>\nparam N = 1\nprocess main = oops\n</program>\n</takt>";
    g_autoptr(GError) error = NULL;
    g_autoptr(TaktDocument) document = takt_document_parse(xml, strlen(xml), "a.takt", NULL);
    g_assert_null(takt_model_new(document, NULL, &error));
    takt_assert_contains(error->message, "a.takt:4: there is no process “oops”");
    g_autofree char *summary = takt_program_error_summary(error->message);
    g_assert_cmpstr(summary, ==, "Line 4: there is no process “oops” (column 16)");
}

/* Whatever is cut off or cut out, the reader gives a program or a message. */
static void test_damaged_text(void)
{
    static const char text[] =
        "param N = 2 let f(a, b) = if(a, b, 1) resource r = N service 1 resource s = 1 ps\n"
        "process w(i) = using ({r[i], r[0]}) { x := x + 1; P(r[1]); V(r[1]) }; use(s, normal(1, "
        "2))\n"
        "process main = par (i = 1, N) if (f(i, 1)) w(i) else while (0) wait(c[i]) || "
        "signal({c[1]})";
    guint programs = 0;
    for (guint start = 0; start < strlen(text); start++) {
        for (guint length = 1; length < 1000; length *= 3) {
            g_autoptr(GString) damaged = g_string_erase(g_string_new(text), start,
                                                        (gssize)MIN(length, strlen(text) - start));
            g_autoptr(TaktDocument) document = takt_document_new_program(damaged->str);
            g_autoptr(GError) error = NULL;
            guint offset;
            g_autoptr(TaktProgram) program = takt_program_parse(document, &offset, &error);
            g_assert_true((program == NULL) == (error != NULL));
            g_assert_cmpuint(offset, <=, damaged->len);
            programs += program != NULL;
        }
    }
    g_assert_cmpuint(programs, >, 10);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/language/meanings", test_meanings);
    g_test_add_func("/language/faults", test_faults);
    g_test_add_func("/language/parameters", test_parameters);
    g_test_add_func("/language/defaults", test_defaults);
    g_test_add_func("/language/line-in-file", test_line_in_file);
    g_test_add_func("/language/damaged-text", test_damaged_text);
    return g_test_run();
}
