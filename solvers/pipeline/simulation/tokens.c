/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Credits: who may start, and when a token comes back. */
#include "solvers/pipeline/simulation/moves.h"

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

static gboolean counts(const TaktSimCredit *credit, guint item_class)
{
    return credit->model->item_class == TAKT_NO_CLASS || credit->model->item_class == item_class;
}

gboolean takt_tokens_are_available(const TaktSimNode *node, const TaktItem *item, guint item_class)
{
    for (guint i = 0; i < node->takes->len; i++) {
        const TaktSimCredit *credit = node->takes->pdata[i];
        if (credit->tokens < (gint64)takt_rate_at(&credit->model->consume, credit->n_takes) &&
            counts(credit, item_class) && !holds(item, credit))
            return FALSE;
    }
    return TRUE;
}

guint takt_tokens_suffice_for(const TaktSimNode *node, guint count)
{
    for (guint i = 0; i < node->takes->len; i++) {
        const TaktSimCredit *credit = node->takes->pdata[i];
        const TaktRate *rate = &credit->model->consume;
        guint64 most = takt_rate_before(rate, credit->n_takes) + credit->tokens;
        while (takt_rate_before(rate, credit->n_takes + count) > most)
            count--;
    }
    return count;
}

/* An item that comes round a loop still has its token. */
void takt_tokens_take(TaktSimNode *node, const TaktPart *part)
{
    for (guint i = 0; i < node->takes->len; i++) {
        TaktSimCredit *credit = node->takes->pdata[i];
        if (counts(credit, part->item_class) && !holds(part->item, credit)) {
            credit->tokens -= (gint64)takt_rate_at(&credit->model->consume, credit->n_takes++);
            toggle(part->item, credit);
        }
    }
}

static void give_back(TaktSimulator *self, TaktSimCredit *credit, TaktItem *item)
{
    toggle(item, credit);
    credit->tokens += (gint64)takt_rate_at(&credit->model->produce, credit->n_returns++);
    takt_node_mark_pending(self, credit->to);
}

static gboolean leads_back(const TaktSimCredit *credit, TaktSimArc *const *arcs, guint n_arcs)
{
    for (guint i = 0; i < n_arcs; i++)
        if (credit->rule.leads_back[arcs[i]->link->last->to->index] != TAKT_UNREACHED)
            return TRUE;
    return FALSE;
}

void takt_tokens_pass(TaktSimulator *self, TaktSimNode *node, const TaktPart *part,
                      TaktSimArc *const *arcs, guint n_arcs)
{
    for (guint i = 0; i < node->returns->len; i++) {
        TaktSimCredit *credit = node->returns->pdata[i];
        gboolean returns = credit->rule.bit == TAKT_NO_BIT
                               ? counts(credit, part->item_class)
                               : holds(part->item, credit) && !leads_back(credit, arcs, n_arcs);
        if (returns)
            give_back(self, credit, part->item);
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
