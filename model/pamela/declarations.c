/* SPDX-License-Identifier: GPL-3.0-or-later */
/*   program     = { declaration }
 *   declaration = "param" name "=" expression
 *               | "let" name [ formals ] "=" expression
 *               | "resource" name "=" expression [ "ps" | "service" expression ]
 *               | "process" name [ formals ] "=" process
 *   formals     = "(" [ name { "," name } ] ")"
 *
 * A first pass collects the names and the parameters' values, so that the order is free.
 */
#include "model/base/limits.h"
#include "model/pamela/defaults.h"
#include "model/pamela/reader.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean check_fresh(TaktReader *reader, TaktNameKind kind, const char *name, guint offset)
{
    gboolean taken = takt_reader_find(reader, kind, name) >= 0;
    if (kind == TAKT_NAME_PARAMETER || kind == TAKT_NAME_LET)
        taken = takt_reader_find(reader, TAKT_NAME_PARAMETER, name) >= 0 ||
                takt_reader_find(reader, TAKT_NAME_LET, name) >= 0;
    if (taken)
        takt_parser_fail(&reader->parser, offset, _("“%s” is declared twice; rename one"), name);
    return !taken;
}

static const char *read_fresh_name(TaktReader *reader, TaktNameKind kind)
{
    guint offset = reader->parser.token.offset;
    const char *name = takt_reader_name(reader);
    return name && check_fresh(reader, kind, name, offset) ? name : NULL;
}

static void add_parameter(TaktReader *reader, TaktProgramParameter parameter)
{
    takt_reader_declare(reader, TAKT_NAME_PARAMETER, parameter.name,
                        reader->program->parameters->len);
    g_array_append_val(reader->program->parameters, parameter);
}

static void adopt_document_parameters(TaktReader *reader)
{
    const TaktScope *scope = reader->model_reader->parameters;
    for (const char *const *name = takt_scope_names(scope); *name; name++) {
        TaktProgramParameter parameter = {
            g_string_chunk_insert_const(reader->program->names, *name)};
        takt_scope_get(scope, *name, &parameter.value);
        add_parameter(reader, parameter);
    }
}

static void collect_parameter(TaktReader *reader)
{
    TaktParser *parser = &reader->parser;
    TaktScope *scope = reader->model_reader->parameters;
    TaktProgramParameter parameter = {read_fresh_name(reader, TAKT_NAME_PARAMETER)};
    if (!parameter.name || !takt_parser_expect(parser, "="))
        return;
    guint start = parser->token.offset;
    g_autoptr(TaktExpr) expr = takt_parser_expression(parser);
    if (!expr)
        return;

    const char *override = takt_model_reader_override(reader->model_reader, NULL, parameter.name);
    g_autoptr(GError) error = NULL;
    if (override && !takt_evaluate_text(override, scope, &parameter.value, &error))
        takt_parser_fail(parser, start, _("“%s” cannot be set to “%s”: %s"), parameter.name,
                         override, error->message);
    else if (!override && !takt_expr_evaluate(expr, scope, &parameter.value, &error))
        takt_parser_fail(parser, start, "%s", error->message);
    takt_scope_set(scope, parameter.name, parameter.value);
    add_parameter(reader, parameter);
}

/* Binds the formals, and returns their number. */
static guint read_formals(TaktReader *reader)
{
    TaktParser *parser = &reader->parser;
    g_array_set_size(reader->locals, 0);
    if (!takt_parser_accept(parser, "(") || takt_parser_accept(parser, ")"))
        return 0;
    do {
        guint offset = parser->token.offset;
        const char *name = takt_reader_name(reader);
        for (guint i = 0; name && i < reader->locals->len; i++)
            if (g_array_index(reader->locals, TaktLocal, i).name == name)
                takt_parser_fail(parser, offset, _("“%s” is declared twice; rename one"), name);
        if (reader->locals->len == TAKT_MAX_FORMALS)
            takt_parser_fail(parser, offset, _("there may be at most %d arguments"),
                             TAKT_MAX_FORMALS);
        takt_reader_bind(reader, name, reader->locals->len);
    } while (!parser->error && takt_parser_accept(parser, ","));
    takt_parser_expect(parser, ")");
    return reader->locals->len;
}

static void collect_definition(TaktReader *reader, TaktNameKind kind)
{
    guint offset = reader->parser.token.offset;
    const char *name = read_fresh_name(reader, kind);
    if (!name)
        return;
    if (takt_program_reserves(name, kind == TAKT_NAME_PROCESS))
        takt_parser_fail(&reader->parser, offset,
                         _("“%s” is part of the language; choose another name"), name);
    TaktDefinition *definition = g_new0(TaktDefinition, 1);
    definition->name = name;
    definition->n_formals = definition->n_slots = read_formals(reader);
    takt_reader_declare(reader, kind, name, reader->program->definitions->len);
    g_ptr_array_add(reader->program->definitions, definition);
}

static void collect_resource(TaktReader *reader)
{
    TaktResourceFamily family = {
        .name = read_fresh_name(reader, TAKT_NAME_RESOURCE),
        .n_indices = -1,
    };
    if (!family.name)
        return;
    takt_reader_declare(reader, TAKT_NAME_RESOURCE, family.name, reader->program->resources->len);
    g_array_append_val(reader->program->resources, family);
}

