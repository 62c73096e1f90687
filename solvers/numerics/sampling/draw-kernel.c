/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The first half of sampling: each family's standard variate. */
#include "solvers/numerics/sampling/variates.h"

/* On 0 to 1 with its peak at `mode`, by inverting the two parabolas of its distribution. */
INLINE Floats triangular(Words bits, float mode)
{
    Floats u = uniform(bits);
    Ints rising = u < mode;
    Floats root = square_root(choose_floats(rising, u * mode, (1.0f - u) * (1.0f - mode)));
    return choose_floats(rising, root, 1.0f - root);
}

/* An exponential variate to the power `exponent`, the reciprocal of the shape. */
INLINE Floats weibull(Words bits, float exponent)
{
    Floats e = exponential(bits);
    return binary_power(binary_log(choose_floats(e < 0x1p-26f, floats_of(0x1p-26f), e)) * exponent);
}

/* One try of Marsaglia and Tsang, "A Simple Method for Generating Gamma Variables". With
 * t = z / √(9d), d(1 + t)³ is accepted if ln u < 3d (ln(1 + t) − t + t²/2 − t³/3). For small t the
 * terms cancel, so the rest of the series stands in for them. */
INLINE Ints try_gamma(Words normal_bits, Words uniform_bits, float d, Floats *variate)
{
    Floats t = normal(normal_bits) * (1 / sqrtf(9 * d)), base = 1.0f + t, square = t * t;
    Ints positive = base > 0.0f;
    Floats direct = binary_log(choose_floats(positive, base, floats_of(1))) * (float)G_LN2 - t +
                    square * (0.5f - t * (1.0f / 3));
    static const float rest[8] = {-1.0f / 4, 1.0f / 5, -1.0f / 6,  1.0f / 7,
                                  -1.0f / 8, 1.0f / 9, -1.0f / 10, 1.0f / 11};
    Floats excess = choose_floats(square < 0.0625f, square * square * polynomial(t, rest), direct);
    *variate = d * base * base * base;
    return positive & (-exponential(uniform_bits) <= 3 * d * excess);
}

/* Retries have streams of their own, so a change of shape alters few items beyond recognition.
 * A shape below 1 is made from the shape above it, times u^(1 / shape). */
static void draw_gamma(TaktSampler *sampler, guint part, guint count, TaktVariates *variates)
{
    Generator main = load_generator(&sampler->main, part),
              extra = load_generator(&sampler->extra, part),
              retries = load_generator(&sampler->retries, part);
    float shape = sampler->form[0], d = shape + (shape < 1 ? 2.0f : -1.0f) / 3;
    for (guint k = 0; k < count; k++) {
        Floats variate, again;
        Ints rejected = ~try_gamma(next_bits(&main), next_bits(&extra), d, &variate);
        while (any(rejected)) {
            Words normal_bits = next_bits_where(&retries, rejected);
            Ints accepted = try_gamma(normal_bits, next_bits_where(&retries, rejected), d, &again);
            variate = choose_floats(rejected, again, variate);
            rejected &= ~accepted;
        }
        Words boost = next_bits(&extra);
        if (shape < 1)
            variate *= binary_power(binary_log(uniform(boost)) / shape);
        ((Floats *)variates[k].lane)[part] = variate;
    }
    store_generator(&sampler->main, part, &main);
    store_generator(&sampler->extra, part, &extra);
    store_generator(&sampler->retries, part, &retries);
}

/* Three short loops run half as fast again as one long one, whose chain of dependent steps is more
 * than the processor can look past. */
static void draw_normal(TaktSampler *sampler, guint part, guint count, TaktVariates *variates)
{
    Generator main = load_generator(&sampler->main, part);
    Words bits[TAKT_MAX_BLOCK];
    Floats steps[TAKT_MAX_BLOCK];
    for (guint k = 0; k < count; k++) {
        bits[k] = next_bits(&main);
        steps[k] = normal_gap(bits[k]);
    }
    store_generator(&sampler->main, part, &main);
    for (guint k = 0; k < count; k++)
        steps[k] = binary_log(steps[k]);
    for (guint k = 0; k < count; k++)
        ((Floats *)variates[k].lane)[part] = normal_from(bits[k], steps[k]);
    for (guint k = 0; k < count && sampler->family == TAKT_FAMILY_LOGNORMAL; k++) {
        Floats *variate = &((Floats *)variates[k].lane)[part];
        *variate = binary_power(*variate * sampler->form[0] + sampler->form[1]);
    }
}

/* `family` is a constant at each call, which leaves one loop without a branch. */
INLINE void draw_inverse(TaktSampler *sampler, TaktFamily family, guint part, guint count,
                         TaktVariates *variates)
{
    Generator main = load_generator(&sampler->main, part);
    float form = sampler->form[0];
    for (guint k = 0; k < count; k++) {
        Words bits = next_bits(&main);
        Floats *variate = &((Floats *)variates[k].lane)[part];
        switch (family) {
        case TAKT_FAMILY_EXPONENTIAL:
            *variate = exponential(bits);
            break;
        case TAKT_FAMILY_UNIFORM:
            *variate = uniform(bits);
            break;
        case TAKT_FAMILY_TRIANGULAR:
            *variate = triangular(bits, form);
            break;
        case TAKT_FAMILY_WEIBULL:
            *variate = weibull(bits, form);
            break;
        default:
            *variate = (Floats)bits;
        }
    }
    store_generator(&sampler->main, part, &main);
}

void TAKT_KERNEL(takt_sampler_draw)(TaktSampler *sampler, guint count, TaktVariates *variates)
{
    for (guint part = 0; part < FLOAT_PARTS; part++) {
        switch (sampler->family) {
#define INVERSE(family)                                                                            \
    case family:                                                                                   \
        draw_inverse(sampler, family, part, count, variates);                                      \
        break
            INVERSE(TAKT_FAMILY_EXPONENTIAL);
            INVERSE(TAKT_FAMILY_UNIFORM);
            INVERSE(TAKT_FAMILY_TRIANGULAR);
            INVERSE(TAKT_FAMILY_WEIBULL);
            INVERSE(TAKT_FAMILY_SAMPLE);
        case TAKT_FAMILY_NORMAL:
        case TAKT_FAMILY_LOGNORMAL:
            draw_normal(sampler, part, count, variates);
            break;
        case TAKT_FAMILY_GAMMA:
            draw_gamma(sampler, part, count, variates);
            break;
        default:
            return;
        }
    }
}
