/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A function for each rule of the DOT grammar. After a fault every token reads as the end. */
#include "model/import/dot-graph.h"

#include "model/base/error.h"
#include "model/base/limits.h"
#include "model/import/dot-lexer.h"

#include <glib/gi18n.h>

/* Bounds the memory, and the time to look an attribute up. */
#define MAX_ATTRIBUTES 4000000
#define MAX_LIST 2000

typedef struct {
    TaktDotLexer lexer;
    TaktDotGraph *graph;
    GHashTable *names;   /* to TaktDotNode */
    GPtrArray *mentions; /* every node named so far: a subgraph is a stretch of these */
    guint depth;
    gsize pairs; /* tried as edges */
    GError *error;
} Parser;

typedef struct {
    const TaktDotAttribute *node, *edge;
} Defaults;

typedef struct {
    guint first, end; /* in the mentions */
} Group;

typedef struct {
    TaktDotAttribute attribute;
    guint length;
} Cell;

static void fail_expected(Parser *parser, const char *wanted)
{
    const TaktDotLexer *lexer = &parser->lexer;
    if (parser->error)
        return;
    if (lexer->token == TAKT_DOT_OPEN)
        g_set_error(&parser->error, TAKT_ERROR, TAKT_ERROR_SYNTAX,
                    _("a string or comment starts here and never ends"));
    else if (lexer->token == TAKT_DOT_END)
        g_set_error(&parser->error, TAKT_ERROR, TAKT_ERROR_SYNTAX,
                    _("the file ends where %s should stand"), wanted);
    else
        g_set_error(&parser->error, TAKT_ERROR, TAKT_ERROR_SYNTAX,
                    _("%s should stand where “%s” does"), wanted, lexer->text->str);
}

static gboolean check_size(Parser *parser, gboolean fits)
{
    if (!fits && !parser->error)
        g_set_error(&parser->error, TAKT_ERROR, TAKT_ERROR_LIMIT,
                    _("the graph is too large or too deeply nested to be imported"));
    return !parser->error;
}

static gboolean at(const Parser *parser, const char *text)
{
    TaktDotToken token = parser->lexer.token;
    return !parser->error && (token == TAKT_DOT_SYMBOL || token == TAKT_DOT_WORD) &&
           g_ascii_strcasecmp(parser->lexer.text->str, text) == 0;
}

static gboolean accept(Parser *parser, const char *text)
{
    gboolean found = at(parser, text);
    if (found)
        takt_dot_advance(&parser->lexer);
    return found;
}

static void expect(Parser *parser, const char *symbol)
{
    if (!accept(parser, symbol)) {
        g_autofree char *quoted = g_strdup_printf(_("“%s”"), symbol);
        fail_expected(parser, quoted);
    }
}

static const char *parse_id(Parser *parser)
{
    TaktDotLexer *lexer = &parser->lexer;
    if (parser->error || (lexer->token != TAKT_DOT_WORD && lexer->token != TAKT_DOT_STRING)) {
        fail_expected(parser, _("a name or value"));
        return "";
    }
    const char *id = g_string_chunk_insert_const(parser->graph->strings, lexer->text->str);
    takt_dot_advance(lexer);
    return id;
}

static void prepend(Parser *parser, const TaktDotAttribute **list, const char *name,
                    const char *value)
{
    Cell cell = {{name, value, *list}, *list ? ((const Cell *)*list)->length + 1 : 1};
    if (!check_size(parser, cell.length <= MAX_LIST && parser->graph->blocks->len < MAX_ATTRIBUTES))
        return;
    *list = g_memdup2(&cell, sizeof cell);
    g_ptr_array_add(parser->graph->blocks, (gpointer)*list);
}

/* Defaults that are set again and again must not lengthen the list. Names are interned. */
static void push(Parser *parser, const TaktDotAttribute **list, const char *name, const char *value)
{
    const TaktDotAttribute *first = *list, *old = first;
    while (old && old->name != name)
        old = old->next;
    if (old)
        *list = old->next;
    for (; old && first != old; first = first->next)
        prepend(parser, list, first->name, first->value);
    prepend(parser, list, name, value);
}

