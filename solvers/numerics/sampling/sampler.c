/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/numerics/sampling/sampler.h"

#include "solvers/numerics/sampling/seed.h"

#include <math.h>

/* Below this sd / mean, single precision cannot tell the skewed families from the normal. */
#define SMALLEST_SKEWED_CV 1e-4

static void seed_streams(TaktStreams *streams, guint64 key, guint purpose, guint first_replication)
{
    key = takt_seed_mix(key, purpose);
    for (guint lane = 0; lane < TAKT_LANES; lane++) {
        guint64 own = takt_seed_mix(key, first_replication + lane);
        for (guint i = 0; i < 4; i++)
            streams->word[i][lane] = takt_seed_mix(own, i) >> 32;
    }
}

/* The maths library's last bit can depend on the processor; single precision does not show it. */
static double settled(double value)
{
    return (float)value;
}

/* Sets the form, and the offset and scale of the family's own draw. */
static void describe_family(TaktSampler *sampler, const double *args)
{
    double cv = args[0] > 0 ? args[1] / args[0] : 0;
    gboolean skewed =
        sampler->family >= TAKT_FAMILY_LOGNORMAL && sampler->family <= TAKT_FAMILY_WEIBULL;
    if (skewed && cv < SMALLEST_SKEWED_CV)
        sampler->family = TAKT_FAMILY_NORMAL;

    sampler->scale = args[0];
    switch (sampler->family) {
    case TAKT_FAMILY_NORMAL:
        sampler->offset = args[0];
        sampler->scale = args[1];
        break;
    case TAKT_FAMILY_UNIFORM:
        sampler->offset = args[0];
        sampler->scale = args[1] - args[0];
        break;
    case TAKT_FAMILY_TRIANGULAR:
        sampler->offset = args[0];
        sampler->scale = args[2] - args[0];
        sampler->form[0] = (float)((args[1] - args[0]) / sampler->scale);
        break;
    case TAKT_FAMILY_LOGNORMAL: /* 2^(form[0] z + form[1]) has mean 1 */
        sampler->form[0] = (float)(sqrt(log1p(cv * cv)) / G_LN2);
        sampler->form[1] = (float)(-log1p(cv * cv) / 2 / G_LN2);
        break;
    case TAKT_FAMILY_GAMMA:
        sampler->form[0] = (float)(1 / (cv * cv));
        sampler->scale /= sampler->form[0];
        break;
    case TAKT_FAMILY_WEIBULL:
        sampler->form[0] = (float)(1 / takt_weibull_shape(cv));
        sampler->scale /= settled(tgamma(1.0 + sampler->form[0]));
        break;
    case TAKT_FAMILY_TRACE:
    case TAKT_FAMILY_SAMPLE:
        sampler->scale = 1;
        break;
    default:
        break;
    }
}

void takt_sampler_init(TaktSampler *sampler, const TaktStation *station, double overhead,
                       guint64 seed, guint first_replication)
{
    const TaktDistribution *time = &station->time;
    TaktPath path = takt_path_choose();
    *sampler = (TaktSampler){
        .draw = TAKT_KERNEL_FOR(takt_sampler_draw, path),
        .shape = TAKT_KERNEL_FOR(takt_sampler_shape, path),
        .family = time->family,
        .floor = time->shift,
        .overhead = overhead,
        .mtbf = station->mtbf,
        .mttr = station->mttr,
        .trace = time->trace,
        .key = takt_seed_key(seed, station->id),
    };
    if (takt_distribution_sd(time) == 0) {
        sampler->family = TAKT_FAMILY_CONSTANT;
        sampler->offset = takt_distribution_mean(time);
    } else {
        describe_family(sampler, time->args);
        sampler->offset = time->shift + time->scale * sampler->offset;
        sampler->scale *= time->scale;
        seed_streams(&sampler->main, sampler->key, 0, first_replication);
    }
    if (sampler->family == TAKT_FAMILY_GAMMA) {
        seed_streams(&sampler->extra, sampler->key, 1, first_replication);
        seed_streams(&sampler->retries, sampler->key, 2, first_replication);
    }
    if (sampler->mtbf > 0) {
        seed_streams(&sampler->failures, sampler->key, 3, first_replication);
        for (guint lane = 0; lane < TAKT_LANES; lane++)
            sampler->life.lane[lane] = NAN;
    }
}

void takt_sampler_fill(TaktSampler *sampler, guint count, TaktLanes *services)
{
    TaktVariates variates[TAKT_MAX_BLOCK];
    for (guint done = 0; done < count; done += TAKT_MAX_BLOCK) {
        guint size = MIN(count - done, TAKT_MAX_BLOCK);
        sampler->draw(sampler, size, variates);
        sampler->shape(sampler, size, variates, services + done);
    }
}

gboolean takt_sampler_same_variates(const TaktSampler *a, const TaktSampler *b)
{
    return a->key == b->key && a->family == b->family && a->form[0] == b->form[0] &&
           a->form[1] == b->form[1];
}

gboolean takt_sampler_same_services(const TaktSampler *a, const TaktSampler *b)
{
    return takt_sampler_same_variates(a, b) && a->floor == b->floor && a->offset == b->offset &&
           a->scale == b->scale && a->overhead == b->overhead && a->mtbf == b->mtbf &&
           a->mttr == b->mttr && a->trace == b->trace;
}
