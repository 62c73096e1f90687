/* SPDX-License-Identifier: GPL-3.0-or-later */
/*   process    = sequence { "||" sequence }
 *   sequence   = simple { ";" simple } [ ";" ]
 *   simple     = "delay" "(" expression ")" | "use" "(" references "," expression ")"
 *              | ("wait" | "signal" | "P" | "V") "(" references ")"
 *              | "using" "(" references ")" simple
 *              | ("seq" | "par") "(" name "=" expression "," expression ")" simple
 *              | "if" "(" expression ")" simple [ "else" simple ]
 *              | "while" "(" expression ")" simple
 *              | name ":=" expression | name [ "(" [ expression { "," expression } ] ")" ]
 *              | "{" [ process ] "}"
 *   references = reference | "{" reference { "," reference } "}"
 *   reference  = name [ "[" expression { "," expression } "]" ]
 *
 * A rule fills in the node that it is given, and returns FALSE after a fault.
 */
#include "model/evaluated/lint.h"
#include "model/pamela/reader.h"

#include <glib/gi18n.h>

#define MAX_REFERENCES 256

static TaktProcess *read_simple(TaktReader *reader);

static TaktProcess *keep(TaktReader *reader, TaktProcess node)
{
    TaktProcess *process = g_memdup2(&node, sizeof node);
    process->owner = reader->definition;
    for (TaktProcess *child = process->child; child; child = child->next)
        child->parent = process;
    g_ptr_array_add(reader->program->processes, process);
    return process;
}

static gboolean expect(TaktReader *reader, const char *text)
{
    return takt_parser_expect(&reader->parser, text);
}

static gboolean add_term(TaktReader *reader, TaktProcess *node)
{
    node->terms = g_renew(TaktTerm *, node->terms, node->n_terms + 1);
    return (node->terms[node->n_terms++] = takt_read_term(reader)) != NULL;
}

/* Conditions need no declaration. */
static int find_family(TaktReader *reader, TaktNameKind kind, const char *name, guint offset)
{
    int number = takt_reader_find(reader, kind, name);
    if (number < 0 && kind == TAKT_NAME_CONDITION) {
        number = (int)reader->program->conditions->len;
        takt_reader_declare(reader, kind, name, number);
        g_array_append_vals(reader->program->conditions, &(TaktResourceFamily){name, -1}, 1);
    } else if (number < 0) {
        takt_parser_fail(&reader->parser, offset,
                         _("there is no resource “%s”; declare it, as in “resource %s = 1”"), name,
                         name);
        takt_reader_suggest(reader, kind, name);
    }
    return number;
}

static gboolean read_indices(TaktReader *reader, TaktReference *reference)
{
    TaktParser *parser = &reader->parser;
    if (!takt_parser_accept(parser, "["))
        return TRUE;
    do {
        if (reference->n_indices == TAKT_MAX_INDICES)
            takt_parser_fail(parser, parser->token.offset, _("there may be at most %d indices"),
                             TAKT_MAX_INDICES);
        else
            reference->indices[reference->n_indices++] = takt_read_term(reader);
    } while (!parser->error && takt_parser_accept(parser, ","));
    return !parser->error && expect(reader, "]");
}

static gboolean add_reference(TaktReader *reader, TaktProcess *node, TaktNameKind kind)
{
    TaktReference reference = {.offset = reader->parser.token.offset};
    const char *name = takt_reader_name(reader);
    int number = name ? find_family(reader, kind, name, reference.offset) : -1;
    if (number < 0 || !read_indices(reader, &reference))
        return FALSE;
    GArray *families =
        kind == TAKT_NAME_RESOURCE ? reader->program->resources : reader->program->conditions;
    TaktResourceFamily *family = &g_array_index(families, TaktResourceFamily, number);
    if (family->n_indices >= 0 && family->n_indices != (int)reference.n_indices)
        takt_parser_fail(&reader->parser, reference.offset,
                         ngettext("“%s” has %d index further up, and must have as many here",
                                  "“%s” has %d indices further up, and must have as many here",
                                  family->n_indices),
                         name, family->n_indices);
    if (node->n_references == MAX_REFERENCES)
        takt_parser_fail(&reader->parser, reference.offset, _("a set may have at most %d members"),
                         MAX_REFERENCES);
    family->n_indices = (int)reference.n_indices;
    reference.family = number;
    node->references = g_renew(TaktReference, node->references, node->n_references + 1);
    node->references[node->n_references++] = reference;
    return !reader->parser.error;
}

