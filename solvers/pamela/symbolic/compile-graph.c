/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Formulas for a program that waits and signals (Section 3.2.2). The loops around a wait or signal
 * are written out, and the program is gone through until the time of each signal is known. */
#include "solvers/pamela/symbolic/compiler.h"

#include <glib/gi18n.h>

#define MAX_ROUNDS 256

/* The moment at which a process stands; NULLs while it lies behind a signal of unknown time. */
typedef TaktSymCost Instant;

typedef struct {
    TaktCompiler *c;
    GHashTable *times;     /* the Instant of each signal, by its condition's name */
    GHashTable *signalled; /* the names met in this pass */
} Graph;

/* Moves `at` to the end of the process; returns its bound without the waits, for `using`. */
static TaktSym flow(Graph *graph, const TaktProcess *process, TaktSym *frame, Instant *at);

static double pin(Graph *graph, TaktSym x)
{
    return takt_compile_pin(graph->c, x, _("its signals cannot be matched with its waits"));
}

static Instant later(TaktAlgebra *al, Instant a, Instant b)
{
    if (!a.phi || !b.phi)
        return (Instant){NULL};
    return (Instant){takt_sym_max(al, a.phi, b.phi), takt_sym_max(al, a.bound, b.bound)};
}

static char *condition_name(Graph *graph, const TaktReference *reference, TaktSym *frame)
{
    TaktAlgebra *al = graph->c->al;
    GString *name = g_string_new(NULL);
    g_string_append_printf(name, "%u", reference->family);
    for (guint i = 0; i < reference->n_indices; i++) {
        TaktSym index = takt_sym_round(
            al, TAKT_SYM_FLOOR, takt_compile_term(graph->c, reference->indices[i], frame), al->one);
        g_string_append_printf(name, " %.0f", pin(graph, index) + 0.0);
    }
    return g_string_free(name, FALSE);
}

static void synchronise(Graph *graph, const TaktProcess *process, TaktSym *frame, Instant *at)
{
    for (guint i = 0; i < process->n_references; i++) {
        g_autofree char *name = condition_name(graph, &process->references[i], frame);
        const Instant *known = g_hash_table_lookup(graph->times, name);
        if (process->kind == TAKT_PROCESS_WAIT)
            *at = later(graph->c->al, *at, known ? *known : (Instant){NULL});
        else if (!g_hash_table_add(graph->signalled, g_strdup(name)))
            takt_compiler_give_up(graph->c, _("it signals a condition more than once"));
        else if (at->phi && !known)
            g_hash_table_insert(graph->times, g_steal_pointer(&name), g_memdup2(at, sizeof *at));
    }
}

typedef struct {
    gboolean parallel;
    guint mark;
    Instant start;
    Instant end;
    TaktSym bound;
} Section;

static void flow_part(Graph *graph, Section *section, const TaktProcess *part, TaktSym *frame)
{
    TaktAlgebra *al = graph->c->al;
    Instant at = section->parallel ? section->start : section->end;
    TaktSym bound = flow(graph, part, frame, &at);
    if (section->parallel) {
        section->bound = takt_sym_max(al, section->bound, bound);
        section->end = later(al, section->end, at);
    } else {
        section->bound = takt_sym_add(al, section->bound, bound);
        section->end = at;
    }
}

static void flow_rounds(Graph *graph, Section *section, const TaktProcess *loop, TaktSym *frame)
{
    TaktAlgebra *al = graph->c->al;
    TaktSym index = takt_compile_index(graph->c, loop->name, loop->terms, frame);
    gboolean alike = section->parallel && !loop->uses_index &&
                     takt_sym_at_least(al, index->args[1], index->args[0], TAKT_TRUST_VALUES);
    double first = pin(graph, index->args[0]), last = alike ? first : pin(graph, index->args[1]);
    if (last - first >= MAX_ROUNDS)
        takt_compiler_give_up(graph->c, _("it waits or signals in a long loop"));
    for (int i = 0; i <= last - first && !al->exhausted; i++) {
        frame[loop->slot] = takt_sym_number(al, first + i);
        flow_part(graph, section, loop->child, frame);
    }
    if (alike)
        takt_visits_repeat(graph->c, section->mark, index);
}

