/* The kernels that fit a gain to limits, in plain C. */
#ifndef FILTERS_PLAIN_GAIN_KERNELS_H
#define FILTERS_PLAIN_GAIN_KERNELS_H

#include "filters/plain/arithmetic.h"

struct swing {
    int16_t room, u, v;
};

static inline struct swing swing_at(const int16_t *const rows[3], int i,
                                    const struct swing_limits *limits)
{
    const int16_t *gains = limits->gains;
    return (struct swing){
        saturate16(min_int(rows[0][i] - limits->lowest, limits->highest - rows[0][i])),
        greatest(add_saturated(scale(rows[1][i], gains[0]), scale(rows[2][i], gains[1])),
                 -INT16_MAX),
        scale(rows[2][i], gains[2])};
}

/* A coarse test, so it also picks out blocks that only come near the limits. */
static bool may_leave_limits(const int16_t *const rows[3], const struct swing_limits *limits,
                             int first)
{
    int any = 0;
    for (int i = first; i < first + BLOCK; i++) {
        struct swing at = swing_at(rows, i, limits);
        int16_t room = add_saturated(at.room, -SMALLEST_SWING);
        any |=
            (room < 0) | (add_saturated(scale(at.u, at.u), scale(at.v, at.v)) > scale(room, room));
    }
    return any;
}

static inline int16_t squared_gain(struct swing at)
{
    float ratio = (float)(at.room * at.room + 1) / (float)(at.u * at.u + at.v * at.v + 1);
    return (int16_t)((ratio < 1 ? ratio : 1) * (float)INT16_MAX);
}

/* Returns the least of them. */
static int16_t lower_quads(int16_t *squares, const int16_t gains[BLOCK])
{
    int16_t all = INT16_MAX;
    for (int i = 0; i < BLOCK; i++) {
        squares[i / QUAD] = least(squares[i / QUAD], gains[i]);
        all = least(all, gains[i]);
    }
    return all;
}

static enum fit fit_swing(int16_t *squares, const int16_t *const rows[3],
                          const struct swing_limits *limits, int count)
{
    int16_t all = INT16_MAX;
    for (int block = 0; block < count; block += BLOCK) {
        if (!may_leave_limits(rows, limits, block))
            continue;
        int16_t gains[BLOCK], room = 0;
        for (int i = 0; i < BLOCK; i++) {
            struct swing at = swing_at(rows, block + i, limits);
            gains[i] = squared_gain(at);
            room = least(room, at.room);
        }
        if (room < 0)
            return NEVER_FITS;
        all = least(all, lower_quads(squares + block / QUAD, gains));
    }
    return all < INT16_MAX ? FITS_IF_DIMMED : FITS;
}

static enum fit fit_peaks(int16_t *squares, const int16_t *const rows[2], int16_t alarm,
                          int16_t aim, int count)
{
    enum fit fit = FITS;
    for (int block = 0; block < count; block += BLOCK) {
        int16_t peaks[BLOCK], highest = 0;
        for (int i = 0; i < BLOCK; i++) {
            peaks[i] = greatest(greatest(rows[0][block + i], rows[1][block + i]), 0);
            highest = greatest(highest, peaks[i]);
        }
        if (highest <= alarm)
            continue;
        for (int i = 0; i < BLOCK; i++)
            peaks[i] = squared_gain((struct swing){aim, peaks[i]});
        lower_quads(squares + block / QUAD, peaks);
        fit = FITS_IF_DIMMED;
    }
    return fit;
}

static void least_of_pairs(int16_t *dst, const int16_t *src, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = least(src[2 * i], src[2 * i + 1]);
}

static void root_of_least(int16_t *restrict dst, const int16_t *squares, int count)
{
    for (int i = 0; i < count; i++) {
        int16_t square =
            least(least(squares[i], squares[i + 1]), least(squares[i + 2], squares[i + 3]));
        dst[i] = (int16_t)sqrtf((float)(square * INT16_MAX));
    }
}

#endif
