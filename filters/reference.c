/* The kernels in plain C: the definition of every result. */
#include <string.h>

#include "filters/kernel_list.h"
#include "filters/kernels.h"
#include "filters/numbers.h"

static int16_t round_taps(int32_t sum)
{
    return saturate16((sum + TAP_ONE / 2) >> TAP_BITS);
}

static int16_t scale(int16_t value, int16_t gain)
{
    return (int16_t)(((value * gain >> (GAIN_BITS - 1)) + 1) >> 1);
}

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
        int16_t distance = saturate16(row[i] - pivot);
        row[i] = (int16_t)clamp_int(distance + scale(distance, boost), 0, white);
    }
}

static void accumulate(int32_t *sums, const int16_t *src, int stride, int16_t tap)
{
    for (int i = 0; i < BLOCK; i++)
        sums[i] += src[i * stride] * tap;
}

static void round_block(int16_t *dst, const int32_t *sums)
{
    for (int i = 0; i < BLOCK; i++)
        dst[i] = round_taps(sums[i]);
}

static void blend_rows(int16_t *dst, const int16_t *const *rows, const int16_t *taps, int tap_count,
                       int count)
{
    for (int i = 0; i < count; i += BLOCK) {
        int32_t sums[BLOCK] = {0};
        for (int t = 0; t < tap_count; t++)
            accumulate(sums, rows[t] + i, 1, taps[t]);
        round_block(dst + i, sums);
    }
}

static int16_t least(int16_t a, int16_t b)
{
    return (int16_t)(a < b ? a : b);
}

static int16_t greatest(int16_t a, int16_t b)
{
    return (int16_t)(a > b ? a : b);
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

static inline void filter_row(int16_t *dst, const int16_t *src, int stride, const int16_t *taps,
                              int tap_count, int count)
{
    for (int i = 0; i < count; i += BLOCK) {
        int32_t sums[BLOCK] = {0};
        for (int t = 0; t < tap_count; t++)
            accumulate(sums, src + i * stride + t, stride, taps[t]);
        round_block(dst + i, sums);
    }
}

static void convolve(int16_t *dst, const int16_t *src, const int16_t *taps, int tap_count,
                     int count)
{
    filter_row(dst, src, 1, taps, tap_count, count);
}

static void halve(int16_t *dst, const int16_t *src, const int16_t *taps, int tap_count, int count)
{
    filter_row(dst, src, 2, taps, tap_count, count);
}

static void resample_group(int16_t *dst, const int16_t *src, const struct resampler_group *group,
                           int tap_count)
{
    int32_t sums[16] = {0};
    for (int pair = 0; pair < tap_count / 2; pair++) {
        const int16_t *window = src + group->quad_start[0] + 2 * pair;
        int16_t pixels[16][2];
        for (int i = 0; i < 16; i++)
            memcpy(pixels[i], window + group->pixels[i][0], sizeof pixels[i]);
        for (int i = 0; i < 16; i++)
            sums[i] +=
                pixels[i][0] * group->taps[pair][i][0] + pixels[i][1] * group->taps[pair][i][1];
    }
    for (int i = 0; i < 16; i++)
        dst[i] = round_taps(sums[i]);
}

static void resample(int16_t *dst, const int16_t *src, const struct resampler_table *table,
                     int count)
{
    for (int i = 0, group = 0; i < count; i += 16) {
        resample_group(dst + i, src, &table->groups[group], table->tap_count);
        if (++group == table->group_count) {
            group = 0;
            src += table->advance;
        }
    }
}

static void mix(int16_t *dst, const int16_t *const *rows, const int16_t *gains, int16_t offset,
                int count)
{
    for (int i = 0; i < count; i += BLOCK) {
        int32_t sums[BLOCK];
        for (int j = 0; j < BLOCK; j++)
            sums[j] = offset * TAP_ONE;
        for (int r = 0; r < 3; r++)
            accumulate(sums, rows[r] + i, 1, gains[r]);
        round_block(dst + i, sums);
    }
}

static void modulate(int16_t *restrict dst, const int16_t *u, const int16_t *v, const int16_t *sine,
                     const int16_t *cosine, const int16_t *m, int count)
{
    for (int i = 0; i < count; i++) {
        int16_t u_carrier = (int16_t)(scale(sine[i], m[0]) + scale(cosine[i], m[1]));
        int16_t v_carrier = (int16_t)(scale(sine[i], m[2]) + scale(cosine[i], m[3]));
        dst[i] = saturate16(dst[i] + saturate16(scale(u[i], u_carrier) + scale(v[i], v_carrier)));
    }
}

static void add_scaled(int16_t *dst, const int16_t *src, int16_t gain, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = saturate16(dst[i] + scale(src[i], gain));
}

static void multiply(int16_t *dst, const int16_t *gains, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = scale(dst[i], gains[i]);
}

static int quantise(int16_t *dst, const int16_t *src, const struct quantiser *how, int count)
{
    const struct quantiser q = *how;
    int clipped = 0;
    for (int i = 0; i < count; i++) {
        clipped += (src[i] < q.lowest) | (src[i] > q.highest);
        dst[i] = (int16_t)((saturate16((src[i] * q.gain + q.offset) >> q.shift) & q.mask) ^ q.flip);
    }
    return clipped;
}

static void interleave(int16_t *dst, const int16_t *const *channels, const struct interleaving *how,
                       int count)
{
    for (int c = 0; c < how->channels; c++)
        for (int i = 0; i < count; i++)
            dst[i * how->channels + c] = channels[c][i];
}

static void narrow(uint8_t *dst, const int16_t *src, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = (uint8_t)(src[i] >> 8);
}

static void to_float(float *dst, const int16_t *src, float scale_factor, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = (float)src[i] * scale_factor;
}

const struct kernels reference_kernels = {.name = "scalar", KERNEL_LIST};
