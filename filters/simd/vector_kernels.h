/* The kernels that read the same on every instruction set.
 *
 * The including file has defined `vec`, holding LANES 16-bit words or half as many 32-bit sums,
 * and the vec_ operations. Zips and packs work within 128 bits, so a pack undoes a zip. */
#ifndef FILTERS_SIMD_VECTOR_KERNELS_H
#define FILTERS_SIMD_VECTOR_KERNELS_H

#include <string.h>

#include "filters/kernels.h"

#define UNROLLED static inline __attribute__((always_inline))

static inline vec splat_pair(const int16_t *pair)
{
    int32_t both;
    memcpy(&both, pair, sizeof both);
    return vec_splat32(both);
}

static inline vec splat_two(int16_t first, int16_t second)
{
    return vec_splat32((int32_t)((uint16_t)first | (uint32_t)(uint16_t)second << 16));
}

static inline vec pack_sums(vec low, vec high)
{
    return vec_pack(vec_shift_right32(low, TAP_BITS), vec_shift_right32(high, TAP_BITS));
}

static inline vec add_products(vec sums, vec pairs, vec taps)
{
    return vec_add32(sums, vec_dot_pairs(pairs, taps));
}

static inline vec widen(vec codes, struct widening how)
{
    vec scaled = vec_multiply_high(vec_shift_left(codes, how.shift), vec_splat((int16_t)how.gain));
    return vec_add(scaled, vec_splat(how.offset));
}

static void widen8(int16_t *dst, const uint8_t *src, struct widening how, int count)
{
    for (int i = 0; i < count; i += LANES)
        vec_store(dst + i, widen(vec_load_bytes(src + i), how));
}

static void widen16(int16_t *dst, const uint8_t *src, struct widening how, int count)
{
    for (int i = 0; i < count; i += LANES)
        vec_store(dst + i, widen(vec_load(src + 2 * i), how));
}

static void contrast(int16_t *row, int16_t pivot, int16_t boost, int16_t white, int count)
{
    for (int i = 0; i < count; i += LANES) {
        vec distance = vec_subtract_saturated(vec_load(row + i), vec_splat(pivot));
        vec raised = vec_add_saturated(distance, vec_scale(distance, vec_splat(boost)));
        vec_store(row + i, vec_min(vec_max(raised, vec_splat(0)), vec_splat(white)));
    }
}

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

static void median(int16_t *dst, const int16_t *above, const int16_t *below, int16_t mask,
                   int count)
{
    vec bits = vec_splat(mask), sign = vec_splat(INT16_MIN);
    for (int i = 0; i < count; i += LANES) {
        vec up_left = vec_load(above + i - 1), up = vec_load(above + i),
            up_right = vec_load(above + i + 1);
        vec down_left = vec_load(below + i - 1), down = vec_load(below + i),
            down_right = vec_load(below + i + 1);
        vec a = vec_max(vec_min(up_left, up_right), vec_min(down_left, down_right));
        vec b = vec_min(vec_max(up_left, up_right), vec_max(down_left, down_right));
        vec second = vec_min(a, b), third = vec_max(a, b);

        vec mean = vec_xor(vec_mean_unsigned(vec_xor(up, sign), vec_xor(down, sign)), sign);
        vec coarse = vec_and(mean, bits);
        vec chosen = vec_if_greater(coarse, vec_and(third, bits), third, mean);
        chosen = vec_if_greater(vec_and(second, bits), coarse, second, chosen);
        vec_store(dst + i, vec_min(vec_max(chosen, vec_min(up, down)), vec_max(up, down)));
    }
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

static void mix(int16_t *dst, const int16_t *const *rows, const int16_t *gains, int16_t offset,
                int count)
{
    const int16_t *a = rows[0], *b = rows[1], *c = rows[2];
    vec ab_gains = splat_pair(gains), c_gain = splat_two(gains[2], 0);
    vec base = vec_splat32(offset * TAP_ONE + TAP_ONE / 2);
    for (int i = 0; i < count; i += LANES) {
        vec x = vec_load(a + i), y = vec_load(b + i), z = vec_load(c + i);
        vec low = add_products(base, vec_zip_low(x, y), ab_gains);
        vec high = add_products(base, vec_zip_high(x, y), ab_gains);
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

static void modulate(int16_t *dst, const int16_t *u, const int16_t *v, const int16_t *sine,
                     const int16_t *cosine, const int16_t *m, int count)
{
    vec u_sine = vec_splat(m[0]), u_cosine = vec_splat(m[1]);
    vec v_sine = vec_splat(m[2]), v_cosine = vec_splat(m[3]);
    for (int i = 0; i < count; i += LANES) {
        vec s = vec_load(sine + i), c = vec_load(cosine + i);
        vec u_carrier = vec_add(vec_scale(s, u_sine), vec_scale(c, u_cosine));
        vec v_carrier = vec_add(vec_scale(s, v_sine), vec_scale(c, v_cosine));
        vec chroma = vec_add_saturated(vec_scale(vec_load(u + i), u_carrier),
                                       vec_scale(vec_load(v + i), v_carrier));
        vec_store(dst + i, vec_add_saturated(vec_load(dst + i), chroma));
    }
}

static inline vec cosine_of(vec phases)
{
    vec size = vec_max(phases, vec_subtract_saturated(vec_splat(0), phases));
    vec rest = vec_subtract_saturated(vec_splat(QUARTER_TURN), size);
    vec x = vec_add_saturated(rest, rest), square = vec_scale(x, x);
    vec sum = vec_add(vec_splat(SINE_X5), vec_scale(square, vec_splat(SINE_X7)));
    sum = vec_add(vec_splat(SINE_X3), vec_scale(square, sum));
    sum = vec_add(vec_splat(SINE_X1), vec_scale(square, sum));
    return vec_add_saturated(x, vec_scale(x, sum));
}

static void rotate(int16_t *cosine, int16_t *sine, const int16_t *phases, int16_t amplitude,
                   int count)
{
    for (int i = 0; i < count; i += LANES) {
        vec now = vec_load(phases + i), earlier = vec_add(now, vec_splat(-QUARTER_TURN));
        vec_store(cosine + i, vec_scale(cosine_of(now), vec_splat(amplitude)));
        vec_store(sine + i, vec_scale(cosine_of(earlier), vec_splat(amplitude)));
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

static inline void interleave_channels(int16_t *dst, const int16_t *const *channels,
                                       const struct interleaving *how, int channel_count, int count)
{
    for (int i = 0; i < count; i += LANES) {
        vec sources[MAX_INTERLEAVED];
        for (int c = 0; c < channel_count; c++)
            sources[c] = vec_load(channels[c] + i);
        vec_store_interleaved(dst + i * channel_count, sources, how, channel_count);
    }
}

/* A constant channel count lets the compiler unroll the shuffles. */
static void interleave(int16_t *dst, const int16_t *const *channels, const struct interleaving *how,
                       int count)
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

static void to_float(float *dst, const int16_t *src, float scale, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = (float)src[i] * scale;
}

#endif
