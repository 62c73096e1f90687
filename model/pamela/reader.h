/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The state of reading one program. Private to this folder. */
#pragma once

#include "model/expr/parser.h"
#include "model/pamela/program.h"

typedef enum {
    TAKT_NAME_PARAMETER,
    TAKT_NAME_LET,
    TAKT_NAME_VARIABLE,
    TAKT_NAME_RESOURCE,
    TAKT_NAME_CONDITION,
    TAKT_NAME_PROCESS,
    TAKT_N_NAME_KINDS,
} TaktNameKind;

typedef struct {
    const char *name;
    guint slot;
    gboolean used;
} TaktLocal;

typedef struct {
    TaktParser parser;
    TaktProgram *program;
    TaktModelReader *model_reader;
    GHashTable *names[TAKT_N_NAME_KINDS]; /* each name to its number, plus 1 */
    TaktDefinition *definition;           /* the one being read */
    GArray *locals;                       /* of TaktLocal, innermost last */
    guint n_slots;                        /* in use at this point */
} TaktReader;

/* The number of a name within its kind, or -1. */
int takt_reader_find(const TaktReader *reader, TaktNameKind kind, const char *name);
void takt_reader_declare(TaktReader *reader, TaktNameKind kind, const char *name, guint number);

/* Ends the present fault with the name of that kind that `name` may be a misspelling of. */
void takt_reader_suggest(TaktReader *reader, TaktNameKind kind, const char *name);

/* Takes a name that is no keyword; the program owns it. NULL after a fault. */
const char *takt_reader_name(TaktReader *reader);

/* Slots of the present frame. They are given back by setting `n_slots` to what this returned. */
guint takt_reader_reserve(TaktReader *reader, guint count);
void takt_reader_bind(TaktReader *reader, const char *name, guint slot);

/* Ends the innermost binding, and says whether anything used it. */
gboolean takt_reader_unbind(TaktReader *reader);

gboolean takt_reader_check_arity(TaktReader *reader, guint offset, const char *name, guint given,
                                 guint wanted);

/* The rules of the grammar. Each leaves its faults in the parser. */
void takt_read_declarations(TaktReader *reader);
TaktProcess *takt_read_process(TaktReader *reader);
TaktTerm *takt_read_term(TaktReader *reader);

/* Fills in what depends on the whole program: the flags of terms and processes, and the obstacle.
 */
void takt_analyse_program(TaktReader *reader);
