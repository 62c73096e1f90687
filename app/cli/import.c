/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/commands.h"

#include "app/cli/import-log.h"
#include "app/cli/input.h"
#include "app/cli/json.h"
#include "app/cli/outputs.h"
#include "app/cli/stored-results.h"
#include "app/cli/table-options.h"
#include "model/base/file.h"
#include "model/import/measured.h"
#include "model/import/record.h"
#include "model/import/table-plan.h"
#include "model/storage/storage.h"
#include "model/storage/trace-paths.h"
#include "solvers/advice/concurrency.h"

#include <glib/gi18n.h>

typedef struct {
    char *output;
    char *format;
    char *time_attribute;
    gboolean auto_concurrency;
    char *times;
    GStrv columns;
    GStrv stations;
    char *log[TAKT_N_LOG_COLUMNS];
    TaktTableOptions table;
    char *copy;               /* where a table that came through a pipe is kept */
    TaktDiscovery *discovery; /* of a log, without its import */
} Options;

static void clear_options(Options *options)
{
    g_free(options->output);
    g_free(options->copy);
    g_free(options->format);
    g_free(options->time_attribute);
    g_free(options->times);
    g_strfreev(options->columns);
    g_strfreev(options->stations);
    for (guint i = 0; i < G_N_ELEMENTS(options->log); i++)
        g_free(options->log[i]);
    g_clear_pointer(&options->discovery, takt_discovery_free);
    takt_table_options_clear(&options->table);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

/* --station and --station-column serve a log and a table of names alike. */
static gboolean asks_for_names(const Options *options)
{
    return options->stations || options->log[1];
}

static gboolean asks_for_log(const Options *options)
{
    gboolean asks = g_strcmp0(options->format, "event-log") == 0;
    for (guint i = 0; i < G_N_ELEMENTS(options->log); i++)
        asks |= i != 1 && options->log[i] != NULL;
    return asks;
}

static gboolean asks_for_table(const Options *options)
{
    const TaktTableOptions *table = &options->table;
    return asks_for_log(options) || asks_for_names(options) || table->sheet ||
           g_strcmp0(options->format, "table") == 0 || options->columns || options->times ||
           table->where || table->unit || table->time_unit || table->decimal || table->header;
}

static TaktFileKind kind_of(const TaktCli *cli, const char *format)
{
    if (!format) {
        TaktFileKind kind = takt_cli_input_kind(cli, TAKT_FILE_TABLE);
        return kind == TAKT_FILE_DOCUMENT ? TAKT_FILE_TABLE : kind;
    }
    if (g_strv_contains(takt_log_formats(), format))
        return TAKT_FILE_LOG;
    return g_str_equal(format, "table") || g_str_equal(format, "event-log") ? TAKT_FILE_TABLE
                                                                            : TAKT_FILE_GRAPH;
}

static gboolean check_log_options(const Options *options, GError **error)
{
    const TaktTableOptions *table = &options->table;
    gboolean for_tables = options->columns || options->times || table->where || table->unit ||
                          table->decimal || table->header || table->sheet;
    for (guint i = 1; i < G_N_ELEMENTS(options->log); i++)
        for_tables |= options->log[i] != NULL;
    return !for_tables || takt_fail_usage(error, _("this log is no table; it takes only --station, "
                                                   "--item-column and --time-unit"));
}

static gboolean check_options(const Options *options, TaktFileKind kind, GError **error)
{
    gboolean graph = kind == TAKT_FILE_GRAPH;
    g_auto(GStrv) formats = takt_import_formats();
    g_autofree char *list = g_strjoinv(", ", formats);
    const char *format = options->format;
    if (!options->output)
        return takt_fail_usage(error, _("name the file to write with -o"));
    if (format && graph && !g_strv_contains((const char *const *)formats, format))
        return takt_fail_usage(
            error,
            _("there is no format “%s”; choose from: %s, table, event-log, chrome, otlp, xes"),
            format, list);
    if (options->times && !g_str_equal(options->times, "trace") &&
        !g_str_equal(options->times, "sample"))
        return takt_fail_usage(error, _("--times is “trace” or “sample”, not “%s”"),
                               options->times);
    if (graph ? asks_for_table(options) : options->time_attribute != NULL)
        return takt_fail_usage(error, "%s",
                               graph ? _("the file is a graph, and the options are for tables")
                                     : _("--time-attribute is for DOT graphs"));
    if (kind == TAKT_FILE_LOG)
        return check_log_options(options, error);
    if (options->columns && options->columns[1] && asks_for_names(options))
        return takt_fail_usage(error, _("stations by name take their times from one --column, or "
                                        "from FIRST..LAST"));
    return !options->columns || !asks_for_log(options) ||
           takt_fail_usage(error, "%s", takt_cli_column_hint());
}

static gboolean holds_names(const TaktTable *table, const Options *options)
{
    g_autoptr(TaktQuery) query =
        takt_query_new(NULL, (const char *const *)options->table.clauses, NULL);
    g_auto(TaktTablePlan) plan = {0};
    takt_table_plan(table, query, &plan);
    return !options->columns && plan.by_name && plan.sure;
}

static gboolean check_names(const TaktTable *table, const Options *options, GError **error)
{
    if (!options->columns || !options->stations || options->log[1])
        return TRUE;
    g_auto(TaktTablePlan) plan = {0};
    takt_table_plan(table, NULL, &plan);
    return plan.name_column ||
           takt_fail_usage(error,
                           _("choose the column that names the stations, with --station-column"));
}

static TaktDiscoveryOptions discovery_options(const Options *options)
{
    return (TaktDiscoveryOptions){(const char *const *)options->stations, options->table.time_unit,
                                  .is_exact = TRUE};
}

static TaktImport *take_import(Options *options, TaktDiscovery *discovery)
{
    options->discovery = discovery;
    return discovery ? g_steal_pointer(&discovery->import) : NULL;
}

static TaktImport *import_log(TaktCli *cli, Options *options, GError **error)
{
    const TaktLogOptions reading = {options->format, options->log[0]};
    return take_import(options,
                       takt_cli_discover_file(cli, reading, discovery_options(options), error));
}

static TaktImport *import_table(TaktCli *cli, Options *options, GError **error)
{
    g_autoptr(TaktTable) table = takt_table_options_open(
        &options->table, cli, options->columns ? options->columns[0] : NULL, NULL, error);
    if (!table || !check_names(table, options, error))
        return NULL;
    const TaktLogColumns columns = takt_log_columns_from(options->log);
    g_auto(TaktLogGuess) guess = {{NULL}};
    gboolean is_log = takt_log_guess(table, &columns, &guess), log = is_log && !options->columns;
    /* Entries and exits have times by name only as a log. */
    log &= !options->format || (asks_for_names(options) && guess.layout == TAKT_LOG_EVENTS);
    log |= asks_for_log(options);
    const TaktNamedColumns named = {columns.station, options->columns ? options->columns[0] : NULL};
    gboolean by_name = !log && (asks_for_names(options) || holds_names(table, options));
    g_autofree char *file = takt_relative_path(NULL, options->copy ? options->copy : cli->file);
    if (!g_utf8_validate(file, -1, NULL)) {
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                    _("a document cannot name a file whose name is not UTF-8; rename it"));
        return NULL;
    }
    if (log) {
        const TaktLoggedTimes times = {options->times, file, &columns,
                                       (const char *const *)options->table.clauses};
        /* Only times that are taken from the log need a copy of it. */
        if (!options->times)
            g_clear_pointer(&options->copy, g_free);
        return take_import(
            options, takt_cli_discover_table(cli, table, times, discovery_options(options), error));
    }
    const TaktTableImport request = {
        .file = file,
        .clauses = (const char *const *)options->table.clauses,
        .time_unit = options->table.time_unit,
        .names = (const char *const *)(by_name ? options->stations : options->columns),
        .sample = options->times ? g_str_equal(options->times, "sample") : by_name,
        .named = by_name ? &named : NULL,
    };
    TaktImport *import = takt_import_table(table, &request, error);
    if (!import && is_log && options->columns && by_name)
        takt_cli_blame_column(error);
    else if (!import && !options->columns && !options->format && !by_name)
        takt_cli_suggest_log(table, &guess.columns, error);
    return import;
}