static void parse_attributes(Parser *parser, const TaktDotAttribute **list)
{
    while (accept(parser, "[")) {
        while (!parser->error && !accept(parser, "]")) {
            const char *name = parse_id(parser);
            /* Insisting on the value also catches a decimal comma, as in [time=1,5]. */
            expect(parser, "=");
            push(parser, list, name, parse_id(parser));
            if (!accept(parser, ","))
                accept(parser, ";");
        }
    }
}

static Group mention(Parser *parser, const char *name, guint line, const Defaults *defaults)
{
    TaktDotNode *node = g_hash_table_lookup(parser->names, name);
    if (!node) {
        node = g_memdup2(&(TaktDotNode){.name = name, .line = line, .attributes = defaults->node},
                         sizeof *node);
        g_ptr_array_add(parser->graph->nodes, node);
        g_hash_table_insert(parser->names, (char *)name, node);
        check_size(parser, parser->graph->nodes->len <= TAKT_MAX_STATIONS);
    }
    g_ptr_array_add(parser->mentions, node);
    while (accept(parser, ":"))
        parse_id(parser);
    return (Group){parser->mentions->len - 1, parser->mentions->len};
}

static void parse_statements(Parser *parser, Defaults defaults);

static gboolean at_subgraph(const Parser *parser)
{
    return at(parser, "subgraph") || at(parser, "{");
}

static Group parse_subgraph(Parser *parser, const Defaults *defaults)
{
    guint first = parser->mentions->len;
    if (accept(parser, "subgraph") && !at(parser, "{"))
        parse_id(parser);
    parse_statements(parser, *defaults);
    return (Group){first, parser->mentions->len};
}

/* Graphviz also takes a list of nodes, as in a, b -> c. */
static Group parse_nodes(Parser *parser, const char *name, guint line, const Defaults *defaults)
{
    Group group = mention(parser, name, line, defaults);
    while (accept(parser, ","))
        group.end = mention(parser, parse_id(parser), line, defaults).end;
    return group;
}

static void add_edges(Parser *parser, Group from, Group to, guint line,
                      const TaktDotAttribute *attributes)
{
    parser->pairs += (gsize)(from.end - from.first) * (to.end - to.first);
    if (!check_size(parser, parser->pairs <= 2 * TAKT_MAX_ELEMENTS))
        return;
    for (guint i = from.first; i < from.end; i++) {
        for (guint j = to.first; j < to.end; j++) {
            TaktDotEdge edge = {
                .from = parser->mentions->pdata[i],
                .to = parser->mentions->pdata[j],
                .line = line,
                .attributes = attributes,
            };
            g_array_append_val(parser->graph->edges, edge);
        }
    }
}

static void parse_edges(Parser *parser, Group first, guint line, const Defaults *defaults)
{
    g_autoptr(GArray) chain = g_array_new(FALSE, FALSE, sizeof(Group));
    g_array_append_val(chain, first);
    while (accept(parser, "->")) {
        Group next = at_subgraph(parser) ? parse_subgraph(parser, defaults)
                                         : parse_nodes(parser, parse_id(parser), line, defaults);
        g_array_append_val(chain, next);
    }
    const TaktDotAttribute *attributes = defaults->edge;
    parse_attributes(parser, &attributes);
    for (guint i = 1; i < chain->len; i++)
        add_edges(parser, g_array_index(chain, Group, i - 1), g_array_index(chain, Group, i), line,
                  attributes);
}

static void parse_node_attributes(Parser *parser, Group nodes)
{
    const TaktDotAttribute *list = NULL;
    parse_attributes(parser, &list);
    g_autoptr(GSList) in_order = NULL;
    for (; list; list = list->next)
        in_order = g_slist_prepend(in_order, (gpointer)list);
    for (guint i = nodes.first; i < nodes.end && !parser->error; i++) {
        TaktDotNode *node = parser->mentions->pdata[i];
        for (const GSList *each = in_order; each; each = each->next) {
            const TaktDotAttribute *attribute = each->data;
            push(parser, &node->attributes, attribute->name, attribute->value);
        }
    }
}

