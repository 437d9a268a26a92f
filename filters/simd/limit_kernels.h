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

struct swing {
    vec room, u, v;
};

static inline struct swing swing_at(const int16_t *const rows[3], int i, struct swing_limits limits,
                                    bool is_skewed)
{
    vec level = vec_load(rows[0] + i), b = vec_load(rows[2] + i);
    vec u = vec_scale(vec_load(rows[1] + i), vec_splat(limits.gains[0]));
    if (is_skewed)
        u = vec_max(vec_add_saturated(u, vec_scale(b, vec_splat(limits.gains[1]))),
                    vec_splat(-INT16_MAX));
    return (struct swing){vec_min(vec_subtract_saturated(level, vec_splat(limits.lowest)),
                                  vec_subtract_saturated(vec_splat(limits.highest), level)),
                          u, vec_scale(b, vec_splat(limits.gains[2]))};
}

static inline int count_legal_as(const int16_t *const given[3], struct swing_limits limits,
                                 int count, bool is_skewed)
{
    const int16_t *const rows[3] = {given[0], given[1], given[2]};
    for (int block = 0; block < count; block += BLOCK) {
        vec least = vec_splat(0);
        for (int i = block; i < block + BLOCK; i += LANES) {
            struct swing at = swing_at(rows, i, limits, is_skewed);
            vec spare = vec_subtract_saturated(
                vec_scale(at.room, at.room),
                vec_add_saturated(vec_scale(at.u, at.u), vec_scale(at.v, at.v)));
            least = vec_min(least, vec_min(spare, at.room));
        }
        if (vec_count_unequal(least, vec_splat(0)))
            return block;
    }
    return count;
}

static int count_legal(const int16_t *const rows[3], const struct swing_limits *limits, int count)
{
    return limits->gains[1] ? count_legal_as(rows, *limits, count, true)
                            : count_legal_as(rows, *limits, count, false);
}

/* Both are pairs, whose squares are summed. */
static inline vec squared_ratio(vec room, vec swing)
{
    vec one = vec_splat32(1);
    floats rooms =
        __builtin_convertvector((integers)vec_add32(vec_dot_pairs(room, room), one), floats);
    floats swings =
        __builtin_convertvector((integers)vec_add32(vec_dot_pairs(swing, swing), one), floats);
    floats ratio = (floats)vec_min32((vec)(rooms / swings), (vec)(1.0F + (floats){0}));
    return (vec) __builtin_convertvector(ratio * (float)INT16_MAX, integers);
}

static void fit_swing(int16_t *dst, const int16_t *const rows[3], const struct swing_limits *limits,
                      int count)
{
    vec zero = vec_splat(0);
    for (int i = 0; i < count; i += LANES) {
        struct swing at = swing_at(rows, i, *limits, true);
        vec gains = vec_pack(squared_ratio(vec_zip_low(at.room, zero), vec_zip_low(at.u, at.v)),
                             squared_ratio(vec_zip_high(at.room, zero), vec_zip_high(at.u, at.v)));
        vec_store(dst + i, vec_if_greater(zero, at.room, at.room, gains));
    }
}

static int count_clipped(const int16_t *src, struct quantiser q, int count)
{
    struct extent extent = extent_of(src, count);
    int clipped = 0;
    for (int i = 0; i < count && (extent.lowest < q.lowest || extent.highest > q.highest);
         i += LANES) {
        vec values = vec_load(src + i);
        clipped += vec_count_unequal(
            values, vec_min(vec_max(values, vec_splat(q.lowest)), vec_splat(q.highest)));
    }
    return clipped;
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

static inline void quantise_by(vec codes_of(vec, struct quantiser), int16_t *dst,
                               const int16_t *src, struct quantiser q, int count)
{
    for (int block = 0; block < count; block += BLOCK)
        for (int i = block; i < block + BLOCK; i += LANES)
            vec_store(dst + i,
                      vec_xor(vec_and(codes_of(vec_load(src + i), q), vec_splat((int16_t)q.mask)),
                              vec_splat((int16_t)q.flip)));
}

static int quantise(int16_t *dst, const int16_t *src, const struct quantiser *how, int count)
{
    int clipped = count_clipped(src, *how, count), offset = how->offset >> how->shift;
    /* As it does in the usual range. */
    bool doubles =
        how->gain == 2 << how->shift && offset % 2 == 0 && offset / 2 == (int16_t)(offset / 2);
    if (doubles)
        quantise_by(doubled_codes, dst, src, *how, count);
    else
        quantise_by(multiplied_codes, dst, src, *how, count);
    return clipped;
}

#endif
