/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Draws the times of a mix or a sum. */
#include "solvers/numerics/sampling/times.h"

/* The next word of a short stream: a counter, hashed by the finaliser of Appleby's MurmurHash3. */
INLINE Words next_hashed(Words *counter)
{
    *counter += 0x9e3779b9u;
    Words bits = (*counter ^ *counter >> 16) * 0x85ebca6bu;
    bits = (bits ^ bits >> 13) * 0xc2b2ae35u;
    return bits ^ bits >> 16;
}

INLINE Words word_of(const TaktVariates *words, guint index, guint part)
{
    return ((const Words *)words[index].bits)[part];
}

/* Two words make the first try, one seeds any further tries, and one is for a shape below 1. */
INLINE Floats gamma_from(float shape, const TaktVariates *words, guint part)
{
    float d = gamma_d(shape);
    Floats variate, again;
    Ints rejected = ~try_gamma(word_of(words, 0, part), word_of(words, 1, part), d, &variate);
    Words retries = word_of(words, 2, part);
    while (any(rejected)) {
        Words normal_bits = next_hashed(&retries);
        Ints accepted = try_gamma(normal_bits, next_hashed(&retries), d, &again);
        variate = choose_floats(rejected, again, variate);
        rejected &= ~accepted;
    }
    return boost_gamma(variate, word_of(words, 3, part), shape);
}

static void draw_part(const TaktTimePart *own, const TaktVariates *words, TaktLanes *times)
{
    const TaktStandardForm *form = &own->form;
    words += own->first_word;
    if (form->compound) {
        TAKT_KERNEL(takt_compound_times)(form, words, times);
        return;
    }
    TaktVariates variates;
    for (guint part = 0; part < FLOAT_PARTS && form->family != TAKT_FAMILY_CONSTANT; part++) {
        Floats *variate = &((Floats *)variates.lane)[part];
        if (form->family == TAKT_FAMILY_GAMMA)
            *variate = gamma_from(form->shape[0], words, part);
        else
            *variate = variate_of(form->family, form->shape, word_of(words, 0, part));
    }
    times_from(form, &variates, times);
}

static void add_sum(const TaktCompound *sum, const TaktVariates *words, TaktLanes *total)
{
    for (guint i = 0; i < sum->n_parts; i++) {
        TaktLanes times;
        draw_part(&sum->parts[i], words, &times);
        EACH_PART (part) {
            PARTS(total)[part] += PARTS(&times)[part];
        }
    }
}

/* Each lane takes the first part whose chance so far is above the lane's uniform number. */
static void add_mix(const TaktCompound *mix, const TaktVariates *words, TaktLanes *total)
{
    TaktLanes uniforms, times;
    for (guint lane = 0; lane < TAKT_LANES; lane++)
        uniforms.lane[lane] = ((gint32)(words->bits[lane] >> 1) + 0.5) * 0x1p-31;
    guint waiting = (1u << TAKT_LANES) - 1;
    for (const TaktTimePart *own = mix->parts; waiting; own++) {
        guint lanes = 0;
        EACH_PART (part) {
            lanes |= bits_above(doubles_of(own->chance_so_far), PARTS(&uniforms)[part])
                     << part * DOUBLE_WIDTH;
        }
        lanes &= waiting;
        waiting &= ~lanes;
        if (!lanes)
            continue;
        draw_part(own, words, &times);
        EACH_PART (part) {
            Doubles taken = keep_bits(lanes >> part * DOUBLE_WIDTH, PARTS(&times)[part]);
            PARTS(total)[part] += taken;
        }
    }
}

void TAKT_KERNEL(takt_compound_times)(const TaktStandardForm *form, const TaktVariates *words,
                                      TaktLanes *times)
{
    TaktLanes total = {0};
    if (form->family == TAKT_FAMILY_SUM)
        add_sum(form->compound, words, &total);
    else
        add_mix(form->compound, words, &total);
    EACH_PART (part) {
        PARTS(times)[part] = form->offset + form->scale * PARTS(&total)[part];
    }
}
