/* The kernels that filter with a set of taps, in vectors. */
#ifndef FILTERS_SIMD_FIR_KERNELS_H
#define FILTERS_SIMD_FIR_KERNELS_H

#include "filters/simd/arithmetic.h"

enum { FEW_TAPS = 8 };

UNROLLED void blend_vectors(int16_t *dst, const int16_t *const *rows, const int16_t *taps,
                            int tap_count, int at, int vectors)
{
    sums low[MOST_VECTORS], high[MOST_VECTORS];
    for (int v = 0; v < vectors; v++)
        low[v] = high[v] = half_units();
    for (int t = 0; t < tap_count; t += 2) {
        vec pair = splat_pair(taps + t);
        for (int v = 0; v < vectors; v++) {
            vec upper = vec_load_once(rows[t] + at + v * LANES);
            vec lower = vec_load_once(rows[t + 1] + at + v * LANES);
            low[v] = add_products(low[v], vec_zip_low(upper, lower), pair);
            high[v] = add_products(high[v], vec_zip_high(upper, lower), pair);
        }
    }
    for (int v = 0; v < vectors; v++)
        vec_store(dst + at + v * LANES, pack_sums(low[v], high[v]));
}

/* With few taps, they and their rows stay in registers. */
UNROLLED void blend_few(int16_t *dst, const int16_t *const *given_rows, const int16_t *given_taps,
                        int tap_count, int count)
{
    const int16_t *rows[FEW_TAPS];
    int16_t taps[FEW_TAPS];
    for (int t = 0; t < tap_count; t++) {
        rows[t] = given_rows[t];
        taps[t] = given_taps[t];
    }
    for (int i = 0; i < count; i += BLOCK)
        blend_vectors(dst, rows, taps, tap_count, i, BLOCK / LANES);
}

static void blend_many(int16_t *dst, const int16_t *const *rows, const int16_t *taps, int tap_count,
                       int count)
{
    int i = 0;
    for (; i + MOST_VECTORS * LANES <= count; i += MOST_VECTORS * LANES)
        blend_vectors(dst, rows, taps, tap_count, i, MOST_VECTORS);
    for (; i < count; i += BLOCK)
        blend_vectors(dst, rows, taps, tap_count, i, BLOCK / LANES);
}

static void blend_rows(int16_t *dst, const int16_t *const *rows, const int16_t *taps, int tap_count,
                       int count)
{
    if (tap_count == 4)
        blend_few(dst, rows, taps, 4, count);
    else if (tap_count == FEW_TAPS)
        blend_few(dst, rows, taps, FEW_TAPS, count);
    else
        blend_many(dst, rows, taps, tap_count, count);
}

/* What becomes of a filter's outputs. */
enum ending { STORED, ADDED, WOVEN_FIRST, WOVEN_SECOND };

/* `filters` and `ending` are constants wherever this is used, so each use gets code of its own. */
struct convolution {
    int filters;
    enum ending ending;
    int16_t *dst[2];
    const int16_t *taps[2];
    const int16_t *src, *others;
    int tap_count;
};

UNROLLED void put_outputs(const struct convolution *how, int filter, int at, sums even, sums odd)
{
    vec outputs = pack_sums((sums)vec_zip_low32((vec)even, (vec)odd),
                            (sums)vec_zip_high32((vec)even, (vec)odd));
    int16_t *dst = how->dst[filter];
    if (how->ending == STORED)
        vec_store(dst + at, outputs);
    else if (how->ending == ADDED)
        vec_store(dst + at, vec_add_saturated(vec_load(how->others + at), outputs));
    else if (how->ending == WOVEN_FIRST)
        vec_store_zipped(dst + 2 * at, outputs, vec_load_once(how->others + at));
    else
        vec_store_zipped(dst + 2 * at, vec_load_once(how->others + at), outputs);
}

/* Neighbouring pixels already form pairs. Each load serves the even outputs, and with the taps
 * moved along by one, the odd outputs too. */
