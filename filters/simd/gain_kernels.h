/* The kernels that fit a gain to limits, in vectors. */
#ifndef FILTERS_SIMD_GAIN_KERNELS_H
#define FILTERS_SIMD_GAIN_KERNELS_H

#include "filters/simd/arithmetic.h"

enum { VECTORS_IN_BLOCK = BLOCK / LANES };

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

/* Both are pairs, whose squares are summed. */
static inline vec squared_ratio(vec room, vec swing)
{
    floats rooms = __builtin_convertvector((integers)vec_dot_pairs(room, room) + 1, floats);
    floats swings = __builtin_convertvector((integers)vec_dot_pairs(swing, swing) + 1, floats);
    floats ratio = (floats)vec_min32((vec)(rooms / swings), (vec)(1.0F + (floats){0}));
    return (vec) __builtin_convertvector(ratio * (float)INT16_MAX, integers);
}

/* Returns the squared gain of each sample. */
static inline vec lower_quads(int16_t *squares, struct swing at)
{
    typedef uint64_t quads __attribute__((vector_size(sizeof(vec))));
    vec zero = vec_splat(0);
    vec gains = vec_pack(squared_ratio(vec_zip_low(at.room, zero), vec_zip_low(at.u, at.v)),
                         squared_ratio(vec_zip_high(at.room, zero), vec_zip_high(at.u, at.v)));
    vec least = vec_min(gains, (vec)((quads)gains >> 32));
    vec_lower_by_quads(squares, vec_min(least, (vec)((quads)least >> 16)));
    return gains;
}

static inline bool any_is_negative(vec words)
{
    return vec_any_greater(vec_splat(0), words);
}

/* Below 0 where the limits may be left. */
static inline vec spare_room(struct swing at)
{
    vec room = vec_subtract_saturated(at.room, vec_splat(SMALLEST_SWING));
    vec size = vec_add_saturated(vec_scale(at.u, at.u), vec_scale(at.v, at.v));
    return vec_min(room, vec_subtract_saturated(vec_scale(room, room), size));
}

UNROLLED enum fit fit_swing_as(int16_t *squares, const int16_t *const given[3],
                               struct swing_limits limits, int count, bool is_skewed)
{
    const int16_t *const rows[3] = {given[0], given[1], given[2]};
    vec least = vec_splat(INT16_MAX);
    for (int block = 0; block < count; block += BLOCK) {
        struct swing at[VECTORS_IN_BLOCK];
        vec spare = vec_splat(0), room = spare;
        for (int v = 0; v < VECTORS_IN_BLOCK; v++) {
            at[v] = swing_at(rows, block + v * LANES, limits, is_skewed);
            spare = v ? vec_min(spare, spare_room(at[v])) : spare_room(at[v]);
        }
        if (!any_is_negative(spare))
            continue;
        for (int v = 0; v < VECTORS_IN_BLOCK; v++)
            room = vec_min(room, at[v].room);
        if (any_is_negative(room))
            return NEVER_FITS;
        for (int v = 0; v < VECTORS_IN_BLOCK; v++)
            least = vec_min(least, lower_quads(squares + (block + v * LANES) / QUAD, at[v]));
    }
    return vec_any_greater(vec_splat(INT16_MAX), least) ? FITS_IF_DIMMED : FITS;
}

static enum fit fit_swing(int16_t *squares, const int16_t *const rows[3],
                          const struct swing_limits *limits, int count)
{
    return limits->gains[1] ? fit_swing_as(squares, rows, *limits, count, true)
                            : fit_swing_as(squares, rows, *limits, count, false);
}

static enum fit fit_peaks(int16_t *squares, const int16_t *const rows[2], int16_t alarm,
                          int16_t aim, int count)
{
    enum fit fit = FITS;
    vec zero = vec_splat(0);
    for (int block = 0; block < count; block += BLOCK) {
        vec peaks[VECTORS_IN_BLOCK], highest = zero;
        for (int v = 0, i = block; v < VECTORS_IN_BLOCK; v++, i += LANES) {
            peaks[v] = vec_max(vec_max(vec_load(rows[0] + i), vec_load(rows[1] + i)), zero);
            highest = vec_max(highest, peaks[v]);
        }
        if (!vec_any_greater(highest, vec_splat(alarm)))
            continue;
        for (int v = 0; v < VECTORS_IN_BLOCK; v++)
            lower_quads(squares + (block + v * LANES) / QUAD,
                        (struct swing){vec_splat(aim), peaks[v], zero});
        fit = FITS_IF_DIMMED;
    }
    return fit;
}

static inline vec lesser_of_pairs(vec pairs)
{
    return (vec)((integers)vec_min(pairs, (vec)((sums)pairs << 16)) >> 16);
}

static void least_of_pairs(int16_t *dst, const int16_t *src, int count)
{
    for (int i = 0; i < count; i += LANES)
        vec_store(dst + i,
                  vec_order_packed(vec_pack(lesser_of_pairs(vec_load(src + 2 * i)),
                                            lesser_of_pairs(vec_load(src + 2 * i + LANES)))));
}

static inline vec root_of(vec pairs)
{
    floats square =
        __builtin_convertvector((integers)vec_dot_pairs(pairs, splat_two(INT16_MAX, 0)), floats);
    return (vec) __builtin_convertvector(vec_root(square), integers);
}

static void root_of_least(int16_t *dst, const int16_t *squares, int count)
{
    for (int i = 0; i < count; i += LANES) {
        vec least = vec_min(vec_min(vec_load(squares + i), vec_load(squares + i + 1)),
                            vec_min(vec_load(squares + i + 2), vec_load(squares + i + 3)));
        if (vec_any_greater(vec_splat(INT16_MAX), least))
            least =
                vec_pack(root_of(vec_zip_low(least, least)), root_of(vec_zip_high(least, least)));
        vec_store(dst + i, least);
    }
}

#endif
