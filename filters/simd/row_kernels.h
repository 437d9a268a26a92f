/* The kernels that work on each value alone, or on its nearest neighbours, in vectors. */
#ifndef FILTERS_SIMD_ROW_KERNELS_H
#define FILTERS_SIMD_ROW_KERNELS_H

#include "filters/simd/arithmetic.h"

static inline vec widen(vec codes, struct widening how)
{
    vec scaled = vec_multiply_high(vec_shift_left(codes, how.shift), vec_splat((int16_t)how.gain));
    return vec_add(scaled, vec_splat(how.offset));
}

/* The last vector overlaps the one before. */
static void widen8(int16_t *dst, const uint8_t *src, struct widening how, int count)
{
    int last = count - LANES;
    for (int i = 0; i < last; i += LANES)
        vec_store(dst + i, widen(vec_load_bytes(src + i), how));
    vec_store(dst + last, widen(vec_load_bytes(src + last), how));
}

static void widen16(int16_t *dst, const uint8_t *src, struct widening how, int count)
{
    int last = count - LANES;
    for (int i = 0; i < last; i += LANES)
        vec_store(dst + i, widen(vec_load(src + 2 * i), how));
    vec_store(dst + last, widen(vec_load(src + 2 * last), how));
}

static void contrast(int16_t *row, int16_t pivot, int16_t boost, int16_t white, int count)
{
    for (int i = 0; i < count; i += LANES) {
        vec distance = vec_subtract_saturated(vec_load(row + i), vec_splat(pivot));
        vec raised = vec_add_saturated(distance, vec_scale(distance, vec_splat(boost)));
        vec_store(row + i, vec_min(vec_max(raised, vec_splat(0)), vec_splat(white)));
    }
}

static void median(int16_t *dst, const int16_t *above, const int16_t *below, int16_t mask,
                   int count)
{
    vec kept = vec_splat(mask), sign = vec_splat(INT16_MIN);
    for (int i = 0; i < count; i += LANES) {
        vec up_left = vec_load(above + i - 1), up = vec_load(above + i),
            up_right = vec_load(above + i + 1);
        vec down_left = vec_load(below + i - 1), down = vec_load(below + i),
            down_right = vec_load(below + i + 1);
        vec a = vec_max(vec_min(up_left, up_right), vec_min(down_left, down_right));
        vec b = vec_min(vec_max(up_left, up_right), vec_max(down_left, down_right));
        vec second = vec_min(a, b), third = vec_max(a, b);

        vec mean = vec_xor(vec_mean_unsigned(vec_xor(up, sign), vec_xor(down, sign)), sign);
        vec coarse = vec_and(mean, kept);
        vec chosen = vec_if_greater(coarse, vec_and(third, kept), third, mean);
        chosen = vec_if_greater(vec_and(second, kept), coarse, second, chosen);
        vec_store(dst + i, vec_min(vec_max(chosen, vec_min(up, down)), vec_max(up, down)));
    }
}

static void mix(int16_t *dst, const int16_t *const *rows, const int16_t *gains, int16_t offset,
                int count)
{
    const int16_t *a = rows[0], *b = rows[1], *c = rows[2];
    vec ab_gains = splat_pair(gains), c_gain = splat_two(gains[2], 0);
    sums base = half_units() + (uint32_t)(offset * TAP_ONE);
    for (int i = 0; i < count; i += LANES) {
        vec x = vec_load(a + i), y = vec_load(b + i), z = vec_load(c + i);
        sums low = add_products(base, vec_zip_low(x, y), ab_gains);
        sums high = add_products(base, vec_zip_high(x, y), ab_gains);
        vec_store(dst + i, pack_sums(add_products(low, vec_zip_low(z, z), c_gain),
                                     add_products(high, vec_zip_high(z, z), c_gain)));
    }
}

static void amplify(int16_t *dst, const int16_t *src, int16_t boost, int16_t offset, int count)
{
    for (int i = 0; i < count; i += LANES) {
        vec values = vec_load(src + i),
            boosted = vec_add_saturated(values, vec_scale(values, vec_splat(boost)));
        vec_store(dst + i, vec_add_saturated(boosted, vec_splat(offset)));
    }
}

static void add_scaled(int16_t *dst, const int16_t *src, int16_t gain, int count)
{
    for (int i = 0; i < count; i += LANES) {
        vec scaled = vec_scale(vec_load(src + i), vec_splat(gain));
        vec_store(dst + i, vec_add_saturated(vec_load(dst + i), scaled));
    }
}

static void multiply(int16_t *dst, const int16_t *gains, int count)
{
    for (int i = 0; i < count; i += LANES)
        vec_store(dst + i, vec_scale(vec_load(dst + i), vec_load(gains + i)));
}

UNROLLED void interleave_channels(int16_t *dst, const int16_t *const *channels,
                                  const struct interleaving *how, int channel_count, int count)
{
    for (int i = 0; i < count; i += LANES) {
        vec sources[MAX_INTERLEAVED];
        for (int c = 0; c < channel_count; c++)
            sources[c] = vec_load(channels[c] + i);
        if (channel_count == 2)
            vec_store_zipped(dst + 2 * i, sources[0], sources[1]);
        else
            vec_store_interleaved(dst + i * channel_count, sources, how, channel_count);
    }
}

/* A constant channel count lets the compiler unroll the shuffles. */
static void interleave(int16_t *restrict dst, const int16_t *const *channels,
                       const struct interleaving *how, int count)
{
    if (how->channels == 2)
        interleave_channels(dst, channels, how, 2, count);
    else if (how->channels == 3)
        interleave_channels(dst, channels, how, 3, count);
    else if (how->channels == 4)
        interleave_channels(dst, channels, how, 4, count);
    else
        interleave_channels(dst, channels, how, how->channels, count);
}

static void narrow(uint8_t *dst, const int16_t *src, int count)
{
    for (int i = 0; i < count; i += LANES)
        vec_store_high_bytes(dst + i, vec_load(src + i));
}

static void narrow_two(uint8_t *dst, const int16_t *const channels[2], int count)
{
    const int16_t *first = channels[0], *second = channels[1];
    for (int i = 0; i < count; i += LANES)
        vec_store(dst + 2 * i,
                  (vec)((bits)vec_load(first + i) >> 8 | ((bits)vec_load(second + i) & 0xFF00)));
}

static void to_float(float *dst, const int16_t *src, float scale, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = (float)src[i] * scale;
}

#endif
