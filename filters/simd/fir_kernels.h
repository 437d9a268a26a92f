/* The kernels that filter with a set of taps, in vectors. */
#ifndef FILTERS_SIMD_FIR_KERNELS_H
#define FILTERS_SIMD_FIR_KERNELS_H

#include "filters/simd/arithmetic.h"

/* Two vectors at a time, so that each tap is fetched half as often. */
static inline void blend_vectors(int16_t *dst, const int16_t *const *rows, const int16_t *taps,
                                 int tap_count, int at, int vectors)
{
    vec low[2], high[2];
    for (int v = 0; v < vectors; v++)
        low[v] = high[v] = vec_splat32(TAP_ONE / 2);
    for (int t = 0; t < tap_count; t += 2) {
        vec pair = splat_pair(taps + t);
        for (int v = 0; v < vectors; v++) {
            vec upper = vec_load(rows[t] + at + v * LANES);
            vec lower = vec_load(rows[t + 1] + at + v * LANES);
            low[v] = add_products(low[v], vec_zip_low(upper, lower), pair);
            high[v] = add_products(high[v], vec_zip_high(upper, lower), pair);
        }
    }
    for (int v = 0; v < vectors; v++)
        vec_store(dst + at + v * LANES, pack_sums(low[v], high[v]));
}

static void blend_rows(int16_t *dst, const int16_t *const *rows, const int16_t *taps, int tap_count,
                       int count)
{
    int i = 0;
    for (; i + 2 * LANES <= count; i += 2 * LANES)
        blend_vectors(dst, rows, taps, tap_count, i, 2);
    if (i < count)
        blend_vectors(dst, rows, taps, tap_count, i, 1);
}

enum { MOST_VECTORS = 4 }; /* at a time */

/* Neighbouring pixels already form pairs. Each load serves the even outputs, and with the taps
 * moved along by one, the odd outputs too. */
UNROLLED void convolve_vectors(int16_t *dst, const int16_t *base, const int16_t *src,
                               const int16_t *taps, int tap_count, int vectors)
{
    vec even[MOST_VECTORS], odd[MOST_VECTORS], first = splat_two(0, taps[0]);
    for (int v = 0; v < vectors; v++) {
        vec pixels = vec_load_once(src + v * LANES);
        even[v] = add_products(vec_splat32(TAP_ONE / 2), pixels, splat_pair(taps));
        odd[v] = add_products(vec_splat32(TAP_ONE / 2), pixels, first);
    }
    for (int t = 2; t < tap_count; t += 2)
        for (int v = 0; v < vectors; v++) {
            vec pixels = vec_load_once(src + v * LANES + t);
            even[v] = add_products(even[v], pixels, splat_pair(taps + t));
            odd[v] = add_products(odd[v], pixels, splat_pair(taps + t - 1));
        }
    for (int v = 0; v < vectors && taps[tap_count - 1]; v++)
        odd[v] = add_products(odd[v], vec_load(src + v * LANES + tap_count - 1),
                              splat_two(0, taps[tap_count - 1]));
    for (int v = 0; v < vectors; v++) {
        vec sums = pack_sums(vec_zip_low32(even[v], odd[v]), vec_zip_high32(even[v], odd[v]));
        vec_store(dst + v * LANES,
                  base ? vec_add_saturated(vec_load(base + v * LANES), sums) : sums);
    }
}

UNROLLED void convolve_onto(int16_t *dst, const int16_t *base, const int16_t *src,
                            const int16_t *restrict taps, int tap_count, int count)
{
    int i = 0;
    for (; i + MOST_VECTORS * LANES <= count; i += MOST_VECTORS * LANES)
        convolve_vectors(dst + i, base ? base + i : NULL, src + i, taps, tap_count, MOST_VECTORS);
    for (; i < count; i += BLOCK)
        convolve_vectors(dst + i, base ? base + i : NULL, src + i, taps, tap_count, BLOCK / LANES);
}

static void convolve(int16_t *dst, const int16_t *src, const int16_t *taps, int tap_count,
                     int count)
{
    convolve_onto(dst, NULL, src, taps, tap_count, count);
}

static void add_convolved(int16_t *dst, const int16_t *base, const int16_t *src,
                          const int16_t *taps, int tap_count, int count)
{
    convolve_onto(dst, base, src, taps, tap_count, count);
}

static void halve(int16_t *dst, const int16_t *src, const int16_t *taps, int tap_count, int count)
{
    for (int i = 0; i < count; i += LANES) {
        vec first = vec_splat32(TAP_ONE / 2), second = first;
        for (int t = 0; t < tap_count; t += 2) {
            vec pair = splat_pair(taps + t);
            first = add_products(first, vec_load(src + 2 * i + t), pair);
            second = add_products(second, vec_load(src + 2 * i + LANES + t), pair);
        }
        vec_store(dst + i, vec_order_packed(pack_sums(first, second)));
    }
}

#endif
