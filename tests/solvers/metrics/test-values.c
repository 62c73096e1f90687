/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Holds every metric of every method to values.txt, which explains its own format. */
#include "model/expr/evaluate.h"
#include "model/storage/storage.h"
#include "solvers/methods.h"
#include "tests/support/documents.h"

typedef struct {
    guint line;
    const char *method; /* this and the other strings are interned */
    const char *overrides;
    const char *path;
    gboolean is_interval;
    double value;     /* NAN if the metric must be absent */
    double tolerance; /* relative */
} Row;

typedef struct {
    const char *name;
    GString *text;
    GArray *rows;
} Case;

typedef struct {
    GPtrArray *cases;
    const char *methods;
    const char *overrides;
    guint line;
} Reader;

static void free_case(gpointer data)
{
    Case *self = data;
    g_string_free(self->text, TRUE);
    g_array_unref(self->rows);
    g_free(self);
}

static void read_row(const Reader *reader, const char *text, GArray *rows)
{
    g_auto(GStrv) cells = g_strsplit(text, "|", 4);
    if (g_strv_length(cells) != 4 || !*g_strstrip(cells[3]) || !reader->methods)
        g_error("values.txt:%u: a row needs methods, and four cells", reader->line);
    Row row = {
        .line = reader->line,
        .overrides = reader->overrides,
        .is_interval = g_str_has_suffix(g_strstrip(cells[0]), ".ci95"),
        .tolerance = strstr(cells[2], "exact") ? 1e-9 : g_ascii_strtod(cells[2], NULL) / 100,
    };
    if (row.is_interval)
        *strrchr(cells[0], '.') = '\0';
    row.path = g_intern_string(cells[0]);
    if (g_str_equal(g_strstrip(cells[1]), "absent"))
        row.value = NAN;
    else if (!takt_evaluate_text(cells[1], NULL, &row.value, NULL) || !(row.tolerance > 0))
        g_error("values.txt:%u: the value or the tolerance is no number", reader->line);
    g_auto(GStrv) methods = g_strsplit(reader->methods, " ", -1);
    for (char **method = methods; *method; method++) {
        row.method = g_intern_string(*method);
        g_array_append_val(rows, row);
    }
}

static void read_line(Reader *reader, const char *text)
{
    if (g_str_has_prefix(text, "model ")) {
        Case *added = g_new(Case, 1);
        *added = (Case){
            .name = g_intern_string(text + strlen("model ")),
            .text = g_string_new(NULL),
            .rows = g_array_new(FALSE, FALSE, sizeof(Row)),
        };
        g_ptr_array_add(reader->cases, added);
        reader->methods = reader->overrides = NULL;
        return;
    }
    g_assert_cmpuint(reader->cases->len, >, 0);
    Case *last = reader->cases->pdata[reader->cases->len - 1];
    if (*text == ' ')
        g_string_append_printf(last->text, "%s\n", text + strspn(text, " "));
    else if (g_str_has_prefix(text, "methods "))
        reader->methods = g_intern_string(text + strlen("methods "));
    else if (g_str_has_prefix(text, "set "))
        reader->overrides = g_intern_string(text + strlen("set "));
    else if (g_str_equal(text, "set"))
        reader->overrides = NULL;
    else
        read_row(reader, text, last->rows);
}

static GPtrArray *read_cases(void)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(TAKT_SOURCE_ROOT "/tests/solvers/metrics/values.txt", &text,
                                      NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    Reader reader = {.cases = g_ptr_array_new_with_free_func(free_case)};
    for (char **line = lines; *line; line++) {
        reader.line++;
        if (**line && **line != '#')
            read_line(&reader, *line);
    }
    return reader.cases;
}

static TaktDocument *document_of(const Case *self)
{
    const char *text = self->text->str;
    TaktDocument *document =
        *text == '<' ? takt_test_document(text) : takt_document_new_program(text);
    takt_document_set_path(document, TAKT_SOURCE_ROOT "/tests/solvers/metrics/values.txt");
    return document;
}

static void check_row(const Row *row, const TaktResult *result)
{
    const TaktEntry *entry = takt_result_find(result, row->path);
    double got = NAN;
    if (entry)
        got = row->is_interval ? entry->value.ci95 : entry->value.value;
    if ((!entry && isnan(row->value)) ||
        fabs(got - row->value) <= row->tolerance * fabs(row->value) + 1e-12)
        return;
    g_printerr("values.txt:%u: %s gives %.12g for %s%s, not %.12g\n", row->line, row->method, got,
               row->path, row->is_interval ? ".ci95" : "", row->value);
    g_test_fail();
}

static void test_case(gconstpointer data)
{
    const Case *self = data;
    g_autoptr(TaktDocument) document = document_of(self);
    g_autoptr(GHashTable) results =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)takt_result_unref);
    g_assert_cmpuint(self->rows->len, >, 0);
    for (guint i = 0; i < self->rows->len; i++) {
        const Row *row = &g_array_index(self->rows, Row, i);
        g_autofree char *key = g_strjoin(" ", row->method, row->overrides, NULL);
        if (!g_hash_table_contains(results, key))
            g_hash_table_insert(results, g_strdup(key),
                                takt_test_solve(document, row->method, row->overrides));
        check_row(row, g_hash_table_lookup(results, key));
    }
}

static gboolean case_covers(const Case *self, const TaktMethod *method, const TaktMetric *metric)
{
    for (guint i = 0; i < self->rows->len; i++) {
        const Row *row = &g_array_index(self->rows, Row, i);
        if (!row->is_interval && g_str_equal(row->method, method->name) &&
            takt_method_metric(method, row->path) == metric) {
            g_autoptr(TaktDocument) document = document_of(self);
            return takt_document_get_kind(document) == method->kind;
        }
    }
    return FALSE;
}

static void check_covered(const GPtrArray *cases, const TaktMethod *method)
{
    for (const TaktMetric *metric = method->metrics; metric->name; metric++) {
        gboolean covered = FALSE;
        for (guint i = 0; i < cases->len && !covered; i++)
            covered = case_covers(cases->pdata[i], method, metric);
        if (covered)
            continue;
        g_printerr("values.txt has no row for %s%s%s of the method %s (%s)\n",
                   metric->group ? metric->group : "", metric->group ? ".ID." : "", metric->name,
                   method->name, method->help);
        g_test_fail();
    }
}

static void test_every_metric(gconstpointer cases)
{
    /* A kind is an element type; the other types have no methods. */
    for (guint type = 0; type < TAKT_N_ELEMENT_TYPES; type++) {
        g_autofree const TaktMethod **methods = takt_methods_for((TaktKind)type);
        for (const TaktMethod **method = methods; *method; method++)
            check_covered(cases, *method);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(GPtrArray) cases = read_cases();
    for (guint i = 0; i < cases->len; i++) {
        const Case *one = cases->pdata[i];
        g_autofree char *path = g_strconcat("/values/", one->name, NULL);
        g_test_add_data_func(path, one, test_case);
    }
    g_test_add_data_func("/values/every-metric-has-one", cases, test_every_metric);
    return g_test_run();
}
