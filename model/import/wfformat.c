/* SPDX-License-Identifier: GPL-3.0-or-later */
/* WfCommons's WfFormat. From version 1.5 on, tasks and their order are in workflow.specification
 * and their run times in workflow.execution, joined by id. Before, one list had both, and tasks
 * referred to each other by name or, in some files, by id. */
#include "model/import/builder.h"

#include "model/base/limits.h"
#include "model/base/number.h"

#include <json-glib/json-glib.h>

/* These take and give NULL for what is absent or of another type. */
static JsonNode *member(JsonNode *node, const char *name)
{
    return node && JSON_NODE_HOLDS_OBJECT(node)
               ? json_object_get_member(json_node_get_object(node), name)
               : NULL;
}

static const char *text_of(JsonNode *node)
{
    return node && JSON_NODE_HOLDS_VALUE(node) ? json_node_get_string(node) : NULL;
}

static guint length_of(JsonNode *node)
{
    return node && JSON_NODE_HOLDS_ARRAY(node) ? json_array_get_length(json_node_get_array(node))
                                               : 0;
}

static JsonNode *element_of(JsonNode *array, guint index)
{
    return json_array_get_element(json_node_get_array(array), index);
}

/* The parser recurses without a limit of its own, and of several values it keeps only the first. */
static gboolean check_nesting(const char *text, GError **error)
{
    int depth = 0;
    char quote = 0;
    const char *first = text + strspn(text, " \t\n");
    for (const char *at = text; *at && depth <= TAKT_MAX_NESTING; at++) {
        gboolean opens = at == first && (*at == '{' || *at == '[');
        if (depth == 0 && !opens && !strchr(" \t\n/#", *at))
            return takt_fail(error, TAKT_ERROR_SYNTAX,
                             _("a JSON file is one object, and this has text outside it"));
        if (quote && *at == '\\' && at[1] && quote == '"')
            at++;
        else if (quote)
            quote = *at == quote ? 0 : quote;
        else if (*at == '"' || *at == '\'')
            quote = *at;
        else if (*at == '/' || *at == '#')
            return takt_fail(error, TAKT_ERROR_SYNTAX, _("JSON has no comments; remove them"));
        else
            depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
    }
    return depth <= TAKT_MAX_NESTING ||
           takt_fail(error, TAKT_ERROR_LIMIT, _("brackets may be nested at most %d deep"),
                     TAKT_MAX_NESTING);
}

static gboolean read_run_time(JsonNode *run, const char *name, double *time, GError **error)
{
    JsonNode *node = member(run, "runtimeInSeconds");
    node = node ? node : member(run, "runtime");
    if (!node || !JSON_NODE_HOLDS_VALUE(node))
        return takt_fail(
            error, TAKT_ERROR_INVALID,
            _("the task “%s” has no “runtimeInSeconds”; Takt needs a workflow that has been run"),
            name);
    g_autofree char *text = text_of(node) ? g_strdup(text_of(node)) : json_to_string(node, FALSE);
    if (takt_builder_amount(text, "runtimeInSeconds", time, error))
        return TRUE;
    g_prefix_error(error, _("task “%s”: "), name);
    return FALSE;
}

/* `runs` maps ids to records of execution; it is NULL for the older versions. */
static gboolean add_task(TaktBuilder *builder, JsonNode *task, const char *key, GHashTable *runs,
                         GError **error)
{
    const char *name = text_of(member(task, key));
    double time;
    if (!name)
        return takt_fail(error, TAKT_ERROR_SYNTAX, _("a task has no “%s”"), key);
    return read_run_time(runs ? g_hash_table_lookup(runs, name) : task, name, &time, error) &&
           takt_builder_add_station(builder, name, takt_number_text(time).text, error);
}

