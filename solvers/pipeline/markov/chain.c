/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/markov/chain.h"

#include <string.h>

/* The indices of the jumps, by the state that they lead to. */
static guint *sort_by_target(guint n_states, const TaktJump *jumps, guint n_jumps)
{
    g_autofree guint *next = g_new0(guint, n_states + 1);
    guint *order = g_new0(guint, n_jumps + 1);
    for (guint i = 0; i < n_jumps; i++)
        next[jumps[i].to + 1]++;
    for (guint i = 0; i < n_states; i++)
        next[i + 1] += next[i];
    for (guint i = 0; i < n_jumps; i++)
        order[next[jumps[i].to]++] = i;
    return order;
}

TaktChain *takt_chain_new(guint n_states, const TaktJump *jumps, guint n_jumps, guint *slots)
{
    g_autofree guint *order = sort_by_target(n_states, jumps, n_jumps);
    g_autofree guint *after_last = g_new0(guint, n_states); /* each source's latest slot, + 1 */
    TaktChain *chain = g_new(TaktChain, 1);
    *chain = (TaktChain){
        .n_states = n_states,
        .first = g_new0(guint, n_states + 1),
        .sources = g_new0(guint, n_jumps + 1),
        .rates = g_new0(double, n_jumps + 1),
        .exits = g_new0(double, n_states),
    };
    guint used = 0;
    for (guint state = 0, i = 0; state < n_states; chain->first[++state] = used) {
        for (; i < n_jumps && jumps[order[i]].to == state; i++) {
            const TaktJump *jump = &jumps[order[i]];
            guint slot = TAKT_NO_JUMP;
            if (jump->from != state) {
                if (after_last[jump->from] <= chain->first[state])
                    after_last[jump->from] = ++used;
                slot = after_last[jump->from] - 1;
                chain->sources[slot] = jump->from;
                chain->rates[slot] += jump->rate;
            }
            if (slots)
                slots[order[i]] = slot;
        }
    }
    chain->sources = g_renew(guint, chain->sources, used + 1);
    chain->rates = g_renew(double, chain->rates, used + 1);
    takt_chain_sum_exits(chain);
    return chain;
}

void takt_chain_free(TaktChain *chain)
{
    g_free(chain->first);
    g_free(chain->sources);
    g_free(chain->rates);
    g_free(chain->exits);
    g_free(chain);
}

void takt_chain_sum_exits(TaktChain *chain)
{
    memset(chain->exits, 0, chain->n_states * sizeof(double));
    for (guint i = 0; i < chain->first[chain->n_states]; i++)
        chain->exits[chain->sources[i]] += chain->rates[i];
}

guint takt_chain_bandwidth(const TaktChain *chain)
{
    guint width = 1;
    for (guint state = 1; state < chain->n_states; state++) {
        for (guint i = chain->first[state]; i < chain->first[state + 1]; i++) {
            guint source = chain->sources[i];
            width = MAX(width, source > state ? source - state : state - source);
        }
    }
    return width;
}

/* Marks the states that lead to `root` by way of unmarked ones, and returns how many they are. */
static guint mark_sources(const TaktChain *chain, guint root, guint8 *marked, guint *found)
{
    guint n_found = 1;
    found[0] = root;
    marked[root] = TRUE;
    for (guint done = 0; done < n_found; done++) {
        for (guint i = chain->first[found[done]]; i < chain->first[found[done] + 1]; i++) {
            if (!marked[chain->sources[i]])
                found[n_found++] = chain->sources[i];
            marked[chain->sources[i]] = TRUE;
        }
    }
    return n_found;
}

/* The last state from which a search has to begin leads to no state that does not lead back. */
guint takt_chain_find_recurrent(const TaktChain *chain)
{
    g_autofree guint8 *marked = g_new0(guint8, chain->n_states);
    g_autofree guint *found = g_new(guint, chain->n_states);
    guint last = 0;
    for (guint state = 0; state < chain->n_states; state++) {
        if (!marked[state]) {
            last = state;
            mark_sources(chain, state, marked, found);
        }
    }
    memset(marked, 0, chain->n_states);
    return mark_sources(chain, last, marked, found) == chain->n_states ? last : G_MAXUINT;
}
