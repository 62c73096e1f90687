/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/numerics/statistics.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

void takt_mean_add(TaktMean *mean, double value)
{
    double deviation = value - mean->mean;
    mean->count++;
    mean->mean += deviation / mean->count;
    mean->squares += deviation * (value - mean->mean);
}

/* In single precision, which hides the maths library's last bit. From 30 degrees of freedom on,
 * Fisher's expansion in 1/ν is as good and a hundred times quicker. */
double takt_student_975(double freedom)
{
    static const double terms[] = {1.959963985, 2.372271230, 2.822498616, 2.555849680, 1.589534053};
    if (freedom < 30)
        return (float)gsl_cdf_tdist_Pinv(0.975, freedom);
    double sum = 0;
    for (guint i = G_N_ELEMENTS(terms); i-- > 0;)
        sum = sum / freedom + terms[i];
    return sum;
}

TaktValue takt_mean_value(const TaktMean *mean, gboolean random)
{
    g_return_val_if_fail(mean != NULL, ((TaktValue){NAN, NAN}));

    if (mean->count == 0 || isnan(mean->mean))
        return (TaktValue){NAN, NAN};
    if (!random || mean->count < 2)
        return (TaktValue){mean->mean, random ? NAN : 0};
    return (TaktValue){mean->mean, takt_student_975(mean->count - 1) *
                                       sqrt(mean->squares / (mean->count - 1) / mean->count)};
}

gsize takt_mser(const double *batches, gsize count)
{
    TaktMean rest = {0};
    gsize best = 0;
    double least = INFINITY;
    for (gsize dropped = count; dropped-- > 0;) {
        takt_mean_add(&rest, batches[dropped]);
        /* Differences of rounding alone must not pass for a transient. */
        double noise = 1e-18 * rest.mean * rest.mean * rest.count;
        double error = fmax(rest.squares, noise) / (rest.count * rest.count);
        if (dropped <= count / 2 && error <= least) {
            least = error;
            best = dropped;
        }
    }
    return best;
}