static void measured_to_json(const GPtrArray *measured, JsonObject *object)
{
    JsonObject *stations = json_object_new();
    for (guint i = 0; i < measured->len; i++) {
        const TaktMeasured *each = measured->pdata[i];
        JsonObject *figures = json_object_new();
        json_object_set_int_member(figures, "count", each->count);
        takt_json_set_number(figures, "mean", each->mean);
        json_object_set_object_member(stations, each->station, figures);
    }
    json_object_set_object_member(object, "measured", stations);
}

static void report(const TaktCli *cli, const TaktImport *import, const Options *options)
{
    const char *output = options->output;
    const TaktDiscovery *discovery = options->discovery;
    guint stations = takt_document_list(import->document, TAKT_ELEMENT_STATION)->len;
    guint links = takt_document_list(import->document, TAKT_ELEMENT_LINK)->len;
    guint credits = takt_document_list(import->document, TAKT_ELEMENT_CREDIT)->len;
    g_auto(TaktStoredComparison) comparison = takt_stored_compare(import, cli->threads);
    if (cli->json) {
        g_autoptr(JsonObject) object = json_object_new();
        json_object_set_string_member(object, "format", import->format);
        json_object_set_int_member(object, "stations", stations);
        json_object_set_int_member(object, "links", links);
        json_object_set_int_member(object, "credits", credits);
        takt_json_set_strings(object, "assumptions", import->notes);
        if (import->measured->len > 0)
            measured_to_json(import->measured, object);
        takt_stored_to_json(&comparison, object);
        if (discovery) {
            g_autoptr(GPtrArray) warnings =
                takt_reproduction_warnings(discovery->reproduction, discovery->failure);
            takt_reproduction_to_json(discovery->reproduction, object);
            takt_json_set_strings(object, "warnings", warnings);
        }
        takt_json_print(object);
        return;
    }
    g_autofree char *name = g_filename_display_name(output);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, _("%s: stations: %u, links: %u, credits: %u\n"), name, stations, links,
                    credits);
    for (guint i = 0; i < import->notes->len; i++) {
        g_autofree char *note = takt_table_options_reword(import->notes->pdata[i]);
        g_string_append_printf(text, "  %s\n", note);
    }
    takt_stored_to_text(&comparison, text);
    if (discovery)
        takt_reproduction_to_text(discovery->reproduction, discovery->failure, text);
    /* Standard output may hold the document itself. */
    if (g_str_equal(output, "-") || g_str_equal(output, "/dev/stdout"))
        g_printerr("%s", text->str);
    else
        g_print("%s", text->str);
}

