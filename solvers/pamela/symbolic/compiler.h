/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The state of compiling a program to formulas. Private to this folder. A frame holds a formula
 * where the other solvers' hold a number. */
#pragma once

#include "solvers/pamela/symbolic/algebra.h"

typedef struct {
    TaktSym phi;   /* the longest path */
    TaktSym bound; /* equation 3.15 */
} TaktSymCost;

/* Work on family[indices], once for each value of the `loops`. Loops that the indices do not
 * depend on are summed into the amounts. */
typedef struct {
    guint family;
    TaktSym indices[TAKT_MAX_INDICES];
    TaktSym amounts[2]; /* the time; and the full services, for a resource with a service time */
    guint n_loops;
    TaktSym loops[8]; /* innermost first */
} TaktVisit;

typedef struct {
    TaktAlgebra *al;
    GArray *visits;        /* of TaktVisit: a stack, with those of the present process on top */
    GHashTable *active;    /* the definitions that are being compiled */
    GHashTable *recursive; /* those known to call themselves */
    gboolean restart;      /* one more has been found */
    guint depth;
    guint branches;       /* how many lie around the present process */
    const char *obstacle; /* why there is no formula, translated */
} TaktCompiler;

/* compile-terms.c */
void takt_compiler_give_up(TaktCompiler *c, const char *obstacle);

/* Counts one more level in `depth`, unless compiling is over. */
gboolean takt_compiler_descend(TaktCompiler *c);

/* The present value of `x`, which is assumed to stay; gives up if it depends on an index. */
double takt_compile_pin(TaktCompiler *c, TaktSym x, const char *obstacle);

/* Brackets the compiling of a definition's body. */
void takt_compiler_enter(TaktCompiler *c, const TaktDefinition *definition);
void takt_compiler_leave(TaktCompiler *c, const TaktDefinition *definition);

/* The mean of a term. */
TaktSym takt_compile_term(TaktCompiler *c, const TaktTerm *term, TaktSym *frame);
TaktSym takt_compile_chance(TaktCompiler *c, const TaktTerm *term, TaktSym *frame);
TaktSym takt_compile_index(TaktCompiler *c, const char *name, TaktTerm *const *ends,
                           TaktSym *frame);
TaktSym *takt_compile_frame(TaktCompiler *c, const TaktDefinition *callee, TaktTerm *const *args,
                            TaktSym *frame);

/* chance × then + (1 − chance) × otherwise, with a test kept as a test. */
TaktSym takt_compile_blend(TaktAlgebra *al, TaktSym chance, TaktSym then, TaktSym otherwise);

/* `chance` with its tests decided by the present values, as far as they can be. */
TaktSym takt_compile_decide(TaktAlgebra *al, TaktSym chance);

/* compile.c: leaves the process's visits on the stack. */
TaktSymCost takt_compile_process(TaktCompiler *c, const TaktProcess *process, TaktSym *frame);

/* The visits of a `use` or `using`. */
void takt_compile_visits(TaktCompiler *c, const TaktProcess *process, TaktSym *frame, TaktSym time);

/* compile-graph.c: the same for a whole program that waits and signals. */
TaktSymCost takt_compile_graph(TaktCompiler *c, const TaktProcess *main, TaktSym *frame);

/* demand.c: all about the visits from `mark` on. */
void takt_visits_merge(TaktCompiler *c, guint mark);
void takt_visits_repeat(TaktCompiler *c, guint mark, TaktSym index);

/* The time that the busiest resource of a family needs (equations 3.12 and 3.13). */
TaktSym takt_visits_load(TaktCompiler *c, guint mark, guint family);
TaktSym takt_visits_omega(TaktCompiler *c, guint mark);
