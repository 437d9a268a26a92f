/* The kernels that work on each value alone, or on its nearest neighbours, in plain C. */
#ifndef FILTERS_PLAIN_ROW_KERNELS_H
#define FILTERS_PLAIN_ROW_KERNELS_H

#include "filters/plain/arithmetic.h"

static int16_t widen(uint16_t code, struct widening how)
{
    uint16_t aligned = (uint16_t)(code << how.shift);
    return (int16_t)((uint16_t)((uint32_t)aligned * how.gain >> 16) + how.offset);
}

static void widen8(int16_t *dst, const uint8_t *src, struct widening how, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = widen(src[i], how);
}

static void widen16(int16_t *dst, const uint8_t *src, struct widening how, int count)
{
    for (int i = 0; i < count; i++) {
        uint16_t code;
        memcpy(&code, src + 2 * i, sizeof code);
        dst[i] = widen(code, how);
    }
}

static void contrast(int16_t *row, int16_t pivot, int16_t boost, int16_t white, int count)
{
    for (int i = 0; i < count; i++) {
        int16_t distance = add_saturated(row[i], (int16_t)-pivot);
        row[i] = least(greatest(add_saturated(distance, scale(distance, boost)), 0), white);
    }
}

static void median(int16_t *restrict dst, const int16_t *above, const int16_t *below, int16_t mask,
                   int count)
{
    for (int i = 0; i < count; i++) {
        int16_t a = greatest(least(above[i - 1], above[i + 1]), least(below[i - 1], below[i + 1]));
        int16_t b =
            least(greatest(above[i - 1], above[i + 1]), greatest(below[i - 1], below[i + 1]));
        int16_t second = least(a, b), third = greatest(a, b);
        int16_t mean = (int16_t)((above[i] + below[i] + 1) >> 1), coarse = (int16_t)(mean & mask);
        int16_t chosen = (int16_t)((int16_t)(second & mask) > coarse  ? second
                                   : coarse > (int16_t)(third & mask) ? third
                                                                      : mean);
        dst[i] = least(greatest(chosen, least(above[i], below[i])), greatest(above[i], below[i]));
    }
}

static void mix(int16_t *dst, const int16_t *const *rows, const int16_t *gains, int16_t offset,
                int count)
{
    for (int i = 0; i < count; i += BLOCK) {
        int32_t sums[BLOCK];
        for (int j = 0; j < BLOCK; j++)
            sums[j] = offset * TAP_ONE + rows[2][i + j] * gains[2];
        accumulate(sums, rows[0] + i, rows[1] + i, 1, gains);
        round_block(dst + i, sums);
    }
}

static void amplify(int16_t *dst, const int16_t *src, int16_t boost, int16_t offset, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = add_saturated(add_saturated(src[i], scale(src[i], boost)), offset);
}

static void add_scaled(int16_t *dst, const int16_t *src, int16_t gain, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = add_saturated(dst[i], scale(src[i], gain));
}

static void multiply(int16_t *dst, const int16_t *gains, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = scale(dst[i], gains[i]);
}

static inline void interleave_channels(int16_t *restrict dst, const int16_t *const *channels,
                                       int channel_count, int count)
{
    for (int i = 0; i < count; i++)
        for (int c = 0; c < channel_count; c++)
            dst[i * channel_count + c] = channels[c][i];
}

static void interleave(int16_t *dst, const int16_t *const *channels, const struct interleaving *how,
                       int count)
{
    if (how->channels == 2)
        interleave_channels(dst, channels, 2, count);
    else if (how->channels == 3)
        interleave_channels(dst, channels, 3, count);
    else if (how->channels == 4)
        interleave_channels(dst, channels, 4, count);
    else
        interleave_channels(dst, channels, how->channels, count);
}

static void narrow(uint8_t *dst, const int16_t *src, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = (uint8_t)(src[i] >> 8);
}

static void narrow_two(uint8_t *restrict dst, const int16_t *const channels[2], int count)
{
    for (int i = 0; i < count; i++)
        for (int c = 0; c < 2; c++)
            dst[2 * i + c] = (uint8_t)(channels[c][i] >> 8);
}

static void to_float(float *dst, const int16_t *src, float scale_factor, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = (float)src[i] * scale_factor;
}

#endif
