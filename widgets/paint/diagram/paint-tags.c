/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The tags on a station's lower edge give its equipment and rules. One on the upper edge gives its
 * share of the critical path, or says that it is the bottleneck or in a deadlock. */
#include "widgets/paint/diagram/paint.h"

#include "model/base/number.h"

#include <glib/gi18n.h>

#define TAG_HEIGHT 14.0
#define RESOURCE_LETTERS 9

/* A smaller share of the critical path is not worth its ink. */
#define MIN_CRITICAL 0.05

TaktColor takt_diagram_bottleneck_color(const TaktBrush *brush)
{
    const TaktTheme *theme = brush->theme;
    return takt_diagram_result_color(
        brush, takt_color_mix(theme->series[1], theme->text, theme->high_contrast ? 0.3 : 0.1));
}

static void paint_tag(const TaktBrush *brush, TaktPoint middle, double width, TaktColor fill,
                      TaktColor outline)
{
    takt_diagram_trace_box(brush->cr,
                           (TaktBounds){middle.x - width / 2, middle.y - TAG_HEIGHT / 2,
                                        middle.x + width / 2, middle.y + TAG_HEIGHT / 2},
                           TAG_HEIGHT / 2);
    takt_diagram_fill_outlined(brush, fill, outline, 1);
}

static void paint_bolt(cairo_t *cr, TaktPoint middle)
{
    static const TaktPoint corners[] = {{1.5, -5}, {-3.5, 1}, {-0.5, 1},
                                        {-1.5, 5}, {3.5, -1}, {0.5, -1}};
    for (guint i = 0; i < G_N_ELEMENTS(corners); i++)
        cairo_line_to(cr, middle.x + corners[i].x, middle.y + corners[i].y);
    cairo_fill(cr);
}

static char *workers_text(double workers)
{
    return workers > 1
               ? g_strconcat("×", isinf(workers) ? "∞" : takt_number_rounded(workers, 7).text, NULL)
               : NULL;
}

/* Chances stand on the links, and need no tag. */
static const char *rule_text(const TaktNode *node)
{
    static const char *const words[][2] = {/* Translators: these three say how a station picks a
                                              link; there is room for ten letters. */
                                           {"turns", N_("in turn")},
                                           {"first-free", N_("first free")},
                                           {"shortest", N_("shortest")}};
    for (guint i = 0; node->outlet == TAKT_JUNCTION_ONE && i < G_N_ELEMENTS(words); i++)
        if (takt_element_is(node->element, "outputs", words[i][0]))
            return _(words[i][1]);
    return NULL;
}

static char *scrap_text(const TaktBrush *brush, const TaktNode *node)
{
    if (!(node->scrap > 0))
        return NULL;
    g_autofree char *amount =
        brush->replay
            ? g_strdup_printf("%u", takt_replay_scrapped(brush->replay, brush->time, node))
            : takt_percent_text(node->scrap);
    /* Translators: a share or a number of items; there is room for about ten letters. */
    return g_strdup_printf(_("%s scrap"), amount);
}

/* With a timeout, a batch may be smaller. */
static char *batch_text(const TaktScene *scene, const TaktNode *node)
{
    double size = takt_scene_evaluate(scene, takt_element_peek(node->element, "batch"));
    if (!(size > 1))
        return NULL;
    /* Translators: the items that one service takes; there is room for about ten letters. */
    return g_strdup_printf(_("batch %s%.0f"),
                           takt_element_peek(node->element, "timeout") ? "≤" : "", size);
}

static char *calendar_text(const TaktNode *node)
{
    const char *name = takt_element_peek(node->element, "calendar");
    return name ? g_strconcat("◷ ", name, NULL) : NULL;
}

/* The time in the box is then only that of the other classes. */
static const char *class_text(const TaktNode *node)
{
    /* Translators: a station has other values for some classes; there is room for ten letters. */
    return takt_element_peek(node->element, "for") ? _("by class")
                                                   : takt_element_peek(node->element, "class");
}

static char *resource_text(const TaktBrush *brush, const TaktNode *node)
{
    const char *name = takt_element_peek(node->element, "resource");
    if (!name || brush->replay || isnan(node->utilization))
        return g_strdup(name);
    /* The figure must not be what is cut off. */
    gboolean is_long = g_utf8_strlen(name, -1) > RESOURCE_LETTERS;
    g_autofree char *start =
        is_long ? g_utf8_substring(name, 0, RESOURCE_LETTERS - 1) : g_strdup(name);
    g_autofree char *share = takt_bottleneck_share_text(node->utilization);
    return g_strdup_printf("%s%s %s%s%s", start, is_long ? "…" : "", share,
                           node->resource_rank == TAKT_RANK_TIED ? " · " : "",
                           node->resource_rank == TAKT_RANK_TIED ? _("Tied") : "");
}

/* A tag on the lower edge. */
typedef struct {
    const char *text; /* empty for a bolt, NULL for no tag */
    int room;
    TaktColor fill;
    TaktColor outline;
    TaktColor ink;
} Tag;

static double width_of(const TaktBrush *brush, const Tag *tag)
{
    return fmax(TAG_HEIGHT + 1,
                takt_text_cache_width(brush->text_cache, TAKT_FONT_TAG, tag->text, tag->room) + 9);
}

