/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The times of one replication: scalar steps of the generator, then vector transforms. */
#include "solvers/numerics/sampling/single-sampler.h"
#include "solvers/numerics/sampling/times.h"

/* A block's words are all made before any is transformed, so that the transforms overlap. */
#define ROWS 4
#define BLOCK (ROWS * TAKT_LANES)

/* Item k of a block is lane k % TAKT_LANES of row k / TAKT_LANES. */
typedef union {
    TaktVariates rows[ROWS];
    guint32 bits[BLOCK];
    float values[BLOCK];
} Block;

INLINE guint32 rotate_word(guint32 bits, int by)
{
    return bits << by | bits >> (32 - by);
}

/* One lane of next_bits(). */
INLINE guint32 next_word(TaktGenerator *generator)
{
    guint32 a = generator->word[0], b = generator->word[1];
    guint32 c = generator->word[2] ^ a, d = generator->word[3] ^ b;
    guint32 bits = rotate_word(a + generator->word[3], 7) + a;
    *generator = (TaktGenerator){{a ^ d, b ^ c, c ^ b << 9, rotate_word(d, 11)}};
    return bits;
}

INLINE guint rows_for(guint count)
{
    return (count + TAKT_LANES - 1) / TAKT_LANES;
}

/* The rest of the last row is 0. */
INLINE void fill_words(TaktGenerator *stream, guint count, Block *block)
{
    TaktGenerator generator = *stream;
    block->rows[rows_for(count) - 1] = (TaktVariates){0};
    for (guint k = 0; k < count; k++)
        block->bits[k] = next_word(&generator);
    *stream = generator;
}

static void draw_inverse(TaktSingleSampler *sampler, guint count, Block *variates)
{
    const TaktStandardForm form = sampler->form;
    fill_words(&sampler->main, count, variates);
    for (guint i = 0; i < rows_for(count) * FLOAT_PARTS; i++)
        ((Floats *)variates)[i] = variate_of(form.family, form.shape, ((Words *)variates)[i]);
}

static float retry_gamma(TaktGenerator *retries, float d)
{
    for (;;) {
        Words normal_bits = next_word(retries) + (Words){0};
        Words uniform_bits = {next_word(retries)};
        Floats variate;
        if (try_gamma(normal_bits, uniform_bits, d, &variate)[0])
            return variate[0];
    }
}

/* The rejected items try again in their order, as they do in a lane of draw-kernel.c. */
static void draw_gamma(TaktSingleSampler *sampler, guint count, Block *variates)
{
    Block tests = {0}, boosts = {0};
    fill_words(&sampler->main, count, variates);
    TaktGenerator extra = sampler->extra;
    for (guint k = 0; k < count; k++) {
        tests.bits[k] = next_word(&extra);
        boosts.bits[k] = next_word(&extra);
    }
    sampler->extra = extra;

    float shape = sampler->form.shape[0], d = gamma_d(shape);
    for (guint i = 0; i < rows_for(count) * FLOAT_PARTS; i++) {
        Floats variate;
        Ints rejected = ~try_gamma(((Words *)variates)[i], ((Words *)&tests)[i], d, &variate);
        if (any(rejected))
            for (guint lane = 0; lane < FLOAT_WIDTH && i * FLOAT_WIDTH + lane < count; lane++)
                if (rejected[lane])
                    variate[lane] = retry_gamma(&sampler->retries, d);
        ((Floats *)variates)[i] = boost_gamma(variate, ((Words *)&boosts)[i], shape);
    }
}

/* At most one row. Not inlined, so that other times do not pay for its large frame. */
static __attribute__((noinline)) void draw_compound(TaktSingleSampler *sampler, guint count,
                                                    TaktLanes *times)
{
    TaktVariates words[MAX_WORDS];
    guint n_words = sampler->form.compound->n_words;
    if (count < TAKT_LANES)
        memset(words, 0, n_words * sizeof *words);
    TaktGenerator main = sampler->main;
    for (guint lane = 0; lane < count; lane++)
        for (guint i = 0; i < n_words; i++)
            words[i].bits[lane] = next_word(&main);
    sampler->main = main;
    TAKT_KERNEL(takt_compound_times)(&sampler->form, words, times);
}

