/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A distribution as the samplers draw it: max(floor, offset + scale × a standard variate). */
#pragma once

#include "model/distribution/distribution.h"

typedef struct {
    TaktFamily family; /* of the variate; constant if there is no spread */
    float shape[2];    /* what the variate depends on besides the family */
    double floor;
    double offset;
    double scale;
    const TaktTrace *trace;       /* borrowed from the distribution */
    const TaktCompound *compound; /* likewise; its draw takes the place of the variate */
} TaktStandardForm;

TaktStandardForm takt_distribution_standard_form(const TaktDistribution *distribution);