/* --items, --seed and their like go into the document. */
static gboolean store_settings(const TaktCli *cli, TaktDocument *document, GError **error)
{
    for (const char *const *name = takt_overrides_names(cli->overrides); *name; name++) {
        gboolean root = g_str_has_prefix(*name, "takt.");
        TaktElement *element =
            root ? takt_document_get_root(document) : takt_document_get_body(document);
        const char *attribute =
            root || g_str_has_prefix(*name, "pipeline.") ? strchr(*name, '.') + 1 : "";
        if (!takt_schema_attribute(element->type, attribute))
            return takt_fail_usage(error, _("--set %s applies to solving, not to importing"),
                                   *name);
        takt_document_set(document, element, attribute, takt_overrides_get(cli->overrides, *name));
    }
    return TRUE;
}

/* A document names its table, so one from a pipe needs a file: beside the document, and new. */
static gboolean choose_copy(Options *options, GError **error)
{
    if (g_str_equal(options->output, "-") || g_str_has_prefix(options->output, "/dev/"))
        return takt_fail_usage(
            error, _("a table from a pipe is saved beside the document, so -o must name a file"));
    g_autofree char *stem = g_strdup(options->output);
    if (g_str_has_suffix(stem, ".takt"))
        *strrchr(stem, '.') = '\0';
    options->copy = g_strconcat(stem, "-times.csv", NULL);
    for (guint i = 2; g_file_test(options->copy, G_FILE_TEST_EXISTS); i++) {
        g_free(options->copy);
        options->copy = g_strdup_printf("%s-times-%u.csv", stem, i);
    }
    return TRUE;
}

static gboolean claim_outputs(TaktCli *cli, Options *options, TaktFileKind kind, GError **error)
{
    if (cli->json && g_str_equal(options->output, "-"))
        return takt_fail_usage(error, _("--json and -o - would both print; choose one"));
    return takt_cli_claim_output(cli, "-o", options->output, error) &&
           (kind != TAKT_FILE_TABLE || !cli->pipe || choose_copy(options, error));
}

