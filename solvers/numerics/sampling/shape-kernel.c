/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The second half of sampling: from standard variates to whole services, in double precision. */
#include "solvers/numerics/sampling/times.h"

INLINE void scale_variates(TaktSampler *sampler, gboolean constant, guint count,
                           const TaktVariates *variates, TaktLanes *services)
{
    Doubles least = doubles_of(sampler->form.floor), offset = doubles_of(sampler->form.offset);
    Doubles scale = doubles_of(sampler->form.scale), overhead = doubles_of(sampler->overhead);
    Doubles total[DOUBLE_PARTS];
    EACH_PART (part) {
        total[part] = PARTS(&sampler->total)[part];
    }
    for (guint k = 0; k < count; k++) {
        EACH_PART (part) {
            Doubles time =
                constant ? offset
                         : greater(offset + scale * widen(&variates[k].lane[part * DOUBLE_WIDTH]),
                                   least);
            total[part] += time;
            PARTS(&services[k])[part] = time + overhead;
        }
    }
    EACH_PART (part) {
        PARTS(&sampler->total)[part] = total[part];
    }
}

static void look_up_times(TaktSampler *sampler, guint count, const TaktVariates *variates,
                          TaktLanes *services)
{
    const TaktTrace *trace = sampler->form.trace;
    gboolean in_order = sampler->form.family == TAKT_FAMILY_TRACE;
    for (guint k = 0; k < count; k++) {
        for (guint lane = 0; lane < TAKT_LANES; lane++) {
            gsize index = in_order ? sampler->position
                                   : (guint64)variates[k].bits[lane] * trace->length >> 32;
            double time = sampler->form.offset + sampler->form.scale * trace->values[index];
            sampler->total.lane[lane] += time;
            services[k].lane[lane] = time + sampler->overhead;
        }
        if (++sampler->position == trace->length)
            sampler->position = 0;
    }
}

/* Not inlined, so that other times do not pay for its large frame. */
static __attribute__((noinline)) void draw_compound(TaktSampler *sampler, guint count,
                                                    TaktLanes *services)
{
    TaktVariates words[MAX_WORDS];
    for (guint k = 0; k < count; k++) {
        for (guint part = 0; part < FLOAT_PARTS; part++) {
            Generator main = load_generator(&sampler->main, part);
            for (guint i = 0; i < sampler->form.compound->n_words; i++)
                ((Words *)words[i].bits)[part] = next_bits(&main);
            store_generator(&sampler->main, part, &main);
        }
        TAKT_KERNEL(takt_compound_times)(&sampler->form, words, &services[k]);
        EACH_PART (part) {
            PARTS(&sampler->total)[part] += PARTS(&services[k])[part];
            PARTS(&services[k])[part] += sampler->overhead;
        }
    }
}

/* Adds to `sum` an exponential time of mean `mean` in the lanes whose bit is set. */
static void add_exponential(TaktSampler *sampler, guint lanes, double mean, TaktLanes *sum)
{
    TaktVariates drawn;
    for (guint lane = 0; lane < TAKT_LANES; lane++)
        drawn.bits[lane] = -(lanes >> lane & 1);
    for (guint part = 0; part < FLOAT_PARTS; part++) {
        Generator generator = load_generator(&sampler->failures, part);
        ((Floats *)drawn.lane)[part] =
            exponential(next_bits_where(&generator, ((Ints *)drawn.bits)[part]));
        store_generator(&sampler->failures, part, &generator);
    }
    EACH_PART (part) {
        PARTS(sum)
        [part] +=
            keep_bits(lanes >> part * DOUBLE_WIDTH, mean * widen(&drawn.lane[part * DOUBLE_WIDTH]));
    }
}

/* Each service is taken off the time to the next failure. Whenever that falls below 0, a repair is
 * added to the service and the next time to failure is drawn. */
static void add_repairs(TaktSampler *sampler, guint count, TaktLanes *services)
{
    if (isnan(sampler->life.lane[0])) {
        sampler->life = (TaktLanes){0};
        add_exponential(sampler, G_MAXUINT, sampler->mtbf, &sampler->life);
    }
    for (guint k = 0; k < count; k++) {
        EACH_PART (part) {
            PARTS(&sampler->life)[part] -= PARTS(&services[k])[part];
        }
        for (;;) {
            guint failed = 0;
            EACH_PART (part) {
                failed |= bits_above(doubles_of(0), PARTS(&sampler->life)[part])
                          << part * DOUBLE_WIDTH;
            }
            if (!failed)
                break;
            add_exponential(sampler, failed, sampler->mttr, &services[k]);
            add_exponential(sampler, failed, sampler->mtbf, &sampler->life);
        }
    }
}

void TAKT_KERNEL(takt_sampler_shape)(TaktSampler *sampler, guint count,
                                     const TaktVariates *variates, TaktLanes *services)
{
    if (sampler->form.family == TAKT_FAMILY_CONSTANT)
        scale_variates(sampler, TRUE, count, variates, services);
    else if (sampler->form.compound)
        draw_compound(sampler, count, services);
    else if (sampler->form.trace)
        look_up_times(sampler, count, variates, services);
    else
        scale_variates(sampler, FALSE, count, variates, services);
    if (sampler->mtbf > 0)
        add_repairs(sampler, count, services);
}
