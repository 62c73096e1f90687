/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/theme.h"

#define RGB(hex)                                                                                   \
    {                                                                                              \
        (((hex) >> 16) & 255) / 255.0, (((hex) >> 8) & 255) / 255.0, ((hex)&255) / 255.0           \
    }

/* Series colours after Okabe and Ito, "Color Universal Design"; lightened for dark backgrounds. */
#define LIGHT_COMMON                                                                               \
    .background = RGB(0xffffff), .accent = RGB(0x1c71d8), .error = RGB(0xc01c28),                  \
    .working = RGB(0x0072b2), .blocked = RGB(0xe69f00), .starved = RGB(0xdeddda),                  \
    .series = {RGB(0x0072b2), RGB(0xd55e00), RGB(0x009e73), RGB(0xcc79a7),                         \
               RGB(0xe69f00), RGB(0x56b4e9), RGB(0x000000), RGB(0x8a8a8a)}

#define DARK_COMMON                                                                                \
    .dark = TRUE, .background = RGB(0x1e1e1e), .accent = RGB(0x78aeed), .error = RGB(0xff7b63),    \
    .working = RGB(0x56b4e9), .blocked = RGB(0xe69f00), .starved = RGB(0x45454a),                  \
    .series = {RGB(0x56b4e9), RGB(0xff8a3d), RGB(0x2fc79b), RGB(0xe397c1),                         \
               RGB(0xf0e442), RGB(0x8f9dff), RGB(0xffffff), RGB(0xa0a0a0)}

static const TaktTheme themes[2][2] = {
    {
        {LIGHT_COMMON, .text = RGB(0x241f31), .dim_text = RGB(0x5e5c64), .line = RGB(0x5e5c64),
         .grid = RGB(0xe6e5e3)},
        {LIGHT_COMMON, .high_contrast = TRUE, .text = RGB(0x000000), .dim_text = RGB(0x000000),
         .line = RGB(0x000000), .grid = RGB(0xb0afac)},
    },
    {
        {DARK_COMMON, .text = RGB(0xf6f5f4), .dim_text = RGB(0xc0bfbc), .line = RGB(0xb0afac),
         .grid = RGB(0x38383c)},
        {DARK_COMMON, .high_contrast = TRUE, .text = RGB(0xffffff), .dim_text = RGB(0xffffff),
         .line = RGB(0xffffff), .grid = RGB(0x68686c)},
    },
};

const TaktTheme *takt_theme_get(gboolean dark, gboolean high_contrast)
{
    return &themes[dark != FALSE][high_contrast != FALSE];
}

TaktColor takt_color_mix(TaktColor a, TaktColor b, double share)
{
    return (TaktColor){a.red + (b.red - a.red) * share, a.green + (b.green - a.green) * share,
                       a.blue + (b.blue - a.blue) * share};
}

void takt_set_color(cairo_t *cr, TaktColor color, double alpha)
{
    cairo_set_source_rgba(cr, color.red, color.green, color.blue, alpha);
}
