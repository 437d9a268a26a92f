/* The kernels that resample, in vectors. An instruction set may define NEAR_STEP, with a quicker
 * way to gather the pixels of samples that lie so near. */
#ifndef FILTERS_SIMD_RESAMPLER_KERNELS_H
#define FILTERS_SIMD_RESAMPLER_KERNELS_H

#include "filters/simd/arithmetic.h"

#ifndef NEAR_STEP
#define NEAR_STEP 0.0
#define vec_gather_near_pairs(src, group, first) vec_gather_pairs(src, 0, group, first)
#endif

enum { STRETCH = LANES > 16 ? LANES : 16 }; /* whole groups, and whole vectors */
enum { NEAR_PAIRS = 0 };                    /* in place of a count of pairs to a load */

static inline vec gather(const int16_t *src, int pair, int pairs_per_load,
                         const struct resampler_group *group, int first)
{
    if (pairs_per_load == NEAR_PAIRS)
        return vec_gather_near_pairs(src + 2 * pair, group, first);
    int within = pair % pairs_per_load;
    return vec_gather_pairs(src + 2 * (pair - within), within, group, first);
}

/* The shape of a loop. It is constant wherever it is used, so each use gets code of its own. */
struct resampling {
    int rows, pairs, pairs_per_load;
};

/* Sums for half a vector of samples in each row, from sample `first` of a group. */
UNROLLED void resample_sums(sums totals[2], const int16_t *const src[2],
                            const struct resampler_group *group, int first, struct resampling how)
{
    totals[0] = totals[1] = half_units();
    for (int pair = 0; pair < how.pairs; pair++)
        for (int r = 0; r < how.rows; r++)
            totals[r] =
                add_products(totals[r], gather(src[r], pair, how.pairs_per_load, group, first),
                             vec_load(group->taps[pair][first]));
}

UNROLLED void resample_stretch(int16_t *const dst[2], int at, const int16_t *const src[2],
                               const struct resampler_group *group, struct resampling how)
{
    for (int j = 0; j < STRETCH; j += LANES) {
        int half = j + LANES / 2;
        sums first[2], second[2];
        resample_sums(first, src, group + j / 16, j % 16, how);
        resample_sums(second, src, group + half / 16, half % 16, how);
        for (int r = 0; r < how.rows; r++)
            vec_store(dst[r] + at + j, vec_order_packed(pack_sums(first[r], second[r])));
    }
}

/* The stretches that are alike come together, so that their taps stay in registers. */
UNROLLED void resample_as(int16_t *const dst[2], const int16_t *const src[2],
                          struct resampler_table table, int count, struct resampling how)
{
    const int period = 16 * table.group_count;
    const struct resampler_group *group = table.groups;
    for (int first = 0; first < count && first < period; first += STRETCH, group += STRETCH / 16) {
        const int16_t *pixels[2] = {src[0], src[1]};
        for (int i = first; i < count;
             i += period, pixels[0] += table.advance, pixels[1] += table.advance)
            resample_stretch(dst, i, pixels, group, how);
    }
}

UNROLLED void resample_rows(int16_t *const dst[2], const int16_t *const src[2],
                            struct resampler_table table, int count, int rows)
{
    /* One load serves as many pairs of taps as fit beside the spread of its samples. */
    double room = WINDOW_PIXELS - (GATHERED_SAMPLES - 1) * table.step - 0.001;
    if (table.tap_count == 4 && table.step <= NEAR_STEP)
        resample_as(dst, src, table, count, (struct resampling){rows, 2, NEAR_PAIRS});
    else if (table.step <= NEAR_STEP)
        resample_as(dst, src, table, count, (struct resampling){rows, 4, NEAR_PAIRS});
    else if (table.tap_count == 4 && room >= 4)
        resample_as(dst, src, table, count, (struct resampling){rows, 2, 2});
    else if (table.tap_count == 4)
        resample_as(dst, src, table, count, (struct resampling){rows, 2, 1});
    else if (room >= 8)
        resample_as(dst, src, table, count, (struct resampling){rows, 4, 4});
    else if (room >= 4)
        resample_as(dst, src, table, count, (struct resampling){rows, 4, 2});
    else
        resample_as(dst, src, table, count, (struct resampling){rows, 4, 1});
}

static void resample(int16_t *restrict dst, const int16_t *src, const struct resampler_table *table,
                     int count)
{
    resample_rows((int16_t *[]){dst, dst}, (const int16_t *[]){src, src}, *table, count, 1);
}

static void resample_two(int16_t *restrict first_dst, int16_t *restrict second_dst,
                         const int16_t *const src[2], const struct resampler_table *table,
                         int count)
{
    resample_rows((int16_t *[]){first_dst, second_dst}, (const int16_t *[]){src[0], src[1]}, *table,
                  count, 2);
}

#endif
