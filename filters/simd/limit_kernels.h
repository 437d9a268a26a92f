/* The kernels that hold values to limits, in vectors. */
#ifndef FILTERS_SIMD_LIMIT_KERNELS_H
#define FILTERS_SIMD_LIMIT_KERNELS_H

#include "filters/simd/arithmetic.h"

static struct extent extent_of(const int16_t *row, int count)
{
    vec lowest = vec_splat(INT16_MAX), highest = vec_splat(INT16_MIN);
    for (int block = 0; block < count; block += BLOCK)
        for (int i = block; i < block + BLOCK; i += LANES) {
            vec values = vec_load_once(row + i);
            lowest = vec_min(lowest, values);
            highest = vec_max(highest, values);
        }
    struct extent extent = {INT16_MAX, INT16_MIN};
    int16_t lows[LANES], highs[LANES];
    vec_store(lows, lowest);
    vec_store(highs, highest);
    for (int i = 0; i < LANES; i++) {
        extent.lowest = (int16_t)(lows[i] < extent.lowest ? lows[i] : extent.lowest);
        extent.highest = (int16_t)(highs[i] > extent.highest ? highs[i] : extent.highest);
    }
    return extent;
}

static inline vec multiplied_codes(vec values, struct quantiser q)
{
    vec gain = splat_two(q.gain, 0);
    sums offset = (sums)vec_splat32(q.offset);
    vec low = (vec)add_products(offset, vec_zip_low(values, values), gain);
    vec high = (vec)add_products(offset, vec_zip_high(values, values), gain);
    return vec_pack(vec_shift_right32(low, q.shift), vec_shift_right32(high, q.shift));
}

static inline vec doubled_codes(vec values, struct quantiser q)
{
    vec half = vec_add_saturated(values, vec_splat((int16_t)(q.offset >> q.shift >> 1)));
    return vec_add_saturated(half, half);
}

static inline vec within_limits(vec values, struct quantiser q)
{
    return vec_min(vec_max(values, vec_splat(q.lowest)), vec_splat(q.highest));
}

UNROLLED int quantise_vectors(vec codes_of(vec, struct quantiser), int16_t *dst, const int16_t *src,
                              struct quantiser q, int vectors)
{
    vec values[MOST_VECTORS], lowest = vec_splat(q.lowest), highest = vec_splat(q.highest);
    for (int v = 0; v < vectors; v++) {
        values[v] = vec_load_once(src + v * LANES);
        lowest = vec_min(lowest, values[v]);
        highest = vec_max(highest, values[v]);
        vec_store(dst + v * LANES,
                  vec_xor(vec_and(codes_of(values[v], q), vec_splat((int16_t)q.mask)),
                          vec_splat((int16_t)q.flip)));
    }
    int clipped = 0;
    if (vec_any_greater(vec_splat(q.lowest), lowest) ||
        vec_any_greater(highest, vec_splat(q.highest)))
        for (int v = 0; v < vectors; v++)
            clipped += vec_count_unequal(values[v], within_limits(values[v], q));
    return clipped;
}

UNROLLED int quantise_by(vec codes_of(vec, struct quantiser), int16_t *dst, const int16_t *src,
                         struct quantiser q, int count)
{
    int i = 0, clipped = 0;
    for (; i + MOST_VECTORS * LANES <= count; i += MOST_VECTORS * LANES)
        clipped += quantise_vectors(codes_of, dst + i, src + i, q, MOST_VECTORS);
    for (; i < count; i += BLOCK)
        clipped += quantise_vectors(codes_of, dst + i, src + i, q, BLOCK / LANES);
    return clipped;
}

static int quantise(int16_t *dst, const int16_t *src, const struct quantiser *how, int count)
{
    int offset = how->offset >> how->shift;
    /* As it does in the usual range. */
    bool doubles =
        how->gain == 2 << how->shift && offset % 2 == 0 && offset / 2 == (int16_t)(offset / 2);
    return doubles ? quantise_by(doubled_codes, dst, src, *how, count)
                   : quantise_by(multiplied_codes, dst, src, *how, count);
}

#endif