static gboolean link_relatives(TaktBuilder *builder, JsonNode *task, const char *key,
                               gboolean parents, GError **error)
{
    const TaktElement *own = takt_builder_find(builder, text_of(member(task, key)), NULL);
    const char *list = parents ? "parents" : "children";
    JsonNode *relatives = member(task, list);
    if (relatives && JSON_NODE_HOLDS_VALUE(relatives))
        return takt_fail(error, TAKT_ERROR_SYNTAX, _("“%s” of the task “%s” must be a list"), list,
                         takt_element_id(own));
    for (guint i = 0; i < length_of(relatives); i++) {
        const TaktElement *other =
            takt_builder_find(builder, text_of(element_of(relatives, i)), error);
        if (!other || !takt_builder_link_unbounded(builder, parents ? other : own,
                                                   parents ? own : other, error))
            return FALSE;
    }
    return TRUE;
}

/* Whether the tasks have a different `key` each, and name their relatives by it. */
static gboolean refer_by(JsonNode *tasks, const char *key)
{
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < length_of(tasks); i++) {
        const char *name = text_of(member(element_of(tasks, i), key));
        if (!name || !g_hash_table_add(names, (char *)name))
            return FALSE;
    }
    for (guint i = 0; i < 2 * length_of(tasks); i++) {
        JsonNode *relatives = member(element_of(tasks, i / 2), i % 2 ? "parents" : "children");
        for (guint k = 0; k < length_of(relatives); k++) {
            const char *name = text_of(element_of(relatives, k));
            if (!name || !g_hash_table_contains(names, name))
                return FALSE;
        }
    }
    return TRUE;
}

static gboolean read_tasks(TaktBuilder *builder, JsonNode *tasks, GHashTable *runs, GError **error)
{
    if (length_of(tasks) == 0)
        return takt_fail(
            error, TAKT_ERROR_UNSUPPORTED,
            _("this JSON is not a WfFormat workflow: it has no tasks under “workflow”"));
    const char *key = runs || (!refer_by(tasks, "name") && refer_by(tasks, "id")) ? "id" : "name";
    for (guint i = 0; i < length_of(tasks); i++)
        if (!add_task(builder, element_of(tasks, i), key, runs, error))
            return FALSE;
    for (guint i = 0; i < 2 * length_of(tasks); i++)
        if (!link_relatives(builder, element_of(tasks, i / 2), key, i % 2, error))
            return FALSE;
    return TRUE;
}

gboolean takt_import_wfformat(TaktBuilder *builder, const char *text, GError **error)
{
    g_autoptr(JsonParser) parser = json_parser_new_immutable();
    g_autoptr(GError) fault = NULL;
    if (!check_nesting(text, error))
        return FALSE;
    if (!json_parser_load_from_data(parser, text, -1, &fault)) {
        g_autofree char *message = g_utf8_make_valid(fault->message, -1);
        return takt_fail(error, TAKT_ERROR_SYNTAX, _("this is not valid JSON: %s"),
                         message + (g_str_has_prefix(message, "<data>:") ? strlen("<data>:") : 0));
    }
    JsonNode *workflow = member(json_parser_get_root(parser), "workflow");
    JsonNode *specification = member(workflow, "specification");
    JsonNode *executed = member(member(workflow, "execution"), "tasks");
    g_autoptr(GHashTable) runs = specification ? g_hash_table_new(g_str_hash, g_str_equal) : NULL;
    for (guint i = 0; runs && i < length_of(executed); i++) {
        const char *id = text_of(member(element_of(executed, i), "id"));
        if (id)
            g_hash_table_insert(runs, (char *)id, element_of(executed, i));
    }
    JsonNode *tasks = member(specification ? specification : workflow, "tasks");
    takt_element_put(builder->root, "time-unit", "s");
    takt_builder_run_once(builder);
    takt_builder_note(builder, _("A task’s time is its measured run time, in seconds. Moving files "
                                 "and waiting for a machine take no time."));
    return read_tasks(builder, tasks ? tasks : member(workflow, "jobs"), runs, error);
}
