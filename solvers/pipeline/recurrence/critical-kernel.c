/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "solvers/pipeline/recurrence/critical.h"

#include "solvers/numerics/vector/simd.h"

void TAKT_KERNEL(takt_add_marked)(TaktLanes *sum, const TaktLanes *services, const guint16 *marks,
                                  gsize stride, guint count)
{
    Doubles total[DOUBLE_PARTS];
    EACH_PART (part) {
        total[part] = PARTS(sum)[part];
    }
    for (guint k = 0; k < count; k++) {
        EACH_PART (part) {
            total[part] +=
                keep_bits(marks[k * stride] >> part * DOUBLE_WIDTH, PARTS(&services[k])[part]);
        }
    }
    EACH_PART (part) {
        PARTS(sum)[part] = total[part];
    }
}