/* Any name that is assigned to is a variable. */
static void pass_token(TaktReader *reader)
{
    TaktToken token = reader->parser.token;
    takt_parser_advance(&reader->parser);
    if (token.kind != TAKT_TOKEN_NAME || !takt_parser_at(&reader->parser, ":="))
        return;
    char *name = g_string_chunk_insert_len(reader->program->names,
                                           reader->parser.source + token.offset, token.length);
    if (takt_reader_find(reader, TAKT_NAME_VARIABLE, name) >= 0)
        return;
    takt_reader_declare(reader, TAKT_NAME_VARIABLE, name, reader->program->variables->len);
    g_ptr_array_add(reader->program->variables, name);
}

static void collect_names(TaktReader *reader)
{
    TaktParser *parser = &reader->parser;
    while (!parser->error && parser->token.kind != TAKT_TOKEN_END) {
        if (takt_parser_accept(parser, "param"))
            collect_parameter(reader);
        else if (takt_parser_accept(parser, "let"))
            collect_definition(reader, TAKT_NAME_LET);
        else if (takt_parser_accept(parser, "process"))
            collect_definition(reader, TAKT_NAME_PROCESS);
        else if (takt_parser_accept(parser, "resource"))
            collect_resource(reader);
        else
            pass_token(reader);
    }
}

/* Takes the name again that the first pass collected, and returns its number. */
static guint read_known_name(TaktReader *reader, TaktNameKind kind)
{
    return (guint)takt_reader_find(reader, kind, takt_reader_name(reader));
}

static void read_definition(TaktReader *reader, TaktNameKind kind)
{
    TaktDefinition *definition = reader->program->definitions->pdata[read_known_name(reader, kind)];
    reader->definition = definition;
    reader->n_slots = read_formals(reader);
    if (!takt_parser_expect(&reader->parser, "="))
        return;
    if (kind == TAKT_NAME_LET)
        definition->term = takt_read_term(reader);
    else
        definition->process = takt_read_process(reader);
}

static TaktTerm *read_fixed_term(TaktReader *reader)
{
    guint offset = reader->parser.token.offset;
    TaktTerm *term = takt_read_term(reader);
    if (term && !term->fixed)
        takt_parser_fail(
            &reader->parser, offset,
            _("this must be a finite number that follows from the parameters and the lets above"));
    return reader->parser.error ? NULL : term;
}

static void read_resource(TaktReader *reader)
{
    TaktParser *parser = &reader->parser;
    TaktResourceFamily *family = &g_array_index(reader->program->resources, TaktResourceFamily,
                                                read_known_name(reader, TAKT_NAME_RESOURCE));
    reader->definition = g_new0(TaktDefinition, 1);
    g_ptr_array_add(reader->program->definitions, reader->definition);
    g_array_set_size(reader->locals, 0);
    if (!takt_parser_expect(parser, "=") || !(family->servers = read_fixed_term(reader)))
        return;
    double servers = family->servers->value;
    if (servers < 0 || servers != floor(servers) || servers > TAKT_MAX_ITEMS)
        takt_parser_fail(parser, family->servers->offset,
                         _("the servers of “%s” must be a whole number from 0 to 10¹²"),
                         family->name);
    family->shared = takt_parser_accept(parser, "ps");
    if (!family->shared && takt_parser_accept(parser, "service"))
        family->service = read_fixed_term(reader);
    if (family->service && !(family->service->value > 0))
        takt_parser_fail(parser, family->service->offset, _("a service time must be more than 0"));
}

static void skip_parameter(TaktParser *parser)
{
    takt_parser_advance(parser);
    takt_parser_advance(parser);
    takt_expr_unref(takt_parser_expression(parser));
}

static void find_main(TaktReader *reader)
{
    int number = takt_reader_find(reader, TAKT_NAME_PROCESS, "main");
    const TaktDefinition *main = number < 0 ? NULL : reader->program->definitions->pdata[number];
    if (!main)
        takt_parser_fail(
            &reader->parser,
            takt_source_end_before(reader->parser.source, 0, reader->parser.token.offset),
            _("the program has nothing to run; add “process main = …”"));
    else if (main->n_formals > 0)
        takt_parser_fail(&reader->parser, main->process->offset,
                         _("“main” cannot take arguments; declare them with “param”"));
    reader->program->main = main;
}

void takt_read_declarations(TaktReader *reader)
{
    TaktParser *parser = &reader->parser;
    adopt_document_parameters(reader);
    collect_names(reader);
    if (parser->error)
        return;
    takt_parser_init(parser, parser->source);
    while (!parser->error && parser->token.kind != TAKT_TOKEN_END) {
        if (takt_parser_accept(parser, "param"))
            skip_parameter(parser);
        else if (takt_parser_accept(parser, "let"))
            read_definition(reader, TAKT_NAME_LET);
        else if (takt_parser_accept(parser, "process"))
            read_definition(reader, TAKT_NAME_PROCESS);
        else if (takt_parser_accept(parser, "resource"))
            read_resource(reader);
        else if (reader->definition && reader->definition->process)
            takt_parser_fail_expected(parser, _("“;”, “||” or the next declaration"));
        else
            takt_parser_fail_expected(parser, _("“param”, “let”, “resource” or “process”"));
    }
    if (!parser->error)
        find_main(reader);
}