static gboolean read_references(TaktReader *reader, TaktProcess *node)
{
    gboolean conditions = node->kind == TAKT_PROCESS_WAIT || node->kind == TAKT_PROCESS_SIGNAL;
    gboolean set = takt_parser_accept(&reader->parser, "{");
    do {
        if (!add_reference(reader, node, conditions ? TAKT_NAME_CONDITION : TAKT_NAME_RESOURCE))
            return FALSE;
    } while (set && takt_parser_accept(&reader->parser, ","));
    node->slot = takt_reader_reserve(reader, node->n_references + 1);
    return !set || expect(reader, "}");
}

static gboolean read_body(TaktReader *reader, TaktProcess *node)
{
    return (node->child = read_simple(reader)) != NULL;
}

/* `start` is the parser where a time begins. */
static void lint_time(TaktReader *reader, TaktParser start)
{
    g_autofree char *text = g_strndup(start.source + start.token.offset,
                                      reader->parser.token.offset - start.token.offset);
    g_autoptr(TaktExpr) time = strstr(text, "exp") ? takt_expr_parse(text, NULL) : NULL;
    GPtrArray *warnings = reader->model_reader->warnings;
    if (warnings && time && takt_lint_mistakes_exp(time) &&
        takt_reader_find(reader, TAKT_NAME_LET, "exp") < 0)
        takt_lint_warn_of_exp(reader->model_reader, g_strstrip(text));
}

static gboolean read_delay(TaktReader *reader, TaktProcess *node)
{
    TaktParser start = reader->parser;
    if (!add_term(reader, node))
        return FALSE;
    lint_time(reader, start);
    return expect(reader, ")");
}

static gboolean read_use(TaktReader *reader, TaktProcess *node)
{
    return read_references(reader, node) && expect(reader, ",") && read_delay(reader, node);
}

static gboolean read_primitive(TaktReader *reader, TaktProcess *node)
{
    return read_references(reader, node) && expect(reader, ")");
}

static gboolean read_using(TaktReader *reader, TaktProcess *node)
{
    return read_primitive(reader, node) && read_body(reader, node);
}

static gboolean read_loop(TaktReader *reader, TaktProcess *node)
{
    node->name = takt_reader_name(reader);
    if (!node->name || !expect(reader, "=") || !add_term(reader, node) || !expect(reader, ",") ||
        !add_term(reader, node) || !expect(reader, ")"))
        return FALSE;
    node->slot = takt_reader_reserve(reader, 2);
    takt_reader_bind(reader, node->name, node->slot);
    gboolean read = read_body(reader, node);
    node->uses_index = takt_reader_unbind(reader);
    return read;
}

static gboolean read_while(TaktReader *reader, TaktProcess *node)
{
    return add_term(reader, node) && expect(reader, ")") && read_body(reader, node);
}

static gboolean read_if(TaktReader *reader, TaktProcess *node)
{
    if (!read_while(reader, node))
        return FALSE;
    return !takt_parser_accept(&reader->parser, "else") ||
           (node->child->next = read_simple(reader)) != NULL;
}

static gboolean read_assignment(TaktReader *reader, TaktProcess *node, const char *name)
{
    gboolean constant = takt_reader_find(reader, TAKT_NAME_PARAMETER, name) >= 0 ||
                        takt_reader_find(reader, TAKT_NAME_LET, name) >= 0;
    for (guint i = 0; i < reader->locals->len; i++)
        constant |= g_str_equal(g_array_index(reader->locals, TaktLocal, i).name, name);
    if (constant) {
        takt_parser_fail(&reader->parser, node->offset,
                         _("“%s” cannot be changed; assign to a name of its own"), name);
        return FALSE;
    }
    node->kind = TAKT_PROCESS_ASSIGN;
    node->slot = takt_reader_find(reader, TAKT_NAME_VARIABLE, name);
    return add_term(reader, node);
}

static gboolean read_call(TaktReader *reader, TaktProcess *node, const char *name)
{
    TaktParser *parser = &reader->parser;
    int number = takt_reader_find(reader, TAKT_NAME_PROCESS, name);
    if (number < 0) {
        takt_parser_fail(parser, node->offset, _("there is no process “%s”"), name);
        takt_reader_suggest(reader, TAKT_NAME_PROCESS, name);
        takt_error_suggest(
            &parser->error, name,
            (const char *[]){"delay", "using", "use", "wait", "signal", "while", NULL});
        return FALSE;
    }
    node->kind = TAKT_PROCESS_CALL;
    node->callee = reader->program->definitions->pdata[number];
    if (takt_parser_accept(parser, "(") && !takt_parser_accept(parser, ")")) {
        while (add_term(reader, node) && takt_parser_accept(parser, ","))
            continue;
        expect(reader, ")");
    }
    return !parser->error && takt_reader_check_arity(reader, node->offset, name, node->n_terms,
                                                     node->callee->n_formals);
}

