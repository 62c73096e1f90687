/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An item's life: its birth, its copies, joins, and its end. */
#include "solvers/pipeline/simulation/gauges.h"

#include <math.h>

static TaktItem *new_item(TaktSimulator *self, guint64 number, guint n_parts)
{
    /* A spare item holds no tokens, as it gave them back. */
    TaktItem *item = takt_pool_take(&self->items);
    *item = (TaktItem){.number = number, .born = INFINITY, .left = -1, .n_parts = n_parts};
    return item;
}

static TaktItem *share_item(TaktSimulator *self, const TaktSimNode *source)
{
    TaktSourceGroup *group = source->group;
    gsize position = source->n_made - group->n_passed;
    if (position == group->items.length)
        *(TaktSharedItem *)takt_ring_push(&group->items) = (TaktSharedItem){
            .item = new_item(self, ++self->n_numbered, group->n_sources),
            .n_to_come = group->n_sources,
        };
    TaktSharedItem *shared = takt_ring_at(&group->items, position);
    if (--shared->n_to_come == 0) {
        takt_ring_pop(&group->items);
        group->n_passed++;
    }
    return shared->item;
}

TaktPart *takt_item_begin(TaktSimulator *self, TaktSimNode *node, guint item_class)
{
    TaktPart *part = takt_pool_take(&self->parts);
    *part = (TaktPart){
        .item = node->group && node->group->n_sources > 1 ? share_item(self, node)
                                                          : new_item(self, ++self->n_numbered, 1),
        .entered = self->now,
        .item_class = item_class,
    };
    node->n_made++;
    return part;
}

static void check_orphans(TaktSimulator *self, const TaktItem *item)
{
    if (item->n_gathered == item->n_parts)
        self->orphaned = item->gathered->arc->to;
}

static void free_part(TaktSimulator *self, TaktPart *part)
{
    TaktItem *item = part->item;
    takt_pool_give(&self->parts, part);
    if (--item->n_parts > 0) {
        check_orphans(self, item);
        return;
    }
    if (!item->counted && item->left >= 0)
        takt_gauges_count_item(self, item);
    if (self->setup->n_token_words)
        takt_tokens_give_back_all(self, item);
    takt_pool_give(&self->items, item);
}

void takt_item_exit(TaktSimulator *self, TaktPart *part)
{
    part->item->left = self->now;
    part->item->item_class = part->item_class;
    free_part(self, part);
}

void takt_item_absorb(TaktSimulator *self, TaktPart *part)
{
    free_part(self, part);
}

/* The part was waiting for a copy that is lost. */
static void discard(TaktSimulator *self, TaktPart *part)
{
    TaktSimArc *arc = part->arc;
    takt_gauges_touch(self, arc->to);
    takt_arc_change_length(arc, -1);
    arc->link->count--;
    takt_gauges_note_occupancy(self, arc->link);
    takt_node_mark_pending(self, arc->from);
    free_part(self, part);
}

void takt_item_lose(TaktSimulator *self, TaktPart *part)
{
    TaktItem *item = part->item;
    if (!item->lost) {
        item->lost = item->counted = TRUE;
        item->left = self->now;
        takt_gauges_count_item(self, item);
    }
    takt_tokens_give_back_all(self, item);
    item->n_gathered = 0;
    for (TaktPart *next, *fellow = g_steal_pointer(&item->gathered); fellow; fellow = next) {
        next = fellow->next;
        discard(self, fellow);
    }
    free_part(self, part);
}

/* The new item is born with the oldest, and takes over one token of each credit. */
static TaktItem *join_items(TaktSimulator *self, const TaktPart *parts)
{
    TaktItem *joined = new_item(self, parts->item->number, 1);
    for (const TaktPart *part = parts; part; part = part->next) {
        TaktItem *item = part->item;
        if (item->born < joined->born) {
            joined->born = item->born;
            joined->number = item->number;
        }
        item->counted = TRUE;
        for (guint i = 0; i < self->setup->n_token_words; i++) {
            guint64 taken = item->tokens[i] & ~joined->tokens[i];
            joined->tokens[i] |= taken;
            item->tokens[i] &= ~taken;
        }
    }
    return joined;
}

TaktPart *takt_item_join(TaktSimulator *self, TaktPart *parts)
{
    gboolean same = TRUE;
    TaktPart joined = {.item = parts->item,
                       .arc = parts->arc,
                       .entered = parts->entered,
                       .item_class = parts->item_class};
    double entries = parts->entered, count = 1;
    for (const TaktPart *part = parts->next; part; part = part->next, count++) {
        same &= part->item == parts->item;
        joined.entered = MIN(joined.entered, part->entered);
        entries += part->entered;
    }
    /* Items of one link that are packed into one have each had a wait of their own. */
    if (parts->arc->to->n_inputs == 1)
        joined.entered = entries / count;
    if (same)
        joined.item->n_parts++;
    else
        joined.item = join_items(self, parts);
    for (TaktPart *next; parts; parts = next) {
        next = parts->next;
        free_part(self, parts);
    }
    return memcpy(takt_pool_take(&self->parts), &joined, sizeof joined);
}

/* The pointer that leads to the item's part in `arc`, or to NULL. */
static TaktPart **find_gathered(TaktItem *item, const TaktSimArc *arc)
{
    TaktPart **place = &item->gathered;
    while (*place && (*place)->arc != arc)
        place = &(*place)->next;
    return place;
}

static gboolean has_full_set(const TaktItem *item, const TaktSimNode *join)
{
    for (guint i = 0; i < join->n_inputs; i++) {
        gint64 missing = takt_arc_need(join->inputs[i]);
        if (missing > item->n_gathered)
            return FALSE;
        for (const TaktPart *part = item->gathered; part && missing > 0; part = part->next)
            missing -= part->arc == join->inputs[i];
        if (missing > 0)
            return FALSE;
    }
    return TRUE;
}

/* A full set goes into the arcs' queues, where it stands at the same position in each. */
void takt_item_gather(TaktSimulator *self, TaktPart *part)
{
    TaktItem *item = part->item;
    const TaktSimNode *join = part->arc->to;
    if (item->lost) {
        discard(self, part);
        return;
    }
    part->next = item->gathered;
    item->gathered = part;
    gboolean complete = ++item->n_gathered >= join->n_inputs && has_full_set(item, join);
    for (guint i = 0; i < join->n_inputs && complete; i++) {
        for (gint64 k = takt_arc_need(join->inputs[i]); k > 0; k--) {
            TaktPart **place = find_gathered(item, join->inputs[i]), *found = *place;
            *place = found->next;
            item->n_gathered--;
            takt_arc_push(self, join->inputs[i], found);
        }
    }
    check_orphans(self, item);
}