static gboolean save(const TaktCli *cli, const Options *options, TaktImport *import, GError **error)
{
    if (cli->pipe)
        takt_document_set(import->document, takt_document_get_root(import->document), "title",
                          NULL);
    takt_import_record(import);
    if (options->copy) {
        g_autofree char *name = g_filename_display_name(options->copy);
        g_ptr_array_add(import->notes, g_strdup_printf(_("The table was saved as %s."), name));
        if (!takt_file_write(options->copy, g_bytes_get_data(cli->piped, NULL),
                             g_bytes_get_size(cli->piped), error))
            return FALSE;
    }
    return takt_document_save(import->document, options->output, error);
}

gboolean takt_cli_import(TaktCli *cli, GError **error)
{
    g_return_val_if_fail(cli != NULL, FALSE);
    g_auto(Options) options = {NULL};
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &options.output, N_("The .takt file to write"),
         N_("OUT")},
        {"format", 0, 0, G_OPTION_ARG_STRING, &options.format,
         N_("dot, stg, wfformat, sdf3, jsimg, table, event-log, chrome, otlp or xes"),
         N_("FORMAT")},
        {"time-attribute", 0, 0, G_OPTION_ARG_STRING, &options.time_attribute,
         N_("The attribute of DOT’s nodes that is the time"), N_("NAME")},
        {"auto-concurrency", 0, 0, G_OPTION_ARG_NONE, &options.auto_concurrency,
         N_("Let SDF3’s actors fire any number of times at once"), NULL},
        {"column", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.columns,
         N_("A column to make a station of; repeat it, in order"), N_("COLUMN")},
        {"times", 0, 0, G_OPTION_ARG_STRING, &options.times,
         N_("Replay the times in order, or draw them at random"), "trace|sample"},
        {"station", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.stations,
         N_("A station of a log or of a column of names to keep; repeat it, in order"), N_("NAME")},
        {"item-column", 0, 0, G_OPTION_ARG_STRING, &options.log[0],
         N_("A log’s column, argument or attribute that names the item"), N_("COLUMN")},
        {"station-column", 0, 0, G_OPTION_ARG_STRING, &options.log[1],
         N_("The column that names the stations"), N_("COLUMN")},
        {"event-column", 0, 0, G_OPTION_ARG_STRING, &options.log[2],
         N_("An event log’s column of events"), N_("COLUMN")},
        {"timestamp-column", 0, 0, G_OPTION_ARG_STRING, &options.log[3],
         N_("Its column of timestamps"), N_("COLUMN")},
        {"entry", 0, 0, G_OPTION_ARG_STRING, &options.log[4], N_("The event that starts a time"),
         N_("WORD")},
        {"exit", 0, 0, G_OPTION_ARG_STRING, &options.log[5], N_("The event that ends it"),
         N_("WORD")},
        {"start-column", 0, 0, G_OPTION_ARG_STRING, &options.log[6],
         N_("Of a log with a row for each activity: its starts"), N_("COLUMN")},
        {"end-column", 0, 0, G_OPTION_ARG_STRING, &options.log[7], N_("Its ends"), N_("COLUMN")},
        {"duration-column", 0, 0, G_OPTION_ARG_STRING, &options.log[8], N_("Or its durations"),
         N_("COLUMN")},
        {"worker-column", 0, 0, G_OPTION_ARG_STRING, &options.log[9],
         N_("A log’s column of people, machines or threads"), N_("COLUMN")},
        {NULL},
    };
    if (!takt_table_options_parse(&options.table, cli, entries, error) ||
        !takt_cli_drain_input(cli, error))
        return FALSE;
    TaktFileKind kind = kind_of(cli, options.format);
    if (!check_options(&options, kind, error) || !claim_outputs(cli, &options, kind, error))
        return FALSE;
    const TaktImportOptions choices = {options.format, options.time_attribute,
                                       options.auto_concurrency};
    g_autoptr(TaktImport) import = kind == TAKT_FILE_GRAPH
                                       ? takt_cli_read_graph(cli, &choices, error)
                                   : kind == TAKT_FILE_LOG ? import_log(cli, &options, error)
                                                           : import_table(cli, &options, error);
    if (!import)
        return takt_table_options_explain(error);
    if (options.auto_concurrency && !g_str_equal(import->format, "sdf3"))
        return takt_fail_usage(error, _("--auto-concurrency is for SDF3 graphs"));
    takt_concurrency_note(import);
    if (!store_settings(cli, import->document, error) ||
        !takt_cli_protect_traces(cli, import->document, error) ||
        !save(cli, &options, import, error))
        return FALSE;
    report(cli, import, &options);
    return TRUE;
}