static void paint_row(const TaktBrush *brush, const TaktNode *node, const Tag *tags, guint count)
{
    const double gap = 2;
    double total = -gap;
    for (const Tag *tag = tags; tag < tags + count; tag++)
        total += tag->text ? width_of(brush, tag) + gap : 0;
    double x = node->at.x + (TAKT_STATION_WIDTH - total) / 2;
    for (const Tag *tag = tags; tag < tags + count; tag++) {
        if (!tag->text)
            continue;
        double width = width_of(brush, tag);
        TaktPoint middle = {x + width / 2, node->at.y + TAKT_STATION_HEIGHT + 2};
        paint_tag(brush, middle, width, tag->fill, tag->outline);
        takt_set_color(brush->cr, tag->ink, 1);
        if (*tag->text)
            takt_text_cache_draw(brush->text_cache, brush->cr, TAKT_FONT_TAG, tag->text, tag->room,
                                 middle.x, middle.y);
        else
            paint_bolt(brush->cr, middle);
        x += width + gap;
    }
}

static Tag plain_tag(const TaktTheme *theme, const char *text, int room)
{
    return (Tag){.text = text,
                 .room = room,
                 .fill = theme->background,
                 .outline = theme->line,
                 .ink = theme->text};
}

/* Workers, the batch, a bolt for breakdowns, the calendar, classes, the shared resource, the rule
 * of a split, and scrap. */
static void paint_equipment(const TaktBrush *brush, const TaktScene *scene, const TaktNode *node,
                            const TaktNodeSummary *summary)
{
    const TaktTheme *theme = brush->theme;
    const int room = 62;
    g_autofree char *workers = workers_text(summary->workers);
    g_autofree char *resource = resource_text(brush, node);
    g_autofree char *scrap = scrap_text(brush, node);
    g_autofree char *batch = batch_text(scene, node), *calendar = calendar_text(node);
    gboolean fails =
        takt_element_peek(node->element, "mtbf") || takt_element_peek(node->element, "uptime");
    Tag shared = plain_tag(theme, resource, isnan(node->utilization) ? room : 2 * room);
    if (node->resource_rank != TAKT_RANK_NONE && !brush->replay) {
        shared.fill = shared.outline = takt_diagram_bottleneck_color(brush);
        shared.ink = theme->background;
    }
    Tag lost = plain_tag(theme, scrap, room);
    lost.outline = lost.ink = theme->error;
    const Tag tags[] = {plain_tag(theme, workers, room),           plain_tag(theme, batch, room),
                        plain_tag(theme, fails ? "" : NULL, room), plain_tag(theme, calendar, room),
                        plain_tag(theme, class_text(node), room),  shared,
                        plain_tag(theme, rule_text(node), room),   lost};
    paint_row(brush, node, tags, G_N_ELEMENTS(tags));
}

/* NULL if there is nothing to say. */
static char *rank_text(const TaktNode *node)
{
    g_autofree char *share =
        isnan(node->critical) ? NULL : takt_bottleneck_share_text(node->critical);
    switch (node->rank) {
    case TAKT_RANK_BOTTLENECK:
        return share ? g_strdup_printf(_("Bottleneck %s"), share) : g_strdup(_("Bottleneck"));
    case TAKT_RANK_MOST_DELAY:
        return g_strdup(_("Most delay"));
    case TAKT_RANK_PACE:
        return g_strdup(_("Sets the pace"));
    case TAKT_RANK_TIED:
        /* Translators: one of several stations that are the bottleneck together. */
        return share ? g_strdup_printf(_("Tied %s"), share) : g_strdup(_("Tied"));
    case TAKT_RANK_NONE:
        break;
    }
    /* Translators: a station's share of the critical path. */
    return node->critical >= MIN_CRITICAL ? g_strdup_printf(_("critical %s"), share) : NULL;
}

static void paint_top_tag(const TaktBrush *brush, const TaktNode *node, const char *text,
                          TaktColor color, gboolean filled)
{
    const int room = 104;
    const TaktTheme *theme = brush->theme;
    TaktPoint middle = {node->at.x + TAKT_STATION_WIDTH / 2, node->at.y - 2};
    TaktDiagramFont font = filled ? TAKT_FONT_TAG : TAKT_FONT_NOTE;
    double width = takt_text_cache_width(brush->text_cache, font, text, room) + 12;
    if (filled)
        paint_tag(brush, middle, width, color, color);
    else
        paint_tag(brush, middle, width, theme->background,
                  takt_color_mix(color, theme->background, theme->high_contrast ? 0 : 0.5));
    takt_set_color(brush->cr,
                   filled ? theme->background : takt_diagram_result_color(brush, theme->dim_text),
                   1);
    takt_text_cache_draw(brush->text_cache, brush->cr, font, text, room, middle.x, middle.y);
}

void takt_diagram_paint_tags(const TaktBrush *brush, TaktScene *scene, TaktNode *node)
{
    paint_equipment(brush, scene, node, takt_scene_summary(scene, node));
    g_autofree char *rank = brush->replay ? NULL : rank_text(node);
    if (node->marks & TAKT_MARK_STUCK)
        paint_top_tag(brush, node, _("Deadlock"), brush->theme->error, TRUE);
    else if (rank)
        paint_top_tag(brush, node, rank, takt_diagram_bottleneck_color(brush),
                      takt_node_leads(node));
}
