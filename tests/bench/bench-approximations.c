/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Prints the tables of docs/queueing.md: each approximation's error against its simulation. */
#include "solvers/core/cross-check.h"
#include "solvers/methods.h"
#include "tests/support/documents.h"

/* Gives the document of a row. */
typedef TaktDocument *(*Source)(guint row);

typedef struct {
    const char *method;
    Source source;
    const char *rows[10];  /* settings; ends in NULL */
    const char *names[10]; /* of the rows, where the settings do not say it */
    const char *columns[8];
} Grid;

static TaktDocument *network(guint row)
{
    return takt_document_new(TAKT_KIND_NETWORK);
}

static TaktDocument *logic(guint row)
{
    return takt_document_new(TAKT_KIND_SHARED_LOGIC);
}

/* A common station of mean 1/3, and then branches of mean 1. */
static TaktDocument *even_fork(guint n_branches)
{
    g_autoptr(GString) text =
        g_string_new("<parameter name='jobs' value='2'/><pipeline items='20000'><station id='c' "
                     "time='exponential(1/3)'/>");
    for (guint i = 0; i < n_branches; i++)
        g_string_append_printf(text,
                               "<station id='b%u' time='exponential(1)'/><link from='c' to='b%u' "
                               "buffer='unbounded'/><credit from='b%u' to='c' tokens='jobs'/>",
                               i, i, i);
    g_string_append(text, "</pipeline>");
    return takt_test_document(text->str);
}

static TaktDocument *closed(guint row)
{
    return row < 3 ? takt_test_example("fork-join.takt") : even_fork(row < 6 ? 2 : 8);
}

/* A first task, and then workers that each compute and use the bus. */
static TaktDocument *farm(guint n_workers)
{
    g_autoptr(GString) text =
        g_string_new("<parameter name='buses' value='1'/><pipeline items='1'><resource id='bus' "
                     "servers='buses'/><station id='first' time='1'/>");
    for (guint i = 0; i < n_workers; i++)
        g_string_append_printf(
            text,
            "<station id='w%u' time='4'/><station id='u%u' time='1' resource='bus'/><link "
            "from='first' to='w%u'/><link from='w%u' to='u%u'/>",
            i, i, i, i, i);
    g_string_append(text, "</pipeline>");
    return takt_test_document(text->str);
}

static TaktDocument *tasks(guint row)
{
    static const guint workers[] = {3, 8, 32};
    return row < 2 ? takt_test_example("interpreter.takt") : farm(workers[row / 2 - 1]);
}

static const Grid grids[] = {
    {"formula",
     network,
     {"size=64 buffer=0", "size=64 buffer=1", "size=64 buffer=2", "size=64 buffer=4",
      "size=64 buffer=8", "size=64 buffer=32", "size=64 switch=8 buffer=4",
      "size=1024 buffer=4 replications=4"},
     .columns = {"rate=0.2", "rate=0.4", "rate=0.6", "rate=0.8", "rate=1"}},
    {"formula",
     logic,
     {"load=0.16", "load=0.48", "load=0.75", "load=0.48 streams=4", "load=0.48 streams=32"},
     .columns = {"period=1", "period=2", "period=4", "period=8", "period=16", "period=64"}},
    {"decomposition",
     closed,
     {"all.cv=0.5", "all.cv=1", "all.cv=2", "all.cv=0.5", "all.cv=1", "all.cv=2", "all.cv=0.5",
      "all.cv=1", "all.cv=2"},
     {"Table I", "Table I", "Table I", "2 equal branches", "2 equal branches", "2 equal branches",
      "8 equal branches", "8 equal branches", "8 equal branches"},
     {"jobs=1", "jobs=2", "jobs=5", "jobs=10", "jobs=50"}},
    {"reduction",
     tasks,
     {"buses=1", "buses=2", "buses=1", "buses=2", "buses=1", "buses=2", "buses=1", "buses=2"},
     {"Interpreter", "Interpreter", "3 workers", "3 workers", "8 workers", "8 workers",
      "32 workers", "32 workers"},
     {"all.cv=0", "all.cv=0.25", "all.cv=0.5", "all.cv=1", "all.cv=2"}},
};

static void print_cell(TaktDocument *document, const char *name, const char *text)
{
    g_autoptr(TaktOverrides) overrides = takt_test_overrides(text);
    g_autoptr(TaktModel) model = takt_model_new(document, overrides, NULL);
    if (!model) {
        g_print(" unstable |");
        return;
    }
    TaktRun run = takt_run_for(model);
    const TaktMethod *method = takt_method_find(model->kind, name, NULL);
    run.metrics = method->check->metrics;
    g_autoptr(TaktResult) result = takt_solve(method, model, &run, NULL);
    g_autoptr(TaktCrossCheck) check = takt_cross_check_new(result, model, &run, NULL);
    g_assert_cmpuint(check->deviations->len, >, 0);
    for (guint i = 0; i < check->deviations->len; i++)
        g_print("%s%+.1f", i ? " / " : " ",
                round(1000 * g_array_index(check->deviations, TaktDeviation, i).error) / 10 + 0.0);
    g_print("%s |", result->warnings->len ? " (warns)" : "");
}

static void print_grid(const Grid *grid)
{
    g_print("\n| |");
    for (const char *const *column = grid->columns; *column; column++)
        g_print(" `%s` |", *column);
    g_print("\n|---|");
    for (const char *const *column = grid->columns; *column; column++)
        g_print("--:|");
    for (guint row = 0; grid->rows[row]; row++) {
        g_autoptr(TaktDocument) document = grid->source(row);
        g_print("\n| %s%s`%s` |", grid->names[row] ? grid->names[row] : "",
                grid->names[row] ? ", " : "", grid->rows[row]);
        for (const char *const *column = grid->columns; *column; column++) {
            g_autofree char *overrides = g_strjoin(" ", grid->rows[row], *column, NULL);
            print_cell(document, grid->method, overrides);
        }
    }
    g_print("\n");
}

int main(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(grids); i++)
        print_grid(&grids[i]);
    return 0;
}
