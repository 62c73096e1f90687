/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/commands.h"

#include "app/cli/json.h"
#include "app/cli/table-options.h"
#include "model/import/measured.h"
#include "model/storage/storage.h"
#include "model/storage/trace-paths.h"

#include <glib/gi18n.h>

typedef struct {
    char *output;
    char *format;
    char *time_attribute;
    char *times;
    GStrv columns;
    GStrv stations;
    char *log[6]; /* in the order of TaktLogColumns */
    TaktTableOptions table;
} Options;

static void clear_options(Options *options)
{
    g_free(options->output);
    g_free(options->format);
    g_free(options->time_attribute);
    g_free(options->times);
    g_strfreev(options->columns);
    g_strfreev(options->stations);
    for (guint i = 0; i < G_N_ELEMENTS(options->log); i++)
        g_free(options->log[i]);
    takt_table_options_clear(&options->table);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

static gboolean asks_for_log(const Options *options)
{
    gboolean asks = options->stations || g_strcmp0(options->format, "event-log") == 0;
    for (guint i = 0; i < G_N_ELEMENTS(options->log); i++)
        asks |= options->log[i] != NULL;
    return asks;
}

static gboolean asks_for_table(const Options *options)
{
    const TaktTableOptions *table = &options->table;
    return asks_for_log(options) || g_strcmp0(options->format, "table") == 0 || options->columns ||
           options->times || table->where || table->unit || table->time_unit || table->decimal ||
           table->header;
}

static gboolean check_options(const Options *options, gboolean graph, GError **error)
{
    g_auto(GStrv) formats = takt_import_formats();
    g_autofree char *list = g_strjoinv(", ", formats);
    const char *format = options->format;
    if (!options->output)
        return takt_fail_usage(error, _("name the file to write with -o"));
    if (format && !g_strv_contains((const char *const *)formats, format) &&
        !g_str_equal(format, "table") && !g_str_equal(format, "event-log"))
        return takt_fail_usage(
            error, _("there is no format “%s”; choose from: %s, table, event-log"), format, list);
    if (options->times && !g_str_equal(options->times, "trace") &&
        !g_str_equal(options->times, "sample"))
        return takt_fail_usage(error, _("--times is “trace” or “sample”, not “%s”"),
                               options->times);
    if (graph ? asks_for_table(options) : options->time_attribute != NULL)
        return takt_fail_usage(error, "%s",
                               graph ? _("the file is a graph, and the options are for tables")
                                     : _("--time-attribute is for DOT graphs"));
    return !options->columns || !asks_for_log(options) ||
           takt_fail_usage(error, _("--column is for columns of times; choose an event log’s "
                                    "stations with --station"));
}

static TaktImport *import_table(TaktCli *cli, Options *options, GError **error)
{
    g_autoptr(TaktTable) table = takt_table_options_open(
        &options->table, cli, options->columns ? options->columns[0] : NULL, NULL, error);
    if (!table)
        return NULL;
    char **given = options->log;
    const TaktLogColumns columns = {given[0], given[1], given[2], given[3], given[4], given[5]};
    g_auto(TaktLogGuess) guess = {{NULL}};
    gboolean log = asks_for_log(options) ||
                   (!options->columns && !options->format && takt_log_guess(table, NULL, &guess));
    g_autofree char *file = takt_relative_path(NULL, cli->file);
    if (!g_utf8_validate(file, -1, NULL)) {
        g_set_error(error, TAKT_ERROR, TAKT_ERROR_INVALID,
                    _("a document cannot name a file whose name is not UTF-8; rename it"));
        return NULL;
    }
    const TaktTableImport request = {
        .file = file,
        .clauses = (const char *const *)options->table.clauses,
        .time_unit = options->table.time_unit,
        .names = (const char *const *)(log ? options->stations : options->columns),
        .log = log ? &columns : NULL,
        .sample = options->times ? g_str_equal(options->times, "sample") : log,
    };
    return takt_import_table(table, &request, error);
}

static void report(const TaktCli *cli, const TaktImport *import, const char *output)
{
    guint stations = takt_document_list(import->document, TAKT_ELEMENT_STATION)->len;
    guint links = takt_document_list(import->document, TAKT_ELEMENT_LINK)->len;
    guint credits = takt_document_list(import->document, TAKT_ELEMENT_CREDIT)->len;
    /* Standard output may hold the document itself. */
    void (*print)(const char *, ...) = g_str_equal(output, "-") ? g_printerr : g_print;
    if (cli->json) {
        g_autoptr(JsonObject) object = json_object_new();
        json_object_set_string_member(object, "format", import->format);
        json_object_set_int_member(object, "stations", stations);
        json_object_set_int_member(object, "links", links);
        json_object_set_int_member(object, "credits", credits);
        takt_json_set_strings(object, "assumptions", import->notes);
        takt_json_print(object);
        return;
    }
    g_autofree char *name = g_filename_display_name(output);
    print(_("%s: stations: %u, links: %u, credits: %u\n"), name, stations, links, credits);
    for (guint i = 0; i < import->notes->len; i++)
        print("  %s\n", (const char *)import->notes->pdata[i]);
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

static gboolean check_output(const TaktCli *cli, const char *output, GError **error)
{
    g_autofree char *read = realpath(cli->file, NULL), *written = realpath(output, NULL);
    if (read && g_strcmp0(read, written) == 0)
        return takt_fail_usage(error, _("-o names the file to be read; choose another"));
    return !cli->json || !g_str_equal(output, "-") ||
           takt_fail_usage(error, _("--json and -o - would both print; choose one"));
}

gboolean takt_cli_import(TaktCli *cli, GError **error)
{
    g_auto(Options) options = {NULL};
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &options.output, N_("The .takt file to write"),
         N_("OUT")},
        {"format", 0, 0, G_OPTION_ARG_STRING, &options.format,
         N_("dot, stg, wfformat, sdf3, jsimg, table or event-log"), N_("FORMAT")},
        {"time-attribute", 0, 0, G_OPTION_ARG_STRING, &options.time_attribute,
         N_("The attribute of DOT’s nodes that is the time"), N_("NAME")},
        {"column", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.columns,
         N_("A column to make a station of; repeat it, in order"), N_("COLUMN")},
        {"times", 0, 0, G_OPTION_ARG_STRING, &options.times,
         N_("Replay the times in order, or draw them at random"), "trace|sample"},
        {"station", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.stations,
         N_("A station of an event log to keep; repeat it, in order"), N_("NAME")},
        {"item-column", 0, 0, G_OPTION_ARG_STRING, &options.log[0],
         N_("An event log’s column of items"), N_("COLUMN")},
        {"station-column", 0, 0, G_OPTION_ARG_STRING, &options.log[1], N_("Its column of stations"),
         N_("COLUMN")},
        {"event-column", 0, 0, G_OPTION_ARG_STRING, &options.log[2], N_("Its column of events"),
         N_("COLUMN")},
        {"timestamp-column", 0, 0, G_OPTION_ARG_STRING, &options.log[3],
         N_("Its column of timestamps"), N_("COLUMN")},
        {"entry", 0, 0, G_OPTION_ARG_STRING, &options.log[4], N_("The event that starts a time"),
         N_("WORD")},
        {"exit", 0, 0, G_OPTION_ARG_STRING, &options.log[5], N_("The event that ends it"),
         N_("WORD")},
        {NULL},
    };
    if (!takt_table_options_parse(&options.table, cli, entries, error))
        return FALSE;
    gboolean graph = options.format ? !g_str_equal(options.format, "table") &&
                                          !g_str_equal(options.format, "event-log")
                                    : takt_file_kind(cli->file) == TAKT_FILE_GRAPH;
    if (!check_options(&options, graph, error) || !check_output(cli, options.output, error))
        return FALSE;
    const TaktImportOptions choices = {options.format, options.time_attribute};
    g_autoptr(TaktImport) import =
        graph ? takt_import_load(cli->file, &choices, error) : import_table(cli, &options, error);
    if (!import)
        return takt_table_options_explain(error);
    if (!store_settings(cli, import->document, error) ||
        !takt_document_save(import->document, options.output, error))
        return FALSE;
    report(cli, import, options.output);
    return TRUE;
}
