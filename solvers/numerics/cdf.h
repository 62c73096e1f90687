/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The shape of a distribution, for previews, fits and tests. */
#pragma once

#include "model/distribution/distribution.h"

/* The chance of a draw of at most `time`. A sum of distributions is convolved numerically: good
 * for a picture, but a jump is spread over a five-hundredth of the range up to `time`. */
double takt_distribution_cdf(const TaktDistribution *distribution, double time);

/* Replaces each of the rising `times` by that chance. Quicker than asking for each in turn. */
void takt_distribution_cdfs(const TaktDistribution *distribution, double *times, guint count);

/* The least time whose chance is at least `share`. */
double takt_distribution_quantile(const TaktDistribution *distribution, double share);

/* Fills `shares` with the chance of each of `n_bins` equal bins from `low` to `high`. The first bin
 * includes `low`, so a spike of clipped draws shows. */
void takt_distribution_bins(const TaktDistribution *distribution, double low, double high,
                            guint n_bins, double *shares);
