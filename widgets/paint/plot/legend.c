/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/plot/legend.h"

#include "widgets/paint/plot/marks.h"

#include <glib/gi18n.h>
#include <math.h>

#define SAMPLE_WIDTH 26.0
#define INDENT (SAMPLE_WIDTH + 6)
#define LEADING 3.0
#define ROW_HEIGHT 19.0

/* Text wraps at this width, unless a series' label is longer, up to the legend's limit. */
#define USUAL_WIDTH 112.0

static void clear_entry(gpointer entry)
{
    g_free(((TaktLegendEntry *)entry)->text);
}

static gboolean has_gap(const TaktPlot *plot)
{
    for (guint i = 0; i < plot->series->len; i++) {
        const TaktSeries *series = plot->series->pdata[i];
        for (guint k = 0; k < series->points->len; k++)
            if (isnan(takt_series_point(series, k)->y))
                return TRUE;
    }
    return FALSE;
}

/* The first series with each label. */
static GPtrArray *listed_series(const TaktPlot *plot)
{
    GPtrArray *listed = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < plot->series->len; i++) {
        TaktSeries *series = plot->series->pdata[i];
        if (series->label && g_hash_table_add(seen, series->label))
            g_ptr_array_add(listed, series);
    }
    return listed;
}

static double wrap_width(const GPtrArray *listed, PangoLayout *layout, double max_width)
{
    double wanted = USUAL_WIDTH;
    for (guint i = 0; i < MIN(listed->len, 100); i++) {
        const TaktSeries *series = listed->pdata[i];
        double width;
        takt_text_measure(layout, series->label, &width, NULL);
        if (series->stroke != TAKT_STROKE_DASHED)
            wanted = fmax(wanted, INDENT + width + 1);
    }
    return fmax(fmin(wanted, max_width), 2 * INDENT);
}

/* Makes room for `text` at the end of the box, and returns its height. */
static double grow(TaktLegend *legend, PangoLayout *layout, const char *text, double indent,
                   double room)
{
    double width, height;
    takt_label_wrap(layout, room - indent);
    takt_text_measure(layout, text, &width, &height);
    legend->box.width = fmax(legend->box.width, ceil(indent + width) + 1);
    legend->box.height += height + LEADING;
    return height + LEADING;
}

static void add_entry(TaktLegend *legend, PangoLayout *layout, const TaktSeries *series,
                      const char *text, gboolean gap, double room)
{
    TaktLegendEntry entry = {
        .series = series, .text = g_strdup(text), .gap = gap, .top = legend->box.height};
    entry.height = grow(legend, layout, text, INDENT, room);
    g_array_append_val(legend->entries, entry);
}

TaktLegend *takt_legend_new(const TaktPlot *plot, double max_width, double max_height)
{
    g_return_val_if_fail(plot != NULL, NULL);

    TaktLegend *legend = g_new0(TaktLegend, 1);
    legend->entries = g_array_new(FALSE, FALSE, sizeof(TaktLegendEntry));
    g_array_set_clear_func(legend->entries, clear_entry);
    g_autoptr(GPtrArray) listed = listed_series(plot);
    g_autoptr(PangoLayout) layout = takt_label_layout_new(TAKT_LABEL_SMALL);
    double room = wrap_width(listed, layout, max_width);
    gboolean gap = has_gap(plot);

    legend->title = listed->len > 0 ? plot->legend_title : NULL;
    if (legend->title)
        grow(legend, layout, legend->title, 0, room);
    for (guint i = 0; i < listed->len; i++) {
        const TaktSeries *series = listed->pdata[i];
        guint left = listed->len - i;
        if (left > 1 && legend->box.height + (gap ? 4 : 3) * ROW_HEIGHT > max_height) {
            g_autofree char *more =
                g_strdup_printf(ngettext("and %u more", "and %u more", left), left);
            add_entry(legend, layout, NULL, more, FALSE, room);
            break;
        }
        if (i > 0 && (series->leader || series->look == TAKT_LOOK_NEUTRAL))
            legend->box.height += 2 * LEADING;
        add_entry(legend, layout, series, series->label, FALSE, room);
    }
    if (gap)
        add_entry(legend, layout, NULL, _("No result"), TRUE, room);
    return legend;
}

void takt_legend_free(TaktLegend *legend)
{
    g_array_unref(legend->entries);
    g_free(legend);
}

static void paint_sample(cairo_t *cr, const TaktSeries *series, const TaktTheme *theme, double x,
                         double y)
{
    TaktSeries sample = *series;
    sample.faded |= series->hidden;
    /* The entry stands for the followers of all colours. */
    if (series->leader)
        sample.look = TAKT_LOOK_NEUTRAL;
    if (sample.style == TAKT_SERIES_BARS || sample.style == TAKT_SERIES_BINS) {
        cairo_rectangle(cr, x + 5, y - 5, SAMPLE_WIDTH - 10, 10);
        takt_mark_fill(cr, &sample, theme);
        return;
    }
    if (sample.style == TAKT_SERIES_LINE || sample.style == TAKT_SERIES_CURVE) {
        cairo_move_to(cr, x, y);
        cairo_line_to(cr, x + SAMPLE_WIDTH, y);
        takt_mark_stroke(cr, &sample, theme);
    }
    if (sample.style != TAKT_SERIES_CURVE)
        takt_mark_point(cr, &sample, theme, x + SAMPLE_WIDTH / 2, y);
}

void takt_legend_paint(const TaktLegend *legend, cairo_t *cr, const TaktTheme *theme)
{
    g_return_if_fail(legend != NULL);
    g_return_if_fail(cr != NULL);
    g_return_if_fail(theme != NULL);

    const cairo_rectangle_t *box = &legend->box;
    g_autoptr(PangoLayout) layout = takt_text_layout_new(cr, TAKT_LABEL_SMALL, FALSE);
    g_autoptr(PangoAttrList) struck = pango_attr_list_new();
    pango_attr_list_insert(struck, pango_attr_strikethrough_new(TRUE));
    if (legend->title) {
        takt_label_wrap(layout, box->width);
        takt_set_color(cr, theme->text, 1);
        takt_text_draw(cr, layout, legend->title, box->x, box->y, 0, 0);
    }
    takt_label_wrap(layout, box->width - INDENT);
    for (guint i = 0; i < legend->entries->len; i++) {
        const TaktLegendEntry *entry = &g_array_index(legend->entries, TaktLegendEntry, i);
        double top = box->y + entry->top;
        double middle = top + (ROW_HEIGHT - LEADING) / 2;
        gboolean hidden = entry->series && entry->series->hidden;
        if (entry->series)
            paint_sample(cr, entry->series, theme, box->x, middle);
        if (entry->gap)
            takt_mark_gap(cr, theme->line, box->x + SAMPLE_WIDTH / 2, middle);
        pango_layout_set_attributes(layout, hidden ? struck : NULL);
        takt_set_color(cr, theme->text, hidden ? 0.55 : 1);
        takt_text_draw(cr, layout, entry->text, box->x + INDENT, top, 0, 0);
    }
}

const TaktSeries *takt_legend_pick(const TaktLegend *legend, double x, double y)
{
    if (!legend || x < legend->box.x || x > legend->box.x + legend->box.width)
        return NULL;
    for (guint i = 0; i < legend->entries->len; i++) {
        const TaktLegendEntry *entry = &g_array_index(legend->entries, TaktLegendEntry, i);
        double within = y - legend->box.y - entry->top;
        if (within >= 0 && within < entry->height)
            return entry->series;
    }
    return NULL;
}
