/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/input.h"

#include "model/base/file.h"
#include "model/base/limits.h"
#include "model/import/piped.h"
#include "model/storage/storage.h"

#include <gio/gunixinputstream.h>
#include <glib/gi18n.h>
#include <sys/stat.h>
#include <unistd.h>

void takt_cli_set_input(TaktCli *cli, const char *argument)
{
    g_return_if_fail(cli != NULL && argument != NULL);
    struct stat status;
    gboolean standard = g_str_equal(argument, "-") || g_str_equal(argument, "/dev/stdin");
    /* A named pipe stays refused, since opening it waits for a writer that may never come. */
    cli->file = standard ? "<stdin>" : argument;
    if (standard)
        cli->pipe = "-";
    else if (takt_file_descriptor(argument) >= 0 && stat(argument, &status) == 0 &&
             S_ISFIFO(status.st_mode))
        cli->pipe = argument;
}

static gboolean fail_input(const TaktCli *cli, const char *message, GError **error)
{
    g_set_error_literal(error, TAKT_ERROR, TAKT_ERROR_INVALID, message);
    return takt_cli_blame_file(cli, error);
}

static gboolean check_size(const TaktCli *cli, gsize size, gsize limit, GError **error)
{
    if (size <= limit)
        return TRUE;
    g_autofree char *most = g_format_size_full(limit, G_FORMAT_SIZE_IEC_UNITS);
    g_set_error(error, TAKT_ERROR, TAKT_ERROR_LIMIT, _("the file is larger than the limit of %s"),
                most);
    return takt_cli_blame_file(cli, error);
}

gboolean takt_cli_drain_input(TaktCli *cli, GError **error)
{
    g_return_val_if_fail(cli != NULL, FALSE);
    if (!cli->pipe || cli->piped)
        return TRUE;
    int descriptor = g_str_equal(cli->pipe, "-") ? STDIN_FILENO : takt_file_descriptor(cli->pipe);
    g_autoptr(GInputStream) stream = g_unix_input_stream_new(descriptor, FALSE);
    GString *data = takt_piped_read(stream, cli->cancellable, error);
    if (!data) {
        takt_error_add_place(error, cli->file, 0);
        return FALSE;
    }
    cli->piped = g_string_free_to_bytes(data);
    return TRUE;
}

TaktFileKind takt_cli_input_kind(const TaktCli *cli, TaktFileKind otherwise)
{
    g_return_val_if_fail(cli != NULL && (cli->piped || !cli->pipe), otherwise);
    if (!cli->pipe)
        return takt_file_kind(cli->file);
    return takt_data_kind(g_bytes_get_data(cli->piped, NULL), g_bytes_get_size(cli->piped),
                          otherwise);
}

static gboolean check_is_document(const TaktCli *cli, GError **error)
{
    if (!cli->pipe && !g_file_test(cli->file, G_FILE_TEST_IS_REGULAR))
        return TRUE;
    TaktFileKind kind = cli->pipe ? takt_piped_kind(g_bytes_get_data(cli->piped, NULL),
                                                    g_bytes_get_size(cli->piped))
                                  : takt_file_kind(cli->file);
    if (kind == TAKT_FILE_DOCUMENT)
        return TRUE;
    gsize length = 0;
    g_autofree char *text =
        cli->pipe ? NULL : takt_file_read(cli->file, TAKT_MAX_DOCUMENT_BYTES, &length, NULL);
    if (text && length == 0)
        return TRUE;
    if (text && takt_text_defines_process(text))
        return fail_input(cli, _("this is a PAMELA program; give it a name that ends in .pam"),
                          error);
    g_autofree char *name = g_filename_display_name(cli->pipe ? cli->pipe : cli->file);
    g_autofree char *message = g_strdup_printf(
        kind == TAKT_FILE_GRAPH
            ? _("this is another tool’s graph; make a document of it with “takt-cli import %s -o "
                "model.takt”")
        : kind == TAKT_FILE_LOG
            ? _("this is a log; make a document of it with “takt-cli import %s -o model.takt”")
            : _("this is a table; make a document of it with “takt-cli import %s -o model.takt”"),
        name);
    return fail_input(cli, message, error);
}

TaktDocument *takt_cli_read_document(TaktCli *cli, GError **error)
{
    g_return_val_if_fail(cli != NULL, NULL);
    if (!takt_cli_drain_input(cli, error))
        return NULL;
    if (cli->pipe) {
        gsize size;
        const char *data = g_bytes_get_data(cli->piped, &size);
        return check_is_document(cli, error) &&
                       check_size(cli, size, TAKT_MAX_DOCUMENT_BYTES, error)
                   ? takt_document_parse_piped(data, size, cli->file, error)
                   : NULL;
    }
    g_autoptr(GError) fault = NULL;
    TaktDocument *document = takt_document_load(cli->file, &fault);
    if (!document && check_is_document(cli, error))
        g_propagate_error(error, g_steal_pointer(&fault));
    return document;
}

static gboolean is_document(const TaktCli *cli)
{
    if (cli->pipe)
        return takt_cli_input_kind(cli, TAKT_FILE_TABLE) == TAKT_FILE_DOCUMENT;
    return g_file_test(cli->file, G_FILE_TEST_IS_REGULAR) &&
           (g_str_has_suffix(cli->file, ".takt") || g_str_has_suffix(cli->file, ".pam"));
}

TaktTable *takt_cli_read_table(TaktCli *cli, const TaktQuery *hints, GError **error)
{
    g_return_val_if_fail(cli != NULL, NULL);
    if (!takt_cli_drain_input(cli, error))
        return NULL;
    if (is_document(cli)) {
        fail_input(cli, _("this is a document, not a table; “takt-cli solve” takes it as it is"),
                   error);
        return NULL;
    }
    if (!cli->pipe)
        return takt_table_open(cli->file, hints, error);
    return takt_table_parse_named(g_bytes_get_data(cli->piped, NULL), g_bytes_get_size(cli->piped),
                                  cli->file, hints, error);
}

TaktImport *takt_cli_read_graph(TaktCli *cli, const TaktImportOptions *options, GError **error)
{
    g_return_val_if_fail(cli != NULL, NULL);
    if (!cli->pipe)
        return takt_import_load(cli->file, options, error);
    if (!takt_cli_drain_input(cli, error) ||
        !check_size(cli, g_bytes_get_size(cli->piped), TAKT_MAX_DOCUMENT_BYTES, error))
        return NULL;
    /* A name without a folder anchors the graph's traces in the working directory. */
    return takt_import_parse(g_bytes_get_data(cli->piped, NULL), g_bytes_get_size(cli->piped),
                             "<stdin>", options, error);
}
