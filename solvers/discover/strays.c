/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A gate reads every tag that comes near: those of parts, tools and carriers, and of products that
 * are only carried past. Taken for work, such readings add workers, entrances and exits. */
#include "solvers/discover/series.h"

/* Of the products' usual stay: a stay this short is no work. */
#define BRIEF_SHARE 0.25

/* Products whose ids begin in more ways than this have random ids. */
#define MAX_FAMILIES 4

typedef enum {
    ROLE_NONE,    /* it visits no station */
    ROLE_PRODUCT, /* it visits several */
    ROLE_SINGLE,
    ROLE_FOREIGN, /* a single one whose id is unlike the products' */
    ROLE_STRAY,
} Role;

static TaktLogVisit *visit_at(const TaktFlow *flow, guint index)
{
    return &g_array_index(flow->visits, TaktLogVisit, index);
}

static double length_of(const TaktLogVisit *visit)
{
    return visit->end - visit->start;
}

/* A list of visits for each station. */
static GPtrArray *lists_new(const TaktFlow *flow)
{
    GPtrArray *lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    for (guint i = 0; i < flow->n_stations; i++)
        g_ptr_array_add(lists, g_ptr_array_new());
    return lists;
}

static double usual_length(const GPtrArray *visits)
{
    g_autoptr(GArray) lengths = takt_series_new(visits->len);
    for (guint i = 0; i < visits->len; i++)
        takt_series_add(lengths, length_of(visits->pdata[i]));
    return takt_series_quantile(takt_series_sort(lengths), 0.5);
}

/* Those of `others` that find no room, at a station that has its `own` visits one at a time. */
static GPtrArray *find_crowded(const GPtrArray *own, const GPtrArray *others)
{
    GPtrArray *crowded = g_ptr_array_new();
    gboolean often;
    if (others->len == 0 || own->len < TAKT_FEW_ITEMS || takt_series_peak(own, &often) > 1)
        return crowded;
    g_autoptr(GArray) starts = TAKT_SERIES_OF(own, start), ends = TAKT_SERIES_OF(own, end);
    for (guint i = 0; i < others->len; i++) {
        TaktLogVisit *visit = others->pdata[i];
        gboolean is_taken = FALSE;
        for (guint quarter = 1; quarter < 4; quarter++) {
            double time = visit->start + quarter * length_of(visit) / 4;
            is_taken |= takt_series_count(starts, time) > takt_series_count(ends, time);
        }
        if (is_taken)
            g_ptr_array_add(crowded, visit);
    }
    return crowded;
}

/* Removes the visits whose station is TAKT_LOG_NONE. */
static void remove_marked(TaktFlow *flow)
{
    guint count = 0;
    for (guint i = 0; i < flow->visits->len; i++)
        if (visit_at(flow, i)->station != TAKT_LOG_NONE)
            *visit_at(flow, count++) = *visit_at(flow, i);
    g_array_set_size(flow->visits, count);
}

static Role *find_roles(const TaktFlow *flow)
{
    Role *roles = g_new0(Role, flow->log->n_items);
    for (guint i = 0; i < flow->visits->len; i++) {
        const TaktLogVisit *visit = visit_at(flow, i);
        if (roles[visit->item] == ROLE_NONE)
            roles[visit->item] = ROLE_SINGLE;
        else if (visit->station != visit[-1].station)
            roles[visit->item] = ROLE_PRODUCT;
    }
    return roles;
}

/* A part that is taken off a product leaves a station that it never entered. So does a product
 * whose entry was missed, but that is rare, and it goes on through the line. */
static void mark_parts(const TaktFlow *flow, const guint *numbers, Role *roles)
{
    const GArray *origins = flow->log->origins;
    guint made[ROLE_STRAY] = {0}, n_products = 0;
    g_autofree gboolean *is_made = g_new0(gboolean, flow->log->n_items);
    for (guint i = 0; i < origins->len; i++) {
        guint origin = g_array_index(origins, guint, i);
        is_made[i] = origin != TAKT_LOG_NONE && numbers[origin] != TAKT_LOG_NONE;
        made[roles[i]] += is_made[i];
        n_products += roles[i] == ROLE_PRODUCT;
    }
    guint enough = MAX(MAX(TAKT_FEW_ITEMS, n_products / 2), made[ROLE_SINGLE] + made[ROLE_PRODUCT]);
    for (guint i = 0; made[ROLE_NONE] >= enough && i < origins->len; i++)
        roles[i] = is_made[i] && roles[i] == ROLE_SINGLE ? ROLE_STRAY : roles[i];
}

/* “car-” for “car-07”. */
static char *family_of(const char *id)
{
    return g_strndup(id, strcspn(id, "0123456789"));
}

