/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/cli/outputs.h"

#include "app/cli/terminal.h"
#include "model/base/file.h"
#include "model/storage/trace-paths.h"
#include "widgets/paint/picture.h"

#include <glib/gi18n.h>

typedef struct {
    const char *option;
    char *path;
} Claim;

static void clear_claim(gpointer claim)
{
    g_free(((Claim *)claim)->path);
}

/* Whether the output goes on in a stream that is open already, and so replaces nothing. */
static gboolean is_open_stream(const char *path)
{
    g_autofree char *target = takt_file_follow_links(path);
    return g_str_equal(path, "-") || takt_file_descriptor(target) >= 0;
}

static const Claim *find_claim(const TaktCli *cli, const char *path)
{
    for (guint i = 0; cli->outputs && i < cli->outputs->len; i++) {
        const Claim *claim = &g_array_index(cli->outputs, Claim, i);
        if (takt_file_is_same(claim->path, path))
            return claim;
    }
    return NULL;
}

static gboolean claim_file(TaktCli *cli, const char *option, const char *path, GError **error)
{
    const Claim *other = find_claim(cli, path);
    if (other)
        return takt_fail_usage(error, _("%s and %s name the same file; choose another for one"),
                               other->option, option);
    if (takt_file_is_same(path, "/dev/stdout") || takt_file_is_same(path, "/dev/stderr"))
        return takt_fail_usage(
            error, _("%s names the file that the shell sends the output to; choose another"),
            option);
    if (!takt_output_check(path, error))
        return FALSE;
    if (!cli->outputs) {
        cli->outputs = g_array_new(FALSE, FALSE, sizeof(Claim));
        g_array_set_clear_func(cli->outputs, clear_claim);
    }
    g_array_append_vals(cli->outputs, &(Claim){option, g_strdup(path)}, 1);
    takt_terminal_defer_broken_pipe();
    return TRUE;
}

gboolean takt_cli_claim_document(TaktCli *cli, const char *option, const char *path, GError **error)
{
    g_return_val_if_fail(cli != NULL && option != NULL, FALSE);
    if (!path)
        return TRUE;
    return is_open_stream(path) ? takt_output_check(path, error)
                                : claim_file(cli, option, path, error);
}

gboolean takt_cli_claim_output(TaktCli *cli, const char *option, const char *path, GError **error)
{
    g_return_val_if_fail(cli != NULL && option != NULL, FALSE);
    const char *input = g_strcmp0(cli->pipe, "-") == 0 ? "/dev/stdin" : cli->file;
    if (path && takt_file_is_same(g_str_equal(path, "-") ? "/dev/stdout" : path, input) &&
        g_file_test(input, G_FILE_TEST_EXISTS))
        return takt_fail_usage(error, _("%s names the file to be read; choose another"), option);
    return takt_cli_claim_document(cli, option, path, error);
}

gboolean takt_cli_claim_picture(TaktCli *cli, const char *option, const char *path, GError **error)
{
    g_return_val_if_fail(cli != NULL && option != NULL, FALSE);
    g_autoptr(GError) fault = NULL;
    TaktPictureFormat format;
    if (path && !takt_picture_format_for(path, &format, &fault))
        return takt_fail_usage(error, "%s", fault->message);
    return takt_cli_claim_output(cli, option, path, error);
}

gboolean takt_cli_protect_traces(const TaktCli *cli, TaktDocument *document, GError **error)
{
    g_return_val_if_fail(cli != NULL && TAKT_IS_DOCUMENT(document), FALSE);
    if (!cli->outputs)
        return TRUE;
    g_autoptr(GHashTable) paths = takt_document_trace_paths(document);
    for (const char *const *name = takt_overrides_names(cli->overrides); *name; name++)
        if (g_utf8_validate(takt_overrides_get(cli->overrides, *name), -1, NULL))
            takt_collect_trace_paths(document, takt_overrides_get(cli->overrides, *name), paths);
    GHashTableIter iter;
    gpointer path;
    g_hash_table_iter_init(&iter, paths);
    while (g_hash_table_iter_next(&iter, &path, NULL)) {
        const Claim *claim = find_claim(cli, path);
        g_autofree char *name = claim ? g_filename_display_name(path) : NULL;
        if (claim)
            return takt_fail_usage(
                error, _("%s would replace the measured times in %s; choose another file"),
                claim->option, name);
    }
    return TRUE;
}

void takt_curve_files_clear(TaktCurveFiles *files)
{
    g_return_if_fail(files != NULL);
    g_clear_pointer(&files->csv, g_free);
    g_clear_pointer(&files->plot, g_free);
}

gboolean takt_curve_files_use_stdout(const TaktCurveFiles *files)
{
    g_return_val_if_fail(files != NULL, FALSE);
    return g_strcmp0(files->csv, "-") == 0;
}

gboolean takt_curve_files_claim(const TaktCurveFiles *files, TaktCli *cli, GError **error)
{
    g_return_val_if_fail(files != NULL && cli != NULL, FALSE);
    if (cli->json && takt_curve_files_use_stdout(files))
        return takt_fail_usage(error, _("--json and --csv - cannot share the standard output"));
    return takt_cli_claim_picture(cli, "--plot", files->plot, error) &&
           takt_cli_claim_output(cli, "--csv", files->csv, error);
}

gboolean takt_curve_files_write(const TaktCurveFiles *files, const char *csv, const TaktPlot *plot,
                                GError **error)
{
    g_return_val_if_fail(files != NULL && (csv || !files->csv) && (plot || !files->plot), FALSE);
    gboolean drawn = !files->plot || takt_plot_save(plot, files->plot, error);
    gboolean written =
        !files->csv || takt_file_write(files->csv, csv, strlen(csv), drawn ? error : NULL);
    return drawn && written;
}
