/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/paint/plot/scale.h"

#include "model/base/number.h"

#include <math.h>
#include <stdlib.h>

/* cairo's coordinates have 23 bits before the point. */
#define FAR 2e6

/* Forgives rounding, as a share of a step or of the range. */
#define SLACK 1e-9

static double transform(const TaktScale *scale, double value)
{
    return scale->log ? log10(fmax(value, 1e-300)) : value;
}

static double inverse_transform(const TaktScale *scale, double value)
{
    return scale->log ? pow(10, CLAMP(value, -300, 300)) : value;
}

static double share_of(const TaktScale *scale, double value)
{
    double low = transform(scale, scale->low);
    return (transform(scale, value) - low) / (transform(scale, scale->high) - low);
}

double takt_scale_place(const TaktScale *scale, double value)
{
    double position = scale->from + share_of(scale, value) * (scale->to - scale->from);
    return fmin(fmax(position, -FAR), FAR);
}

double takt_scale_value(const TaktScale *scale, double position)
{
    double low = transform(scale, scale->low);
    double share = (position - scale->from) / (scale->to - scale->from);
    return inverse_transform(scale, low + share * (transform(scale, scale->high) - low));
}

gboolean takt_scale_contains(const TaktScale *scale, double value)
{
    double share = share_of(scale, value);
    return share >= -SLACK && share <= 1 + SLACK;
}

void takt_scale_fit(TaktScale *scale, double least, double greatest, double margin)
{
    gboolean any = least <= greatest;
    double low = any ? transform(scale, least) : 0;
    double high = any ? transform(scale, greatest) : 1;
    double size = fmax(fabs(low), fabs(high));
    double pad = (high - low) * margin;
    if (high - low <= SLACK * size || size < 1e-290)
        pad = scale->log ? 0.3 : size < 1e-290 ? 1 : size / 10;
    scale->low = inverse_transform(scale, low - pad);
    scale->high = inverse_transform(scale, high + pad);
}

static double max_ticks(const TaktScale *scale, double spacing)
{
    return fmax(2, fabs(scale->to - scale->from) / spacing);
}

static double round_step(double least, gboolean whole)
{
    return whole ? fmax(takt_round_step(least), 1) : takt_round_step(least);
}

static double linear_step(const TaktScale *scale, double spacing, gboolean whole)
{
    return round_step((scale->high - scale->low) / max_ticks(scale, spacing), whole);
}

void takt_scale_round_out(TaktScale *scale, double spacing, gboolean whole)
{
    if (scale->log)
        return;
    double step = linear_step(scale, spacing, whole);
    double near = (scale->high - scale->low) * 0.07;
    double low = floor(scale->low / step + SLACK) * step;
    double high = ceil(scale->high / step - SLACK) * step;
    if (scale->low - low <= near)
        scale->low = low;
    if (high - scale->high <= near)
        scale->high = high;
}

static void append_superscript(GString *text, int exponent)
{
    static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    g_autofree char *plain = g_strdup_printf("%d", exponent);
    for (const char *c = plain; *c; c++)
        g_string_append(text, *c == '-' ? "⁻" : digits[*c - '0']);
}

/* `step` sets the number of decimals, and `size` whether to use powers of ten. */
static TaktTick labelled_tick(double value, double step, double size)
{
    TaktTick tick = {value};
    g_autoptr(GString) text = g_string_new(value < 0 ? "−" : "");
    int last_digit = (int)floor(log10(step) + SLACK);
    if (value == 0) {
        g_string_append_c(text, '0');
    } else if (size >= 1e-4 && (size < 1e7 || (last_digit < 5 && size < 1e15))) {
        g_string_append_printf(text, "%.*f", MAX(0, -last_digit), fabs(value));
    } else {
        int exponent = (int)floor(log10(fabs(value)) + SLACK);
        double digits = fabs(value) / pow(10, exponent);
        if (fabs(digits - 1) > SLACK)
            g_string_append_printf(text, "%.12g×", digits);
        g_string_append(text, "10");
        append_superscript(text, exponent);
    }
    g_strlcpy(tick.text, text->str, sizeof tick.text);
    return tick;
}

static void add_linear_ticks(GArray *ticks, const TaktScale *scale, double spacing, gboolean whole)
{
    double step = linear_step(scale, spacing, whole);
    double first = ceil(scale->low / step - SLACK);
    double count = floor(scale->high / step + SLACK) - first + 1;
    for (int i = 0; i < fmin(count, 1000); i++) {
        TaktTick tick =
            labelled_tick((first + i) * step, step, fmax(fabs(scale->low), fabs(scale->high)));
        g_array_append_val(ticks, tick);
    }
}

static void add_log_ticks(GArray *ticks, const TaktScale *scale, double spacing, gboolean whole)
{
    double per_decade = max_ticks(scale, spacing) / (log10(scale->high) - log10(scale->low));
    int stride = (int)round_step(1 / per_decade, TRUE);
    /* One notation for the whole axis. */
    gboolean powers = scale->low < 1e-4 || scale->high >= 1e7;
    for (int decade = (int)floor(log10(scale->low)); decade <= log10(scale->high) + SLACK;
         decade++) {
        for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++) {
            double power = pow(10, decade);
            TaktTick tick = {digit * power};
            if (!takt_scale_contains(scale, tick.value) || (whole && decade < 0))
                continue;
            if (digit == 1 ? abs(decade) % stride == 0
                           : per_decade >= 2.5 && (digit == 2 || digit == 5))
                tick = labelled_tick(tick.value, power, powers ? INFINITY : 1);
            g_array_append_val(ticks, tick);
        }
    }
}

GArray *takt_scale_ticks(const TaktScale *scale, double spacing, gboolean whole)
{
    GArray *ticks = g_array_new(FALSE, FALSE, sizeof(TaktTick));
    /* Less than a decade may hold no round logarithmic tick at all. */
    if (scale->log && scale->high / scale->low >= 10)
        add_log_ticks(ticks, scale, spacing, whole);
    else
        add_linear_ticks(ticks, scale, spacing, whole);
    return ticks;
}