UNROLLED void convolve_vectors(const struct convolution *how, int at, int vectors)
{
    const int16_t *src = how->src + at, *const *taps = how->taps;
    int last = how->tap_count - 1;
    sums even[2][2 * MOST_VECTORS], odd[2][2 * MOST_VECTORS];
    for (int v = 0; v < vectors; v++) {
        /* The odd outputs' first and last taps make a pair, too. */
        vec pixels = vec_load_once(src + v * LANES),
            ends = vec_pick_odd(vec_load(src + v * LANES + last + 1), pixels);
        for (int f = 0; f < how->filters; f++) {
            even[f][v] = add_products(half_units(), pixels, splat_pair(taps[f]));
            odd[f][v] = add_products(half_units(), ends, splat_two(taps[f][last], taps[f][0]));
        }
    }
    for (int t = 2; t < last; t += 2)
        for (int v = 0; v < vectors; v++) {
            vec pixels = vec_load_once(src + v * LANES + t);
            for (int f = 0; f < how->filters; f++) {
                even[f][v] = add_products(even[f][v], pixels, splat_pair(taps[f] + t));
                odd[f][v] = add_products(odd[f][v], pixels, splat_pair(taps[f] + t - 1));
            }
        }
    for (int f = 0; f < how->filters; f++)
        for (int v = 0; v < vectors; v++)
            put_outputs(how, f, at + v * LANES, even[f][v], odd[f][v]);
}

UNROLLED void convolve_as(struct convolution how, int count)
{
    /* Half of the registers hold sums. */
    const int most = REGISTERS / 4 / how.filters;
    int i = 0;
    for (; i + most * LANES <= count; i += most * LANES)
        convolve_vectors(&how, i, most);
    if (most > MOST_VECTORS && i + MOST_VECTORS * LANES <= count) {
        convolve_vectors(&how, i, MOST_VECTORS);
        i += MOST_VECTORS * LANES;
    }
    for (; i < count; i += BLOCK)
        convolve_vectors(&how, i, BLOCK / LANES);
}

static void convolve(int16_t *dst, const int16_t *src, const int16_t *restrict taps, int tap_count,
                     int count)
{
    convolve_as((struct convolution){1, STORED, {dst}, {taps}, src, NULL, tap_count}, count);
}

static void convolve_two(int16_t *const dst[2], const int16_t *src, const int16_t *const taps[2],
                         int tap_count, int count)
{
    convolve_as(
        (struct convolution){2, STORED, {dst[0], dst[1]}, {taps[0], taps[1]}, src, NULL, tap_count},
        count);
}

static void add_convolved(int16_t *dst, const int16_t *base, const int16_t *src,
                          const int16_t *restrict taps, int tap_count, int count)
{
    convolve_as((struct convolution){1, ADDED, {dst}, {taps}, src, base, tap_count}, count);
}

static void double_row(int16_t *dst, const int16_t *src, const int16_t *restrict taps,
                       int tap_count, bool starts_between, int count)
{
    const int16_t *after = src + tap_count / 2;
    if (starts_between)
        convolve_as((struct convolution){1, WOVEN_FIRST, {dst}, {taps}, src, after, tap_count},
                    count);
    else
        convolve_as((struct convolution){1, WOVEN_SECOND, {dst}, {taps}, src, after - 1, tap_count},
                    count);
}

static void halve(int16_t *dst, const int16_t *src, const int16_t *taps, int tap_count, int count)
{
    for (int i = 0; i < count; i += LANES) {
        sums first = half_units(), second = first;
        for (int t = 0; t < tap_count; t += 2) {
            vec pair = splat_pair(taps + t);
            first = add_products(first, vec_load(src + 2 * i + t), pair);
            second = add_products(second, vec_load(src + 2 * i + LANES + t), pair);
        }
        vec_store(dst + i, vec_order_packed(pack_sums(first, second)));
    }
}

#endif
