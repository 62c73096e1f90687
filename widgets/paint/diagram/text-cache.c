/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/diagram/text-cache.h"

#include "widgets/paint/text.h"

#define MAX_CACHED 4096
#define MAX_CHARACTERS 80
#define SQUEEZE 0.85

struct TaktTextCache {
    PangoLayout *fonts[TAKT_N_FONTS][2]; /* at full size, and squeezed */
    GHashTable *lines;                   /* of Line */
};

typedef struct {
    TaktDiagramFont font; /* the first three fields are the key */
    int room;
    const char *text;
    PangoLayout *layout;
    double width;
    double height;
} Line;

static guint hash_line(gconstpointer key)
{
    const Line *line = key;
    return g_str_hash(line->text) * 31 + line->font;
}

static gboolean equal_lines(gconstpointer a, gconstpointer b)
{
    const Line *first = a, *second = b;
    return first->font == second->font && first->room == second->room &&
           g_str_equal(first->text, second->text);
}

static void free_line(gpointer data)
{
    Line *line = data;
    g_object_unref(line->layout);
    g_free((char *)line->text);
    g_free(line);
}

TaktTextCache *takt_text_cache_new(void)
{
    static const double sizes[] = {[TAKT_FONT_NAME] = 13,
                                   [TAKT_FONT_DETAIL] = 10.5,
                                   [TAKT_FONT_TAG] = 9.5,
                                   [TAKT_FONT_NOTE] = 9};
    TaktTextCache *text_cache = g_new0(TaktTextCache, 1);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 1, 1);
    cairo_t *cr = cairo_create(surface);
    for (guint font = 0; font < TAKT_N_FONTS; font++) {
        gboolean bold = font == TAKT_FONT_NAME || font == TAKT_FONT_TAG;
        text_cache->fonts[font][0] = takt_text_layout_new(cr, sizes[font], bold);
        text_cache->fonts[font][1] = takt_text_layout_new(cr, sizes[font] * SQUEEZE, bold);
    }
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    text_cache->lines = g_hash_table_new_full(hash_line, equal_lines, free_line, NULL);
    return text_cache;
}

void takt_text_cache_free(TaktTextCache *text_cache)
{
    g_hash_table_unref(text_cache->lines);
    for (guint font = 0; font < TAKT_N_FONTS; font++) {
        g_object_unref(text_cache->fonts[font][0]);
        g_object_unref(text_cache->fonts[font][1]);
    }
    g_free(text_cache);
}

static void lay_out(const TaktTextCache *text_cache, Line *line)
{
    g_autofree char *shown =
        g_utf8_substring(line->text, 0, MIN(g_utf8_strlen(line->text, -1), MAX_CHARACTERS));
    line->layout = pango_layout_copy(text_cache->fonts[line->font][0]);
    takt_text_measure(line->layout, shown, &line->width, &line->height);
    if (line->width <= line->room)
        return;
    g_object_unref(line->layout);
    line->layout = pango_layout_copy(text_cache->fonts[line->font][1]);
    pango_layout_set_width(line->layout, line->room * PANGO_SCALE);
    pango_layout_set_ellipsize(line->layout, PANGO_ELLIPSIZE_END);
    takt_text_measure(line->layout, shown, &line->width, &line->height);
}

static const Line *find_line(TaktTextCache *text_cache, TaktDiagramFont font, const char *text,
                             int room)
{
    Line key = {.font = font, .room = room, .text = text};
    Line *line = g_hash_table_lookup(text_cache->lines, &key);
    if (line)
        return line;
    if (g_hash_table_size(text_cache->lines) >= MAX_CACHED)
        g_hash_table_remove_all(text_cache->lines);
    line = g_memdup2(&key, sizeof key);
    line->text = g_strdup(text);
    lay_out(text_cache, line);
    g_hash_table_add(text_cache->lines, line);
    return line;
}

double takt_text_cache_width(TaktTextCache *text_cache, TaktDiagramFont font, const char *text,
                             int room)
{
    return find_line(text_cache, font, text, room)->width;
}

void takt_text_cache_draw(TaktTextCache *text_cache, cairo_t *cr, TaktDiagramFont font,
                          const char *text, int room, double x, double y)
{
    const Line *line = find_line(text_cache, font, text, room);
    cairo_move_to(cr, x - line->width / 2, y - line->height / 2);
    pango_cairo_show_layout(cr, line->layout);
    cairo_new_path(cr);
}