static void replay_trace(TaktSingleSampler *sampler, guint count, double *times)
{
    const TaktStandardForm *form = &sampler->form;
    for (guint k = 0; k < count; k++) {
        times[k] = form->offset + form->scale * form->trace->values[sampler->position];
        if (++sampler->position == form->trace->length)
            sampler->position = 0;
    }
}

static void draw_times(TaktSingleSampler *sampler, guint count, TaktLanes times[ROWS])
{
    if (sampler->form.family == TAKT_FAMILY_TRACE) {
        replay_trace(sampler, count, (double *)times);
        return;
    }
    if (sampler->form.compound) {
        for (guint row = 0; row * TAKT_LANES < count; row++)
            draw_compound(sampler, MIN(count - row * TAKT_LANES, TAKT_LANES), &times[row]);
        return;
    }
    Block variates;
    if (sampler->form.family == TAKT_FAMILY_GAMMA)
        draw_gamma(sampler, count, &variates);
    else if (sampler->form.family != TAKT_FAMILY_CONSTANT)
        draw_inverse(sampler, count, &variates);
    for (guint row = 0; row * TAKT_LANES < count; row++)
        times_from(&sampler->form, &variates.rows[row], &times[row]);
}

/* Times to failure and repairs take turns on one stream. */
static double next_exponential(TaktSingleSampler *sampler)
{
    if (sampler->n_spare == 0) {
        Block block;
        fill_words(&sampler->failures, TAKT_LANES, &block);
        for (guint part = 0; part < FLOAT_PARTS; part++)
            ((Floats *)&block)[part] = exponential(((Words *)&block)[part]);
        memcpy(sampler->spare, block.values, sizeof sampler->spare);
        sampler->n_spare = TAKT_LANES;
    }
    return sampler->spare[TAKT_LANES - sampler->n_spare--];
}

/* Adds in the order of add_repairs() in shape-kernel.c, so that the sums round alike. */
static void add_repairs(TaktSingleSampler *sampler, guint count, double *services, double *repairs)
{
    double life = isnan(sampler->life) ? sampler->mtbf * next_exponential(sampler) : sampler->life;
    for (guint k = 0; k < count; k++) {
        life -= services[k];
        while (life < 0) {
            double repair = sampler->mttr * next_exponential(sampler);
            services[k] += repair;
            if (repairs)
                repairs[k] += repair;
            life += sampler->mtbf * next_exponential(sampler);
        }
    }
    sampler->life = life;
}

/* `services` need not be aligned. */
INLINE void add_overhead(const TaktLanes *drawn, double overhead, guint count, double *services)
{
    guint k = 0;
    for (; k + DOUBLE_WIDTH <= count; k += DOUBLE_WIDTH) {
        Doubles sum = ((const Doubles *)drawn)[k / DOUBLE_WIDTH] + overhead;
        memcpy(services + k, &sum, sizeof sum);
    }
    for (; k < count; k++)
        services[k] = ((const double *)drawn)[k] + overhead;
}

void TAKT_KERNEL(takt_single_sampler_fill)(TaktSingleSampler *sampler, guint count,
                                           double *services, double *times, double *repairs)
{
    for (guint done = 0; done < count; done += BLOCK) {
        guint size = MIN(count - done, BLOCK);
        TaktLanes drawn[ROWS];
        draw_times(sampler, size, drawn);
        add_overhead(drawn, sampler->overhead, size, services + done);
        if (times)
            memcpy(times + done, drawn, size * sizeof *times);
    }
    if (repairs)
        memset(repairs, 0, count * sizeof *repairs);
    if (sampler->mtbf > 0)
        add_repairs(sampler, count, services, repairs);
}
