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
    const TaktDotAttribute *node, *edge;
} Defaults;

/* A subgraph may be opened again under its name, and then has its nodes and defaults still. */
typedef struct {
    TaktDotSubgraph base;
    Defaults own;
    GSList *stretches; /* of Group, the last first */
} Subgraph;

typedef struct {
    guint first, end; /* in the mentions */
    const Subgraph *subgraph;
} Group;

typedef struct {
    TaktDotLexer lexer;
    TaktDotGraph *graph;
    GHashTable *names;   /* to TaktDotNode */
    GHashTable *known;   /* keys of subgraphs to them, and of edges to their number from 1 */
    GPtrArray *mentions; /* every node named so far */
    Subgraph *subgraph;  /* being read, or NULL */
    gboolean is_strict;
    guint depth;
    gsize pairs; /* tried as edges */
    GError *error;
} Parser;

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

static void push_all(Parser *parser, const TaktDotAttribute **list, const TaktDotAttribute *added)
{
    g_autoptr(GSList) in_order = NULL;
    for (; added; added = added->next)
        in_order = g_slist_prepend(in_order, (gpointer)added);
    for (const GSList *each = in_order; each && !parser->error; each = each->next) {
        const TaktDotAttribute *attribute = each->data;
        push(parser, list, attribute->name, attribute->value);
    }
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
    if (!node->subgraph && parser->subgraph)
        node->subgraph = &parser->subgraph->base;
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

static void free_subgraph(gpointer subgraph)
{
    g_slist_free_full(((Subgraph *)subgraph)->stretches, g_free);
    g_free(subgraph);
}

/* Each subgraph has its own names for those in it. */
static Subgraph *open_subgraph(Parser *parser, const char *name)
{
    g_autofree char *key =
        name ? g_strdup_printf("in %p %s", (void *)parser->subgraph, name) : NULL;
    Subgraph *subgraph = key ? g_hash_table_lookup(parser->known, key) : NULL;
    if (subgraph)
        return subgraph;
    subgraph = g_new0(Subgraph, 1);
    subgraph->base.parent = (TaktDotSubgraph *)parser->subgraph;
    g_ptr_array_add(parser->graph->subgraphs, subgraph);
    check_size(parser, parser->graph->subgraphs->len <= TAKT_MAX_ELEMENTS);
    if (key)
        g_hash_table_insert(parser->known, g_steal_pointer(&key), subgraph);
    return subgraph;
}

static Group parse_subgraph(Parser *parser, const Defaults *inherited)
{
    gboolean is_named = accept(parser, "subgraph") && !at(parser, "{");
    Subgraph *outer = parser->subgraph;
    Subgraph *subgraph = open_subgraph(parser, is_named ? parse_id(parser) : NULL);
    Group group = {.first = parser->mentions->len, .subgraph = subgraph};
    Defaults defaults = *inherited;
    push_all(parser, &defaults.node, subgraph->own.node);
    push_all(parser, &defaults.edge, subgraph->own.edge);
    parser->subgraph = subgraph;
    parse_statements(parser, defaults);
    parser->subgraph = outer;
    group.end = parser->mentions->len;
    if (group.end > group.first)
        subgraph->stretches = g_slist_prepend(subgraph->stretches, g_memdup2(&group, sizeof group));
    return group;
}

/* Graphviz also takes a list of nodes, as in a, b -> c. */
static Group parse_nodes(Parser *parser, const char *name, guint line, const Defaults *defaults)
{
    Group group = mention(parser, name, line, defaults);
    while (accept(parser, ","))
        group.end = mention(parser, parse_id(parser), line, defaults).end;
    return group;
}

/* Each once, in the order of their mention. */
static GPtrArray *members_of(Parser *parser, Group *group)
{
    g_autoptr(GSList) stretches = group->subgraph
                                      ? g_slist_reverse(g_slist_copy(group->subgraph->stretches))
                                      : g_slist_prepend(NULL, group);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    GPtrArray *members = g_ptr_array_new();
    for (const GSList *each = stretches; each; each = each->next) {
        const Group *stretch = each->data;
        parser->pairs += group->subgraph ? stretch->end - stretch->first : 0;
        for (guint i = stretch->first; i < stretch->end; i++)
            if (g_hash_table_add(seen, parser->mentions->pdata[i]))
                g_ptr_array_add(members, parser->mentions->pdata[i]);
    }
    return members;
}

/* In a strict graph, or with the same key, an edge that is named again is the same edge. */
static void add_edge(Parser *parser, TaktDotEdge edge, const TaktDotAttribute *stated)
{
    GArray *edges = parser->graph->edges;
    const char *name = parser->is_strict ? "" : takt_dot_get(stated, "key");
    char *key = name ? g_strdup_printf("%p %p %s", (void *)edge.from, (void *)edge.to, name) : NULL;
    guint number = key ? GPOINTER_TO_UINT(g_hash_table_lookup(parser->known, key)) : 0;
    if (number > 0)
        push_all(parser, &g_array_index(edges, TaktDotEdge, number - 1).attributes, stated);
    else
        number = g_array_append_val(edges, edge)->len;
    if (key)
        g_hash_table_insert(parser->known, key, GUINT_TO_POINTER(number));
}

/* `edge` has all but its ends. */
static void add_edges(Parser *parser, Group *ends, TaktDotEdge edge, const TaktDotAttribute *stated)
{
    g_autoptr(GPtrArray) from = members_of(parser, &ends[0]), to = members_of(parser, &ends[1]);
    parser->pairs += (gsize)from->len * to->len;
    if (!check_size(parser, parser->pairs <= 2 * TAKT_MAX_ELEMENTS))
        return;
    for (guint i = 0; i < from->len * to->len; i++) {
        edge.from = from->pdata[i / to->len];
        edge.to = to->pdata[i % to->len];
        add_edge(parser, edge, stated);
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
    TaktDotEdge edge = {.line = line, .attributes = defaults->edge};
    const TaktDotAttribute *stated = NULL;
    parse_attributes(parser, &stated);
    if (edge.attributes)
        push_all(parser, &edge.attributes, stated);
    else
        edge.attributes = stated;
    for (guint i = 1; i < chain->len && !parser->error; i++)
        add_edges(parser, &g_array_index(chain, Group, i - 1), edge, stated);
}

static void parse_node_attributes(Parser *parser, Group nodes)
{
    const TaktDotAttribute *list = NULL;
    parse_attributes(parser, &list);
    for (guint i = nodes.first; i < nodes.end; i++)
        push_all(parser, &((TaktDotNode *)parser->mentions->pdata[i])->attributes, list);
}

/* `kept` is a subgraph's own, or NULL. */
static void parse_defaults(Parser *parser, const TaktDotAttribute **defaults,
                           const TaktDotAttribute **kept)
{
    const TaktDotAttribute *list = NULL;
    parse_attributes(parser, &list);
    push_all(parser, defaults, list);
    if (kept)
        push_all(parser, kept, list);
}

static void parse_statement(Parser *parser, Defaults *defaults)
{
    Subgraph *subgraph = parser->subgraph;
    const TaktDotAttribute **own =
        subgraph ? &subgraph->base.attributes : &parser->graph->attributes;
    guint line = parser->lexer.line;
    if (accept(parser, "graph")) {
        parse_attributes(parser, own);
    } else if (accept(parser, "node")) {
        parse_defaults(parser, &defaults->node, subgraph ? &subgraph->own.node : NULL);
    } else if (accept(parser, "edge")) {
        parse_defaults(parser, &defaults->edge, subgraph ? &subgraph->own.edge : NULL);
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
    parser->is_strict = accept(parser, "strict");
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
    graph->subgraphs = g_ptr_array_new_with_free_func(free_subgraph);
    graph->strings = g_string_chunk_new(4096);
    g_autoptr(GString) token = g_string_new(NULL);
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GPtrArray) mentions = g_ptr_array_new();
    Parser parser = {
        .lexer = {text, 1, .text = token},
        .graph = graph,
        .names = names,
        .known = known,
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