static void parse_statement(Parser *parser, Defaults *defaults)
{
    const TaktDotAttribute *inner = NULL,
                           **own = parser->depth == 1 ? &parser->graph->attributes : &inner;
    guint line = parser->lexer.line;
    if (accept(parser, "graph")) {
        parse_attributes(parser, own);
    } else if (accept(parser, "node")) {
        parse_attributes(parser, &defaults->node);
    } else if (accept(parser, "edge")) {
        parse_attributes(parser, &defaults->edge);
    } else if (at_subgraph(parser)) {
        parse_edges(parser, parse_subgraph(parser, defaults), line, defaults);
    } else {
        const char *name = parse_id(parser);
        if (accept(parser, "=")) {
            push(parser, own, name, parse_id(parser));
            return;
        }
        Group nodes = parse_nodes(parser, name, line, defaults);
        if (at(parser, "->"))
            parse_edges(parser, nodes, line, defaults);
        else if (at(parser, "["))
            parse_node_attributes(parser, nodes);
    }
}

static void parse_statements(Parser *parser, Defaults defaults)
{
    expect(parser, "{");
    check_size(parser, ++parser->depth <= TAKT_MAX_NESTING);
    while (!parser->error && !accept(parser, "}")) {
        if (parser->lexer.token == TAKT_DOT_END)
            expect(parser, "}");
        else if (!accept(parser, ";"))
            parse_statement(parser, &defaults);
    }
    parser->depth--;
}

static void parse_graph(Parser *parser)
{
    accept(parser, "strict");
    if (at(parser, "graph"))
        g_set_error(
            &parser->error, TAKT_ERROR, TAKT_ERROR_UNSUPPORTED,
            _("the graph is undirected, so it has no order of work; write “digraph” and “->”"));
    expect(parser, "digraph");
    if (!at(parser, "{"))
        parse_id(parser);
    parse_statements(parser, (Defaults){NULL});
    accept(parser, ";");
    if (parser->lexer.token != TAKT_DOT_END)
        fail_expected(parser, _("the end of the file"));
}

TaktDotGraph *takt_dot_parse(const char *text, guint *line, GError **error)
{
    g_autoptr(TaktDotGraph) graph = g_new0(TaktDotGraph, 1);
    graph->nodes = g_ptr_array_new_with_free_func(g_free);
    graph->edges = g_array_new(FALSE, FALSE, sizeof(TaktDotEdge));
    graph->blocks = g_ptr_array_new_with_free_func(g_free);
    graph->strings = g_string_chunk_new(4096);
    g_autoptr(GString) token = g_string_new(NULL);
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) mentions = g_ptr_array_new();
    Parser parser = {
        .lexer = {text, 1, .text = token},
        .graph = graph,
        .names = names,
        .mentions = mentions,
    };
    takt_dot_advance(&parser.lexer);
    parse_graph(&parser);
    *line = parser.lexer.line;
    if (!parser.error)
        return g_steal_pointer(&graph);
    g_propagate_error(error, parser.error);
    return NULL;
}

void takt_dot_graph_free(TaktDotGraph *graph)
{
    g_ptr_array_unref(graph->nodes);
    g_array_unref(graph->edges);
    g_ptr_array_unref(graph->blocks);
    g_string_chunk_free(graph->strings);
    g_free(graph);
}

const char *takt_dot_get(const TaktDotAttribute *attributes, const char *name)
{
    gboolean any_case = !strchr(name, '.');
    for (; attributes; attributes = attributes->next)
        if (g_str_equal(attributes->name, name) ||
            (any_case && g_ascii_strcasecmp(attributes->name, name) == 0))
            return *attributes->value ? attributes->value : NULL;
    return NULL;
}
