/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "tests/support/command.h"

#include "tests/support/documents.h"

#include <sys/wait.h>

TaktTestOutcome takt_test_shell(TaktTestFolder *folder, const char *line)
{
    g_autofree char *path = g_strconcat(TAKT_BUILD_ROOT "/app/cli:", g_getenv("PATH"), NULL);
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "PATH", path, TRUE);
    environment =
        g_environ_setenv(environment, "EXAMPLES", TAKT_SOURCE_ROOT "/data/examples", TRUE);
    environment = g_environ_unsetenv(g_environ_unsetenv(environment, "DISPLAY"), "WAYLAND_DISPLAY");

    const char *argv[] = {"/bin/sh", "-c", line, NULL};
    g_autofree char *out = NULL;
    g_autofree char *err = NULL;
    int status;
    g_assert_true(g_spawn_sync(folder->path, (char **)argv, environment, G_SPAWN_DEFAULT, NULL,
                               NULL, &out, &err, &status, NULL));
    return (TaktTestOutcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                             g_string_chunk_insert(folder->strings, out),
                             g_string_chunk_insert(folder->strings, err)};
}

const char *takt_test_output(TaktTestFolder *folder, const char *line)
{
    TaktTestOutcome outcome = takt_test_shell(folder, line);
    if (outcome.status != 0)
        g_error("%s: exit %d: %s", line, outcome.status, outcome.err);
    return outcome.out;
}

void takt_test_refusal(TaktTestFolder *folder, const char *line, int status, const char *part)
{
    TaktTestOutcome outcome = takt_test_shell(folder, line);
    if (outcome.status != status || !strstr(outcome.err, part) || strstr(outcome.err, "Sanitizer"))
        g_error("%s: wanted exit %d and “%s”, got exit %d: %s", line, status, part, outcome.status,
                outcome.err);
}

double takt_test_json_number(const char *json, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(JsonNode) root = json_from_string(json, &error);
    g_assert_no_error(error);
    g_autoptr(JsonNode) matches = json_path_query(path, root, &error);
    g_assert_no_error(error);
    JsonArray *array = json_node_get_array(matches);
    return json_array_get_length(array) == 1 && !json_array_get_null_element(array, 0)
               ? json_array_get_double_element(array, 0)
               : NAN;
}
