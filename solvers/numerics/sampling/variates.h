/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From random bits to standard variates, in single precision. For kernels only.
 *
 * Each polynomial interpolates its function at the Chebyshev points of the stated range. */
#pragma once

#include "solvers/numerics/sampling/sampler.h"
#include "solvers/numerics/vector/simd.h"

/* The streams of one vector of lanes: xoshiro128++ of Blackman and Vigna, "Scrambled Linear
 * Pseudorandom Number Generators". */
typedef struct {
    Words word[4];
} Generator;

INLINE Generator load_generator(const TaktStreams *streams, guint part)
{
    Generator generator;
    for (guint i = 0; i < 4; i++)
        generator.word[i] = ((const Words *)streams->word[i])[part];
    return generator;
}

INLINE void store_generator(TaktStreams *streams, guint part, const Generator *generator)
{
    for (guint i = 0; i < 4; i++)
        ((Words *)streams->word[i])[part] = generator->word[i];
}

INLINE Words rotate(Words bits, int by)
{
    return bits << by | bits >> (32 - by);
}

INLINE Words next_bits(Generator *generator)
{
    Words a = generator->word[0], b = generator->word[1];
    Words c = generator->word[2] ^ a, d = generator->word[3] ^ b;
    Words bits = rotate(a + generator->word[3], 7) + a;
    *generator = (Generator){{a ^ d, b ^ c, c ^ b << 9, rotate(d, 11)}};
    return bits;
}

/* Moves on only the lanes that are `active`, so that no lane's stream depends on another's luck. */
INLINE Words next_bits_where(Generator *generator, Ints active)
{
    Generator moved = *generator;
    Words bits = next_bits(&moved);
    for (guint i = 0; i < 4; i++)
        generator->word[i] ^= (generator->word[i] ^ moved.word[i]) & (Words)active;
    return bits;
}

/* Estrin's scheme, whose short chains of dependent steps keep the processor busy. */
INLINE Floats polynomial(Floats x, const float c[8])
{
    Floats square = x * x;
    Floats low = (c[0] + c[1] * x) + square * (c[2] + c[3] * x);
    Floats high = (c[4] + c[5] * x) + square * (c[6] + c[7] * x);
    return low + square * square * high;
}

/* For x = 2ᵉ(1 + f) above 0, with f from √½ − 1 to √2 − 1. Relative error 2·10⁻⁷. */
INLINE Floats binary_log(Floats x)
{
    static const float ratio[8] = {1.442694995f,     -7.213529314e-1f, 4.809167080e-1f,
                                   -3.602251825e-1f, 2.872888824e-1f,  -2.492718221e-1f,
                                   2.326525788e-1f,  -1.427597344e-1f};
    const gint32 root_half = 0x3f3504f3;
    Ints shifted = (Ints)x - root_half;
    Floats f = (Floats)((shifted & 0x7fffff) + root_half) - 1.0f;
    return __builtin_convertvector(shifted >> 23, Floats) + f * polynomial(f, ratio);
}

/* 2ˣ, with x held between −125 and 125. Relative error 2·10⁻⁷. */
INLINE Floats binary_power(Floats x)
{
    static const float power[8] = {1.0f,
                                   6.931472067e-1f,
                                   2.402265092e-1f,
                                   5.550327227e-2f,
                                   9.618056679e-3f,
                                   1.340042818e-3f,
                                   1.546144470e-4f,
                                   0};
    const float rounder = 0x1.8p23f; /* adding it leaves the nearest integer in the low bits */
    x = choose_floats(x < -125.0f, floats_of(-125), choose_floats(x > 125.0f, floats_of(125), x));
    Floats whole = x + rounder;
    return (Floats)((Words)polynomial(x - (whole - rounder), power) + ((Words)whole << 23));
}

/* From 2⁻³² to 1, by the low 31 bits; finest near 0, where the tails are made. */
INLINE Floats uniform(Words bits)
{
    return (__builtin_convertvector((Ints)(bits & 0x7fffffff), Floats) + 0.5f) * 0x1p-31f;
}

INLINE Floats exponential(Words bits)
{
    return binary_log(uniform(bits)) * (float)-G_LN2;
}

/* 1 − x², for the x below. */
INLINE Floats normal_gap(Words bits)
{
    Floats outside = uniform(bits);
    return outside * (2.0f - outside);
}

/* The inverse of the normal distribution. With x = 2Φ(z) − 1 and w = −log₂(1 − x²), z / x is
 * nearly linear in w, and further out in √w (Giles, "Approximating the erfinv function"). Relative
 * error 10⁻⁶. */
