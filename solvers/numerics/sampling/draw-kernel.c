/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The first half of sampling: each family's standard variate. */
#include "solvers/numerics/sampling/variates.h"

/* Rejections use their own stream, so common random numbers survive a change of shape. */
static void draw_gamma(TaktSampler *sampler, guint part, guint count, TaktVariates *variates)
{
    Generator main = load_generator(&sampler->main, part),
              extra = load_generator(&sampler->extra, part),
              retries = load_generator(&sampler->retries, part);
    float shape = sampler->form.shape[0], d = gamma_d(shape);
    for (guint k = 0; k < count; k++) {
        Floats variate, again;
        Ints rejected = ~try_gamma(next_bits(&main), next_bits(&extra), d, &variate);
        while (any(rejected)) {
            Words normal_bits = next_bits_where(&retries, rejected);
            Ints accepted = try_gamma(normal_bits, next_bits_where(&retries, rejected), d, &again);
            variate = choose_floats(rejected, again, variate);
            rejected &= ~accepted;
        }
        ((Floats *)variates[k].lane)[part] = boost_gamma(variate, next_bits(&extra), shape);
    }
    store_generator(&sampler->main, part, &main);
    store_generator(&sampler->extra, part, &extra);
    store_generator(&sampler->retries, part, &retries);
}

/* Three short loops are quicker than one long one, whose chain of dependent steps is too long for
 * the processor to overlap with the next item's. */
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
    for (guint k = 0; k < count && sampler->form.family == TAKT_FAMILY_LOGNORMAL; k++) {
        Floats *variate = &((Floats *)variates[k].lane)[part];
        *variate = lognormal_from(*variate, sampler->form.shape);
    }
}

/* Where `family` is a constant at the call, this is one loop without a branch. */
INLINE void draw_inverse(TaktSampler *sampler, TaktFamily family, guint part, guint count,
                         TaktVariates *variates)
{
    Generator main = load_generator(&sampler->main, part);
    const float shape[2] = {sampler->form.shape[0], sampler->form.shape[1]};
    for (guint k = 0; k < count; k++)
        ((Floats *)variates[k].lane)[part] = variate_of(family, shape, next_bits(&main));
    store_generator(&sampler->main, part, &main);
}

void TAKT_KERNEL(takt_sampler_draw)(TaktSampler *sampler, guint count, TaktVariates *variates)
{
    for (guint part = 0; part < FLOAT_PARTS; part++) {
        switch (sampler->form.family) {
        case TAKT_FAMILY_CONSTANT:
        case TAKT_FAMILY_TRACE:
        case TAKT_FAMILY_MIX: /* these two are drawn whole in the second half */
        case TAKT_FAMILY_SUM:
            return;
        case TAKT_FAMILY_NORMAL:
        case TAKT_FAMILY_LOGNORMAL:
            draw_normal(sampler, part, count, variates);
            break;
        case TAKT_FAMILY_GAMMA:
            draw_gamma(sampler, part, count, variates);
            break;
#define OWN_LOOP(family)                                                                           \
    case family:                                                                                   \
        draw_inverse(sampler, family, part, count, variates);                                      \
        break
            OWN_LOOP(TAKT_FAMILY_EXPONENTIAL);
            OWN_LOOP(TAKT_FAMILY_UNIFORM);
            OWN_LOOP(TAKT_FAMILY_TRIANGULAR);
            OWN_LOOP(TAKT_FAMILY_WEIBULL);
            OWN_LOOP(TAKT_FAMILY_SAMPLE);
        default:
            draw_inverse(sampler, sampler->form.family, part, count, variates);
        }
    }
}
