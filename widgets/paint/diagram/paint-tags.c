/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The tags on a station's lower edge give its equipment and rules. One on the upper edge gives its
 * share of the critical path, or says that it is the busiest or in a deadlock. */
#include "widgets/paint/diagram/paint.h"

#include "model/base/number.h"

#include <glib/gi18n.h>

#define TAG_HEIGHT 14.0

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

/* Workers, a bolt for breakdowns, the shared resource, the rule of a split, and scrap. */
static void paint_equipment(const TaktBrush *brush, const TaktNode *node,
                            const TaktNodeSummary *summary)
{
    const TaktTheme *theme = brush->theme;
    const int room = node->scrap > 0 || node->outlet == TAKT_JUNCTION_ONE ? 62 : 46;
    const double gap = 2;
    g_autofree char *workers = workers_text(summary->workers), *scrap = scrap_text(brush, node);
    const char *texts[] = {workers, takt_element_peek(node->element, "mtbf") ? "" : NULL,
                           takt_element_peek(node->element, "resource"), rule_text(node), scrap};
    double widths[G_N_ELEMENTS(texts)] = {0}, total = -gap;
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        if (!texts[i])
            continue;
        widths[i] =
            fmax(TAG_HEIGHT + 1,
                 takt_text_cache_width(brush->text_cache, TAKT_FONT_TAG, texts[i], room) + 9);
        total += widths[i] + gap;
    }
    double x = node->at.x + (TAKT_STATION_WIDTH - total) / 2;
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        if (!texts[i])
            continue;
        TaktPoint middle = {x + widths[i] / 2, node->at.y + TAKT_STATION_HEIGHT + 2};
        paint_tag(brush, middle, widths[i], theme->background,
                  texts[i] == scrap ? theme->error : theme->line);
        takt_set_color(brush->cr, texts[i] == scrap ? theme->error : theme->text, 1);
        if (*texts[i])
            takt_text_cache_draw(brush->text_cache, brush->cr, TAKT_FONT_TAG, texts[i], room,
                                 middle.x, middle.y);
        else
            paint_bolt(brush->cr, middle);
        x += widths[i] + gap;
    }
}

static char *critical_text(const TaktScene *scene, const TaktNode *node)
{
    if (!scene->has_critical)
        return g_strdup(_("Busiest"));
    /* Translators: a station's share of the critical path. */
    return g_strdup_printf(node != scene->bottleneck             ? _("critical %.0f%%")
                           : node->kind == TAKT_STATION_ARRIVALS ? _("Sets the pace %.0f%%")
                                                                 : _("Bottleneck %.0f%%"),
                           100 * node->critical);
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
    paint_equipment(brush, node, takt_scene_summary(scene, node));
    if (node->marks & TAKT_MARK_STUCK) {
        paint_top_tag(brush, node, _("Deadlock"), brush->theme->error, TRUE);
    } else if (!brush->replay && (node == scene->bottleneck ||
                                  (scene->has_critical && node->critical >= MIN_CRITICAL))) {
        g_autofree char *text = critical_text(scene, node);
        paint_top_tag(brush, node, text, takt_diagram_bottleneck_color(brush),
                      node == scene->bottleneck);
    }
}
