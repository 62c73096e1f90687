/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Credits: who may start, and when a token comes back. */
#include "solvers/pipeline/simulation/state.h"

static gboolean holds(const TaktItem *item, const TaktSimCredit *credit)
{
    guint bit = credit->rule.bit;
    return item && bit != TAKT_NO_BIT && item->tokens[bit / 64] >> bit % 64 & 1;
}

static void toggle(TaktItem *item, const TaktSimCredit *credit)
{
    guint bit = credit->rule.bit;
    if (bit != TAKT_NO_BIT)
        item->tokens[bit / 64] ^= (guint64)1 << bit % 64;
}

gboolean takt_tokens_are_available(const TaktSimNode *node, const TaktItem *item)
{
    for (guint i = 0; i < node->takes->len; i++) {
        const TaktSimCredit *credit = node->takes->pdata[i];
        if (credit->tokens == 0 && !holds(item, credit))
            return FALSE;
    }
    return TRUE;
}

/* An item that comes round a loop still has its token. */
void takt_tokens_take(TaktSimNode *node, TaktItem *item)
{
    for (guint i = 0; i < node->takes->len; i++) {
        TaktSimCredit *credit = node->takes->pdata[i];
        if (!holds(item, credit)) {
            credit->tokens--;
            toggle(item, credit);
        }
    }
}

static void give_back(TaktSimulator *self, TaktSimCredit *credit, TaktItem *item)
{
    toggle(item, credit);
    credit->tokens++;
    takt_node_mark_pending(self, credit->to);
}

static gboolean leads_back(const TaktSimCredit *credit, TaktSimArc *const *arcs, guint n_arcs)
{
    for (guint i = 0; i < n_arcs; i++)
        if (credit->rule.leads_back[arcs[i]->link->last->to->index] != TAKT_UNREACHED)
            return TRUE;
    return FALSE;
}

void takt_tokens_pass(TaktSimulator *self, TaktSimNode *node, TaktItem *item,
                      TaktSimArc *const *arcs, guint n_arcs)
{
    for (guint i = 0; i < node->returns->len; i++) {
        TaktSimCredit *credit = node->returns->pdata[i];
        if (credit->rule.bit == TAKT_NO_BIT ||
            (holds(item, credit) && !leads_back(credit, arcs, n_arcs)))
            give_back(self, credit, item);
    }
}

void takt_tokens_give_back_all(TaktSimulator *self, TaktItem *item)
{
    guint64 any = 0;
    for (guint i = 0; i < self->setup->n_token_words; i++)
        any |= item->tokens[i];
    for (guint i = 0; any && i < self->pipeline->n_credits; i++)
        if (holds(item, &self->credits[i]))
            give_back(self, &self->credits[i], item);
}
