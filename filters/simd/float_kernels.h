/* The kernels that filter floats, in vectors. Each sum is in the order that the plain kernel
 * gives it. */
#ifndef FILTERS_SIMD_FLOAT_KERNELS_H
#define FILTERS_SIMD_FLOAT_KERNELS_H

#include "filters/simd/arithmetic.h"

enum { FLOATS = LANES / 2, FLOAT_VECTORS = 8 };

typedef float tap_group __attribute__((vector_size(FLOAT_TAP_GROUP * sizeof(float))));
typedef float four_floats __attribute__((vector_size(4 * sizeof(float))));

UNROLLED void convolve_float_vectors(float *dst, const float *src, const float *taps, int tap_count,
                                     int vectors)
{
    floats totals[FLOAT_VECTORS] = {{0}};
    for (int t = 0; t < tap_count; t++)
        for (int v = 0; v < vectors; v++)
            totals[v] += taps[t] * (floats)vec_load(src + v * FLOATS + t);
    for (int v = 0; v < vectors; v++)
        vec_store(dst + v * FLOATS, (vec)totals[v]);
}

/* The last step overlaps the one before. */
static void convolve_floats(float *dst, const float *src, const float *taps, int tap_count,
                            int count)
{
    enum { FEW = 3, STEP = FLOAT_VECTORS * FLOATS, SHORT_STEP = FEW * FLOATS };
    if (count < SHORT_STEP) {
        reference_kernels.convolve_floats(dst, src, taps, tap_count, count);
        return;
    }
    int i = 0;
    for (; i + STEP <= count; i += STEP)
        convolve_float_vectors(dst + i, src + i, taps, tap_count, FLOAT_VECTORS);
    for (; i < count; i += SHORT_STEP) {
        int at = i + SHORT_STEP <= count ? i : count - SHORT_STEP;
        convolve_float_vectors(dst + at, src + at, taps, tap_count, FEW);
    }
}

/* Four outputs at a time, which share the work of adding up their lanes. */
static void resample_floats(float *dst, const float *src, const int32_t *places, const float *taps,
                            int tap_count, int count)
{
    int i = 0;
    for (; i + 4 <= count; i += 4) {
        tap_group totals[4] = {{0}};
        for (int t = 0; t < tap_count; t += FLOAT_TAP_GROUP)
            for (int n = 0; n < 4; n++) {
                tap_group values, set;
                memcpy(&values, src + (places[i + n] >> SUBSTEP_BITS) + t, sizeof values);
                memcpy(&set, taps + (places[i + n] & ((1 << SUBSTEP_BITS) - 1)) * tap_count + t,
                       sizeof set);
                totals[n] += set * values;
            }
        four_floats h[4];
        for (int n = 0; n < 4; n++)
            h[n] = (four_floats){totals[n][0], totals[n][1], totals[n][2], totals[n][3]} +
                   (four_floats){totals[n][4], totals[n][5], totals[n][6], totals[n][7]};
        for (int n = 0; n < 4; n += 2)
            h[n] = (four_floats){h[n][0], h[n + 1][0], h[n][1], h[n + 1][1]} +
                   (four_floats){h[n][2], h[n + 1][2], h[n][3], h[n + 1][3]};
        four_floats outputs = (four_floats){h[0][0], h[0][1], h[2][0], h[2][1]} +
                              (four_floats){h[0][2], h[0][3], h[2][2], h[2][3]};
        memcpy(dst + i, &outputs, sizeof outputs);
    }
    reference_kernels.resample_floats(dst + i, src, places + i, taps, tap_count, count - i);
}

#endif
