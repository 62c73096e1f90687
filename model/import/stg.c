/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Standard Task Graph Set of Kasahara's laboratory: the number of tasks, then a line for each
 * with its number, time, count of predecessors and those. Where edges have costs, each predecessor
 * stands on a line of its own with its cost. The prototype set has a number of processors after
 * the number of tasks. */
#include "model/import/builder.h"

#include "model/base/limits.h"
#include "model/base/number.h"

#include <math.h>

typedef struct {
    double from, to, cost;
    guint line;
} Edge;

typedef struct {
    double number, time;
    guint line;
} Task;

typedef struct {
    TaktBuilder *builder;
    const char *at;
    GArray *numbers; /* of the present line; none at the end of the file */
    GArray *tasks;
    GArray *edges;
} Reader;

#define NUMBER(reader, index) g_array_index((reader)->numbers, double, index)

static gboolean next_line(Reader *reader, GError **error)
{
    g_array_set_size(reader->numbers, 0);
    while (*reader->at && reader->numbers->len == 0) {
        reader->builder->line++;
        const char *at = reader->at, *end = at + strcspn(at, "#\n");
        reader->at = end + strcspn(end, "\n");
        reader->at += *reader->at != '\0';
        for (at += strspn(at, " \t"); at < end; at += strspn(at, " \t")) {
            g_autofree char *word = g_strndup(at, strcspn(at, " \t#\n"));
            double number;
            if (!takt_number_parse(word, &number) || number < 0 ||
                reader->numbers->len > TAKT_MAX_STATIONS)
                return takt_fail(error, TAKT_ERROR_SYNTAX,
                                 _("a Standard Task Graph has only numbers of 0 or more, not “%s”"),
                                 word);
            g_array_append_val(reader->numbers, number);
            at += strlen(word);
        }
    }
    return TRUE;
}

static gboolean read_task(Reader *reader, GError **error)
{
    if (reader->numbers->len < 3 || NUMBER(reader, 2) != floor(NUMBER(reader, 2)))
        return takt_fail(
            error, TAKT_ERROR_SYNTAX,
            _("a task’s line needs its number, its time and how many predecessors it has"));
    Task task = {
        .number = NUMBER(reader, 0),
        .time = NUMBER(reader, 1),
        .line = reader->builder->line,
    };
    double count = NUMBER(reader, 2);
    guint listed = reader->numbers->len - 3;
    if (count + reader->edges->len + reader->tasks->len > TAKT_MAX_ELEMENTS)
        return takt_fail(error, TAKT_ERROR_LIMIT, _("a document may have at most %d elements"),
                         TAKT_MAX_ELEMENTS);
    g_array_append_val(reader->tasks, task);
    for (guint i = 0; i < count || i < listed; i++) {
        if (listed == 0 && !next_line(reader, error))
            return FALSE;
        if (listed ? listed != count : reader->numbers->len != 2) {
            reader->builder->line = task.line;
            return takt_fail(error, TAKT_ERROR_SYNTAX,
                             _("task %s does not list as many predecessors as it counts (%s)"),
                             takt_number_text(task.number).text, takt_number_text(count).text);
        }
        Edge edge = {
            .from = NUMBER(reader, listed ? 3 + i : 0),
            .to = task.number,
            .cost = listed ? 0 : NUMBER(reader, 1),
            .line = reader->builder->line,
        };
        g_array_append_val(reader->edges, edge);
    }
    return TRUE;
}

/* The first and last task are dummies if they take no time and only start or end the graph. */
static gboolean is_dummy(const Reader *reader, guint index)
{
    const Task *task = &g_array_index(reader->tasks, Task, index);
    gboolean entry = index == 0, dummy = task->time == 0 && reader->tasks->len > 2 &&
                                         (entry || index == reader->tasks->len - 1);
    for (guint i = 0; dummy && i < reader->edges->len; i++) {
        const Edge *edge = &g_array_index(reader->edges, Edge, i);
        dummy = (entry ? edge->to : edge->from) != task->number &&
                (edge->cost == 0 || (entry ? edge->from : edge->to) != task->number);
    }
    return dummy;
}