static const struct {
    const char *keyword;
    TaktProcessKind kind;
    gboolean (*read)(TaktReader *reader, TaktProcess *node); /* from after the "(" */
} forms[] = {
    {"delay", TAKT_PROCESS_DELAY, read_delay},
    {"use", TAKT_PROCESS_USE, read_use},
    {"using", TAKT_PROCESS_USING, read_using},
    {"wait", TAKT_PROCESS_WAIT, read_primitive},
    {"signal", TAKT_PROCESS_SIGNAL, read_primitive},
    {"P", TAKT_PROCESS_ACQUIRE, read_primitive},
    {"V", TAKT_PROCESS_RELEASE, read_primitive},
    {"seq", TAKT_PROCESS_SEQ, read_loop},
    {"par", TAKT_PROCESS_PAR, read_loop},
    {"if", TAKT_PROCESS_IF, read_if},
    {"while", TAKT_PROCESS_WHILE, read_while},
};

static gboolean at_declaration(const TaktParser *parser)
{
    return takt_parser_at(parser, "param") || takt_parser_at(parser, "let") ||
           takt_parser_at(parser, "resource") || takt_parser_at(parser, "process");
}

static gboolean read_form(TaktReader *reader, TaktProcess *node)
{
    TaktParser *parser = &reader->parser;
    if (parser->token.kind != TAKT_TOKEN_NAME || at_declaration(parser)) {
        takt_parser_fail_expected(parser, _("a process, such as delay(1)"));
        return FALSE;
    }
    gboolean opens =
        parser->source[takt_lex(parser->source, parser->token.offset + parser->token.length)
                           .offset] == '(';
    for (guint i = 0; i < G_N_ELEMENTS(forms); i++) {
        gboolean reserved = strlen(forms[i].keyword) > 1;
        if ((reserved || opens) && takt_parser_accept(parser, forms[i].keyword)) {
            node->kind = forms[i].kind;
            return expect(reader, "(") && forms[i].read(reader, node);
        }
    }
    const char *name = takt_reader_name(reader);
    if (!name)
        return FALSE;
    if (takt_parser_accept(parser, ":="))
        return read_assignment(reader, node, name);
    return read_call(reader, node, name);
}

static TaktProcess *read_block(TaktReader *reader, guint offset)
{
    if (takt_parser_accept(&reader->parser, "}"))
        return keep(reader, (TaktProcess){TAKT_PROCESS_SEQUENCE, offset});
    TaktProcess *process = takt_read_process(reader);
    if (process && !takt_parser_accept(&reader->parser, "}"))
        takt_parser_fail_expected(&reader->parser, _("“;”, “||” or “}”"));
    return process;
}

static TaktProcess *read_simple(TaktReader *reader)
{
    TaktProcess node = {.offset = reader->parser.token.offset}, *process;
    guint n_slots = reader->n_slots;
    if (!takt_parser_enter(&reader->parser))
        return NULL;
    if (takt_parser_accept(&reader->parser, "{")) {
        process = read_block(reader, node.offset);
    } else {
        read_form(reader, &node);
        process = keep(reader, node);
    }
    takt_parser_leave(&reader->parser);
    reader->n_slots = n_slots;
    return reader->parser.error ? NULL : process;
}

static gboolean ends_sequence(const TaktParser *parser)
{
    return parser->token.kind == TAKT_TOKEN_END || takt_parser_at(parser, "}") ||
           at_declaration(parser);
}

static TaktProcess *read_list(TaktReader *reader, TaktProcessKind kind,
                              TaktProcess *(*read_item)(TaktReader *reader))
{
    gboolean sequence = kind == TAKT_PROCESS_SEQUENCE;
    TaktProcess *first = read_item(reader), *last = first;
    while (last && takt_parser_accept(&reader->parser, sequence ? ";" : "||") &&
           !(sequence && ends_sequence(&reader->parser)))
        last = last->next = read_item(reader);
    if (!last || last == first)
        return last;
    return keep(reader, (TaktProcess){.kind = kind, .offset = first->offset, .child = first});
}

static TaktProcess *read_sequence(TaktReader *reader)
{
    return read_list(reader, TAKT_PROCESS_SEQUENCE, read_simple);
}

TaktProcess *takt_read_process(TaktReader *reader)
{
    return read_list(reader, TAKT_PROCESS_PARALLEL, read_sequence);
}
