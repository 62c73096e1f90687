/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/numerics/sampling/single-sampler.h"

#include <math.h>

void takt_single_sampler_init(TaktSingleSampler *sampler, const TaktDistribution *time, guint64 key,
                              guint replication)
{
    g_return_if_fail(sampler && time);

    TaktPath path = takt_path_choose();
    *sampler = (TaktSingleSampler){
        .fill = TAKT_KERNEL_FOR(takt_single_sampler_fill, path),
        .form = takt_distribution_standard_form(time),
        .key = key,
        .replication = replication,
        .life = NAN,
        .main = takt_seed_generator(key, TAKT_STREAM_MAIN, replication),
    };
    if (sampler->form.family == TAKT_FAMILY_GAMMA) {
        sampler->extra = takt_seed_generator(key, TAKT_STREAM_EXTRA, replication);
        sampler->retries = takt_seed_generator(key, TAKT_STREAM_RETRIES, replication);
    }
}

void takt_single_sampler_set_service(TaktSingleSampler *sampler, double overhead, double mtbf,
                                     double mttr)
{
    g_return_if_fail(sampler && isnan(sampler->life));

    sampler->overhead = overhead;
    sampler->mtbf = mtbf;
    sampler->mttr = mttr;
    if (mtbf > 0)
        sampler->failures =
            takt_seed_generator(sampler->key, TAKT_STREAM_FAILURES, sampler->replication);
}

void takt_single_sampler_fill(TaktSingleSampler *sampler, guint count, double *services,
                              double *times, double *repairs)
{
    sampler->fill(sampler, count, services, times, repairs);
}
