/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/methods.h"
#include "solvers/study/catalogue.h"
#include "solvers/study/sweep.h"
#include "tests/support/documents.h"
#include "widgets/paint/schematic/schematic.h"

typedef struct {
    cairo_surface_t *surface;
    GArray *spots;
} Painting;

static void clear_painting(Painting *painting)
{
    cairo_surface_destroy(painting->surface);
    g_array_unref(painting->spots);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Painting, clear_painting)

static Painting paint(TaktKind kind, const char *overrides)
{
    g_autoptr(TaktDocument) document = takt_document_new(kind);
    g_autoptr(TaktModel) model = takt_test_model(document, overrides);
    g_autoptr(TaktResult) result = takt_test_solve(document, "formula", overrides);
    TaktSchematic schematic = {model, result, .awaits_simulation = TRUE};
    double width, height;
    takt_schematic_measure(&schematic, &width, &height);
    Painting painting = {cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height),
                         g_array_new(FALSE, FALSE, sizeof(TaktSchematicSpot))};
    cairo_t *cr = cairo_create(painting.surface);
    takt_schematic_paint(&schematic, cr, takt_theme_get(FALSE, FALSE), painting.spots);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    return painting;
}

static const cairo_rectangle_t *last_spot(const Painting *painting, const char *attribute)
{
    for (guint i = painting->spots->len; i-- > 0;)
        if (g_str_equal(g_array_index(painting->spots, TaktSchematicSpot, i).attribute, attribute))
            return &g_array_index(painting->spots, TaktSchematicSpot, i).area;
    return NULL;
}

static void test_every_size(void)
{
    const struct {
        TaktKind kind;
        const char *overrides;
    } cases[] = {
        {TAKT_KIND_NETWORK, "size=2 buffer=0"},
        {TAKT_KIND_NETWORK, "size=2^30 buffer=unbounded"},
        {TAKT_KIND_NETWORK, "size=1000000 switch=1000 buffer=1000 rate=50"},
        {TAKT_KIND_SHARED_LOGIC, "streams=1 depth=1 period=1"},
        {TAKT_KIND_SHARED_LOGIC, "streams=1e6 depth=1000 period=1e6 switch-cycles=1e6"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Painting) painting = paint(cases[i].kind, cases[i].overrides);
        g_autofree const char **names = takt_schema_attribute_names((TaktElementType)cases[i].kind);
        for (const char **name = names; *name; name++) {
            if (g_str_equal(*name, "tolerance"))
                continue;
            const cairo_rectangle_t *area = last_spot(&painting, *name);
            g_assert_nonnull(area);
            g_assert_cmpfloat(area->x + area->width, <=,
                              cairo_image_surface_get_width(painting.surface));
            g_assert_cmpfloat(area->y + area->height, <=,
                              cairo_image_surface_get_height(painting.surface));
        }
    }
}

static guint blue_of_switch(const char *overrides)
{
    g_auto(Painting) painting = paint(TAKT_KIND_NETWORK, overrides);
    const cairo_rectangle_t *area = last_spot(&painting, "switch");
    const guchar *row =
        cairo_image_surface_get_data(painting.surface) +
        (int)(area->y + area->height / 2) * cairo_image_surface_get_stride(painting.surface);
    return ((const guint32 *)row)[(int)(area->x + area->width / 2)] & 255;
}

static void test_colour_follows_occupancy(void)
{
    g_assert_cmpuint(blue_of_switch("size=2 rate=0.1"), >, 200);
    g_assert_cmpuint(blue_of_switch("size=2 rate=5"), <, 30);
}

/* A study that the window proposes must not fail on a size that cannot be built. */
static void test_suggestions(void)
{
    const TaktKind kinds[] = {TAKT_KIND_NETWORK, TAKT_KIND_SHARED_LOGIC};
    for (guint i = 0; i < 2 * G_N_ELEMENTS(kinds); i++) {
        g_autoptr(TaktDocument) document = takt_document_new(kinds[i / 2]);
        g_autoptr(TaktModel) model = takt_test_model(document, NULL);
        g_auto(GStrv) names = takt_catalogue_settings(document, model);
        for (char **name = names; *name; name++) {
            g_autofree char *values = takt_setting_suggest(document, model, *name, i % 2);
            g_autofree char *text = g_strconcat(*name, "=", values, NULL);
            g_autoptr(GPtrArray) variations =
                g_ptr_array_new_with_free_func((GDestroyNotify)takt_variation_free);
            g_ptr_array_add(variations, takt_variation_parse(text, NULL));
            g_autoptr(TaktSweep) sweep =
                takt_sweep_new(document, NULL, variations, takt_method_default(model), NULL);
            g_autoptr(GError) error = NULL;
            TaktRun run = takt_run_for(model);
            takt_sweep_solve(sweep, &run, &error);
            g_assert_no_error(error);
            g_assert_cmpuint(sweep->n_points, >, 2 - i % 2);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/schematic/every-size", test_every_size);
    g_test_add_func("/schematic/colour-follows-occupancy", test_colour_follows_occupancy);
    g_test_add_func("/schematic/suggestions", test_suggestions);
    return g_test_run();
}