static TaktSym flow_section(Graph *graph, const TaktProcess *process, TaktSym *frame, Instant *at)
{
    TaktAlgebra *al = graph->c->al;
    Section section = {
        .parallel = process->kind == TAKT_PROCESS_PAR || process->kind == TAKT_PROCESS_PARALLEL,
        .mark = graph->c->visits->len,
        .start = *at,
        .end = *at,
        .bound = al->zero,
    };
    if (process->n_terms)
        flow_rounds(graph, &section, process, frame);
    else
        for (const TaktProcess *child = process->child; child; child = child->next)
            flow_part(graph, &section, child, frame);
    takt_visits_merge(graph->c, section.mark);
    *at = section.end;
    if (!section.parallel)
        return section.bound;
    TaktSym omega = takt_visits_omega(graph->c, section.mark);
    if (at->phi)
        at->bound = takt_sym_max(al, at->bound, takt_sym_add(al, section.start.bound, omega));
    return takt_sym_max(al, section.bound, omega);
}

static TaktSym flow_syncing(Graph *graph, const TaktProcess *process, TaktSym *frame, Instant *at)
{
    TaktCompiler *c = graph->c;
    if (process->kind == TAKT_PROCESS_WAIT || process->kind == TAKT_PROCESS_SIGNAL) {
        synchronise(graph, process, frame, at);
        return c->al->zero;
    }
    if (process->kind == TAKT_PROCESS_CALL) {
        g_autofree TaktSym *inner = takt_compile_frame(c, process->callee, process->terms, frame);
        return flow(graph, process->callee->process, inner, at);
    }
    if (process->kind == TAKT_PROCESS_USING) {
        TaktSym bound = flow(graph, process->child, frame, at);
        takt_compile_visits(c, process, frame, bound);
        return bound;
    }
    if (process->kind != TAKT_PROCESS_IF && process->kind != TAKT_PROCESS_WHILE)
        return flow_section(graph, process, frame, at);
    gboolean holds =
        pin(graph, takt_compile_decide(c->al, takt_compile_chance(c, process->terms[0], frame))) !=
        0;
    const TaktProcess *taken = holds ? process->child : process->child->next;
    return taken ? flow(graph, taken, frame, at) : c->al->zero;
}

static TaktSym flow(Graph *graph, const TaktProcess *process, TaktSym *frame, Instant *at)
{
    TaktCompiler *c = graph->c;
    if (!process->syncs) {
        TaktSymCost cost = takt_compile_process(c, process, frame);
        if (at->phi)
            *at = (Instant){takt_sym_add(c->al, at->phi, cost.phi),
                            takt_sym_add(c->al, at->bound, cost.bound)};
        return cost.bound;
    }
    if (!takt_compiler_descend(c))
        return c->al->zero;
    TaktSym bound = flow_syncing(graph, process, frame, at);
    c->depth--;
    return bound;
}

TaktSymCost takt_compile_graph(TaktCompiler *c, const TaktProcess *main, TaktSym *frame)
{
    g_autoptr(GHashTable) times = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GHashTable) signalled = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    while (!c->al->exhausted) {
        guint known = g_hash_table_size(times);
        Instant end = {c->al->zero, c->al->zero};
        g_hash_table_remove_all(signalled);
        g_array_set_size(c->visits, 0);
        flow(&(Graph){c, times, signalled}, main, frame, &end);
        if (end.phi)
            return end;
        if (g_hash_table_size(times) == known)
            takt_compiler_give_up(c, _("it waits for a signal that never comes"));
    }
    return (TaktSymCost){c->al->zero, c->al->zero};
}