INLINE Floats normal_from(Words bits, Floats minus_w)
{
    /* In w − 4 for w up to 8, and in √w − 4 for w up to 31. */
    static const float middle[8] = {2.217919669f,     2.392823523e-1f, -3.468878644e-3f,
                                    -4.806583530e-4f, 6.783424259e-5f, -2.100120998e-6f,
                                    -3.914956547e-7f, 3.965979542e-8f};
    static const float tail[8] = {4.475361378f,     1.184531284f,    4.469767965e-3f,
                                  -2.452890187e-3f, 1.283506657e-3f, -7.919400384e-4f,
                                  3.742651763e-4f,  -7.797538996e-5f};
    Floats ratio = polynomial(-4.0f - minus_w, middle);
    Ints far = minus_w < -8.0f;
    if (G_UNLIKELY(any(far)))
        ratio = choose_floats(far, polynomial(square_root(0.0f - minus_w) - 4.0f, tail), ratio);
    return (Floats)((Words)(ratio * (1.0f - uniform(bits))) ^ (bits & 0x80000000u));
}

INLINE Floats normal(Words bits)
{
    return normal_from(bits, binary_log(normal_gap(bits)));
}

/* On 0 to 1 with its peak at `mode`, by inverting the two parabolas of its distribution. */
INLINE Floats triangular(Words bits, float mode)
{
    Floats u = uniform(bits);
    Ints rising = u < mode;
    Floats root = square_root(choose_floats(rising, u * mode, (1.0f - u) * (1.0f - mode)));
    return choose_floats(rising, root, 1.0f - root);
}

/* An exponential variate to the power `exponent`, the reciprocal of the shape. */
INLINE Floats weibull(Words bits, float exponent)
{
    Floats e = exponential(bits);
    return binary_power(binary_log(choose_floats(e < 0x1p-26f, floats_of(0x1p-26f), e)) * exponent);
}

/* One try of Marsaglia and Tsang, "A Simple Method for Generating Gamma Variables". With
 * t = z / √(9d), d(1 + t)³ is accepted if ln u < 3d (ln(1 + t) − t + t²/2 − t³/3). For small t the
 * terms cancel, so the rest of the series stands in for them. */
INLINE Ints try_gamma(Words normal_bits, Words uniform_bits, float d, Floats *variate)
{
    Floats t = normal(normal_bits) * (1 / sqrtf(9 * d)), base = 1.0f + t, square = t * t;
    Ints positive = base > 0.0f;
    Floats direct = binary_log(choose_floats(positive, base, floats_of(1))) * (float)G_LN2 - t +
                    square * (0.5f - t * (1.0f / 3));
    static const float rest[8] = {-1.0f / 4, 1.0f / 5, -1.0f / 6,  1.0f / 7,
                                  -1.0f / 8, 1.0f / 9, -1.0f / 10, 1.0f / 11};
    Floats excess = choose_floats(square < 0.0625f, square * square * polynomial(t, rest), direct);
    *variate = d * base * base * base;
    return positive & (-exponential(uniform_bits) <= 3 * d * excess);
}

/* The d of try_gamma(). A shape below 1 is made from the shape above it by boost_gamma(). */
INLINE float gamma_d(float shape)
{
    return shape + (shape < 1 ? 2.0f : -1.0f) / 3;
}

/* Multiplies by u^(1 / shape) if the shape is below 1. */
INLINE Floats boost_gamma(Floats variate, Words bits, float shape)
{
    if (shape < 1)
        variate *= binary_power(binary_log(uniform(bits)) / shape);
    return variate;
}

INLINE Floats lognormal_from(Floats z, const float shape[2])
{
    return binary_power(z * shape[0] + shape[1]);
}

/* The standard variate of each family that makes it from one word. For a sample it is the word
 * itself, which later picks a measured time. With no default, a missing family is a warning. */
INLINE Floats variate_of(TaktFamily family, const float shape[2], Words bits)
{
    switch (family) {
    case TAKT_FAMILY_NORMAL:
        return normal(bits);
    case TAKT_FAMILY_EXPONENTIAL:
        return exponential(bits);
    case TAKT_FAMILY_UNIFORM:
        return uniform(bits);
    case TAKT_FAMILY_TRIANGULAR:
        return triangular(bits, shape[0]);
    case TAKT_FAMILY_LOGNORMAL:
        return lognormal_from(normal(bits), shape);
    case TAKT_FAMILY_WEIBULL:
        return weibull(bits, shape[0]);
    case TAKT_FAMILY_SAMPLE:
        return (Floats)bits;
    case TAKT_FAMILY_CONSTANT:
    case TAKT_FAMILY_GAMMA:
    case TAKT_FAMILY_TRACE:
    case TAKT_FAMILY_MIX:
    case TAKT_FAMILY_SUM:
    case TAKT_N_FAMILIES:
        break;
    }
    g_assert_not_reached();
}