static gboolean add_edge(TaktBuilder *builder, const Edge *edge, GError **error)
{
    builder->line = edge->line;
    const TaktElement *from = takt_builder_find(builder, takt_number_text(edge->from).text, error);
    const TaktElement *to =
        from ? takt_builder_find(builder, takt_number_text(edge->to).text, error) : NULL;
    if (!to || edge->cost == 0)
        return to && takt_builder_link_unbounded(builder, from, to, error);
    const TaktElement *transfer =
        takt_builder_add_transfer(builder, from, to, takt_number_text(edge->cost).text, error);
    return transfer && takt_builder_link_unbounded(builder, from, transfer, error) &&
           takt_builder_link_unbounded(builder, transfer, to, error);
}

static gboolean build(const Reader *reader, GError **error)
{
    TaktBuilder *builder = reader->builder;
    double dummies[2] = {-1, -1};
    for (guint i = 0; i < reader->tasks->len; i++) {
        const Task *task = &g_array_index(reader->tasks, Task, i);
        builder->line = task->line;
        if (is_dummy(reader, i)) {
            dummies[i > 0] = task->number;
            takt_builder_note(
                builder,
                _("The dummy tasks at the entry and exit, which take no time, were left out."));
        } else if (!takt_builder_add_station(builder, takt_number_text(task->number).text,
                                             takt_number_text(task->time).text, error)) {
            return FALSE;
        }
    }
    for (guint i = 0; i < reader->edges->len; i++) {
        const Edge *edge = &g_array_index(reader->edges, Edge, i);
        if (edge->from != dummies[0] && edge->to != dummies[1] && !add_edge(builder, edge, error))
            return FALSE;
    }
    return TRUE;
}

/* Without an exit dummy nothing marks the end, so the count must: after an entry dummy that other
 * tasks start from, all the tasks that it counts have to follow. */
static gboolean is_whole(const Reader *reader, double stated)
{
    const GArray *tasks = reader->tasks;
    if (tasks->len < stated || tasks->len > stated + 2)
        return FALSE;
    if (tasks->len != stated || tasks->len == 0 ||
        g_array_index(tasks, Task, tasks->len - 1).time == 0 ||
        g_array_index(tasks, Task, 0).time != 0)
        return TRUE;
    for (guint i = 0; i < reader->edges->len; i++)
        if (g_array_index(reader->edges, Edge, i).from == 0)
            return FALSE;
    return TRUE;
}

gboolean takt_import_stg(TaktBuilder *builder, const char *text, GError **error)
{
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) tasks = g_array_new(FALSE, FALSE, sizeof(Task));
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(Edge));
    Reader reader = {
        .builder = builder,
        .at = text,
        .numbers = numbers,
        .tasks = tasks,
        .edges = edges,
    };
    if (!next_line(&reader, error))
        return FALSE;
    if (numbers->len < 1 || numbers->len > 2)
        return takt_fail(error, TAKT_ERROR_SYNTAX,
                         _("a Standard Task Graph starts with the number of its tasks"));
    double stated = NUMBER(&reader, 0);
    gboolean prototype = numbers->len == 2;
    takt_builder_run_once(builder);
    takt_builder_note(builder, _("Times are the file’s, which have no unit."));
    if (prototype)
        takt_builder_note(builder, _("The file’s number of processors, %s, was not applied."),
                          takt_number_text(NUMBER(&reader, 1)).text);

    do {
        if (!next_line(&reader, error) || (numbers->len > 0 && !read_task(&reader, error)))
            return FALSE;
    } while (numbers->len > 0);
    /* The count should leave out the dummies, but some of the set's own files include them. */
    if (!is_whole(&reader, stated))
        return takt_fail(error, TAKT_ERROR_SYNTAX,
                         _("the tasks listed do not match the count at the top (%s) and its "
                           "dummies; the file may have been cut short"),
                         takt_number_text(stated).text);
    return build(&reader, error);
}