static void mark_foreigners(const TaktFlow *flow, Role *roles)
{
    g_autoptr(GHashTable) families = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GHashTableIter iter;
    gpointer id, number;
    g_hash_table_iter_init(&iter, flow->log->items);
    while (g_hash_table_iter_next(&iter, &id, &number))
        if (roles[GPOINTER_TO_UINT(number) - 1] == ROLE_PRODUCT &&
            g_hash_table_add(families, family_of(id)) && g_hash_table_size(families) > MAX_FAMILIES)
            return;
    g_hash_table_iter_init(&iter, flow->log->items);
    while (g_hash_table_iter_next(&iter, &id, &number)) {
        Role *role = &roles[GPOINTER_TO_UINT(number) - 1];
        g_autofree char *family = *role == ROLE_SINGLE ? family_of(id) : NULL;
        *role = family && !g_hash_table_contains(families, family) ? ROLE_FOREIGN : *role;
    }
}

/* Other products may need just one station, but then they take their turn and their time there. */
static void judge_foreigners(const GPtrArray *products, const GPtrArray *foreign, Role *roles)
{
    if (foreign->len == 0)
        return;
    g_autoptr(GPtrArray) crowded = find_crowded(products, foreign);
    gboolean are_strays = 2 * crowded->len > foreign->len ||
                          usual_length(foreign) < BRIEF_SHARE * usual_length(products);
    for (guint i = 0; are_strays && i < foreign->len; i++)
        roles[((const TaktLogVisit *)foreign->pdata[i])->item] = ROLE_STRAY;
}

void takt_flow_drop_strays(TaktFlow *flow, const guint *numbers)
{
    if (!flow->log->names_places)
        return;
    g_autofree Role *roles = find_roles(flow);
    g_autoptr(GPtrArray) products = lists_new(flow), foreign = lists_new(flow);
    mark_parts(flow, numbers, roles);
    mark_foreigners(flow, roles);
    for (guint i = 0; i < flow->visits->len; i++) {
        TaktLogVisit *visit = visit_at(flow, i);
        if (roles[visit->item] == ROLE_PRODUCT || roles[visit->item] == ROLE_FOREIGN)
            g_ptr_array_add(
                (roles[visit->item] == ROLE_PRODUCT ? products : foreign)->pdata[visit->station],
                visit);
    }
    for (guint i = 0; i < flow->n_stations; i++)
        judge_foreigners(products->pdata[i], foreign->pdata[i], roles);
    guint count = 0;
    for (guint i = 0; i < flow->visits->len; i++) {
        TaktLogVisit *visit = visit_at(flow, i);
        if (roles[visit->item] != ROLE_STRAY ||
            ((const GPtrArray *)products->pdata[visit->station])->len == 0)
            continue;
        count += i == 0 || visit[-1].item != visit->item;
        visit->station = TAKT_LOG_NONE;
    }
    remove_marked(flow);
    if (count)
        takt_flow_note(flow,
                       ngettext("%u id that was seen at one station only is no product, but a part "
                                "or a tool, and was left out.",
                                "%u ids that were seen at one station only are no products, but "
                                "parts or tools, and were left out.",
                                count),
                       count);
}

/* Sorts the visits into each item's longest at a station, and its others there. */
static void find_repeats(const TaktFlow *flow, GPtrArray *longest, GPtrArray *others)
{
    for (guint i = 0; i < flow->visits->len; i++) {
        TaktLogVisit *visit = visit_at(flow, i);
        GPtrArray *list = longest->pdata[visit->station];
        TaktLogVisit *before = list->len ? list->pdata[list->len - 1] : NULL;
        if (!before || before->item != visit->item) {
            g_ptr_array_add(list, visit);
            continue;
        }
        gboolean is_longer = length_of(visit) > length_of(before);
        list->pdata[list->len - 1] = is_longer ? visit : before;
        g_ptr_array_add(others->pdata[visit->station], is_longer ? before : visit);
    }
}

void takt_flow_drop_passers(TaktFlow *flow)
{
    if (!flow->log->names_places)
        return;
    g_autoptr(GPtrArray) longest = lists_new(flow), others = lists_new(flow);
    find_repeats(flow, longest, others);
    guint count = 0;
    for (guint i = 0; i < flow->n_stations; i++) {
        const GPtrArray *repeats = others->pdata[i];
        g_autoptr(GPtrArray) crowded = find_crowded(longest->pdata[i], repeats);
        /* Real repeats mostly wait for their turn. */
        for (guint k = 0; 2 * crowded->len > repeats->len && k < crowded->len; k++, count++)
            ((TaktLogVisit *)crowded->pdata[k])->station = TAKT_LOG_NONE;
    }
    remove_marked(flow);
    if (count)
        takt_flow_note(flow,
                       ngettext("%u second reading of an item, at a station that was busy with "
                                "another, was left out.",
                                "%u second readings of an item, at a station that was busy with "
                                "another, were left out.",
                                count),
                       count);
}
