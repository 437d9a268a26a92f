/* The kernels in plain C: the definition of every result. */
#include <string.h>

#include "base/numbers.h"
#include "filters/kernel_list.h"
#include "filters/kernels.h"

/* These keep to 16 bits where they can, which is what lets a compiler vectorise the loops well. */
static int16_t least(int16_t a, int16_t b)
{
    return (int16_t)(a < b ? a : b);
}

static int16_t greatest(int16_t a, int16_t b)
{
    return (int16_t)(a > b ? a : b);
}

static int16_t add_saturated(int16_t a, int16_t b)
{
    int16_t lowest = (int16_t)(INT16_MIN - least(a, 0)),
            highest = (int16_t)(INT16_MAX - greatest(a, 0));
    return (int16_t)(a + least(greatest(b, lowest), highest));
}

/* saturate16(sum >> TAP_BITS), from the sum's two halves. */
static int16_t shed_fraction(int32_t sum)
{
    enum { SPARE_BITS = 16 - TAP_BITS, LIMIT = INT16_MAX >> SPARE_BITS };
    int16_t high = (int16_t)(sum >> 16), within = (int16_t)(sum >> TAP_BITS);
    return (int16_t)(high > LIMIT ? INT16_MAX : high < -LIMIT - 1 ? INT16_MIN : within);
}

/* The product with GAIN_BITS of fraction, rounded; from its two halves. */
static int16_t scale(int16_t value, int16_t gain)
{
    int16_t high = (int16_t)(value * gain >> 16);
    uint16_t low = (uint16_t)((unsigned)value * (unsigned)gain);
    return (int16_t)(2 * high + (((low >> 14) + 1) >> 1));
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
        int16_t distance = add_saturated(row[i], (int16_t)-pivot);
        row[i] = least(greatest(add_saturated(distance, scale(distance, boost)), 0), white);
    }
}

static void accumulate(int32_t *sums, const int16_t *first, const int16_t *second, int stride,
                       const int16_t taps[2])
{
    for (int i = 0; i < BLOCK; i++)
        sums[i] += first[i * stride] * taps[0] + second[i * stride] * taps[1];
}

static void round_block(int16_t *dst, const int32_t *sums)
{
    for (int i = 0; i < BLOCK; i++)
        dst[i] = shed_fraction(sums[i] + TAP_ONE / 2);
}

static void blend_rows(int16_t *dst, const int16_t *const *rows, const int16_t *taps, int tap_count,
                       int count)
{
    for (int i = 0; i < count; i += BLOCK) {
        int32_t sums[BLOCK] = {0};
        for (int t = 0; t < tap_count; t += 2)
            accumulate(sums, rows[t] + i, rows[t + 1] + i, 1, taps + t);
        round_block(dst + i, sums);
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

static inline void filter_row(int16_t *dst, const int16_t *src, int stride, const int16_t *taps,
                              int tap_count, int count)
{
    for (int i = 0; i < count; i += BLOCK) {
        int32_t sums[BLOCK] = {0};
        for (int t = 0; t < tap_count; t += 2)
            accumulate(sums, src + i * stride + t, src + i * stride + t + 1, stride, taps + t);
        round_block(dst + i, sums);
    }
}

static void convolve(int16_t *dst, const int16_t *src, const int16_t *taps, int tap_count,
                     int count)
{
    filter_row(dst, src, 1, taps, tap_count, count);
}

static void add_convolved(int16_t *dst, const int16_t *base, const int16_t *src,
                          const int16_t *taps, int tap_count, int count)
{
    for (int i = 0; i < count; i += BLOCK) {
        int16_t sums[BLOCK];
        filter_row(sums, src + i, 1, taps, tap_count, BLOCK);
        for (int j = 0; j < BLOCK; j++)
            dst[i + j] = add_saturated(base[i + j], sums[j]);
    }
}

static void halve(int16_t *dst, const int16_t *src, const int16_t *taps, int tap_count, int count)
{
    filter_row(dst, src, 2, taps, tap_count, count);
}

/* Left as a loop, the eight products become one vector operation. */
static inline void resample_group(int16_t *restrict dst, const int16_t *src,
                                  const struct resampler_group *group)
{
    int32_t sums[16];
    for (int i = 0; i < 16; i++) {
        const int16_t *pixels = src + group->quad_start[0] + group->pixels[i][0];
        int32_t sum = 0;
#pragma GCC unroll 1
        for (int t = 0; t < MAX_RESAMPLER_TAPS; t++)
            sum += pixels[t] * group->taps_by_sample[i][t];
        sums[i] = sum;
    }
    for (int i = 0; i < 16; i++)
        dst[i] = shed_fraction(sums[i] + TAP_ONE / 2);
}

static void resample(int16_t *dst, const int16_t *src, const struct resampler_table *table,
                     int count)
{
    for (int i = 0, group = 0; i < count; i += 16) {
        resample_group(dst + i, src, &table->groups[group]);
        if (++group == table->group_count) {
            group = 0;
            src += table->advance;
        }
    }
}

static void resample_two(int16_t *first_dst, int16_t *second_dst, const int16_t *const src[2],
                         const struct resampler_table *table, int count)
{
    resample(first_dst, src[0], table, count);
    resample(second_dst, src[1], table, count);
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

static float weigh(const float weights[3], const float values[3])
{
    return weights[0] * values[0] + weights[1] * values[1] + weights[2] * values[2];
}

static int curve_index(float light)
{
    int32_t bits;
    memcpy(&bits, &light, sizeof bits);
    return (clamp_int(bits, CURVE_FIRST_BITS, CURVE_LAST_BITS) - CURVE_FIRST_BITS) >> CURVE_SHIFT;
}

static float tone_gain(const struct colour_map *map, const float rgb[3])
{
    float most = map->knee;
    for (int c = 0; c < 3; c++)
        most = rgb[c] > most ? rgb[c] : most;
    float excess = most - map->knee, divisor = 1.0F + map->squeeze * excess;
    return (map->knee * divisor + excess) / (divisor * most);
}

static void map_colours(int16_t *const rows[3], const struct colour_map *map, int count)
{
    for (int i = 0; i < count; i++) {
        float light[3], rgb[3];
        for (int c = 0; c < 3; c++)
            light[c] = map->light[clamp_int(rows[c][i], 0, LIGHT_ENTRIES - 1)];
        float gain = map->has_display_gain
                         ? map->display_gain[curve_index(weigh(map->luminance, light))]
                         : 1;
        for (int c = 0; c < 3; c++)
            rgb[c] = weigh(map->gamut[c], light) * gain;
        gain = tone_gain(map, rgb);
        for (int c = 0; c < 3; c++)
            rows[c][i] = saturate16(map->code[curve_index(rgb[c] * gain)]);
    }
}

static void amplify(int16_t *dst, const int16_t *src, int16_t boost, int16_t offset, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = add_saturated(add_saturated(src[i], scale(src[i], boost)), offset);
}

static void modulate(int16_t *restrict dst, const int16_t *u, const int16_t *v, const int16_t *sine,
                     const int16_t *cosine, const int16_t *m, int count)
{
    for (int i = 0; i < count; i++) {
        int16_t u_carrier = (int16_t)(scale(sine[i], m[0]) + scale(cosine[i], m[1]));
        int16_t v_carrier = (int16_t)(scale(sine[i], m[2]) + scale(cosine[i], m[3]));
        dst[i] =
            add_saturated(dst[i], add_saturated(scale(u[i], u_carrier), scale(v[i], v_carrier)));
    }
}

static inline int16_t cosine_of(int16_t phase)
{
    int16_t rest = (int16_t)(QUARTER_TURN - greatest(phase, saturate16(-phase)));
    int16_t x = add_saturated(rest, rest), square = scale(x, x);
    int16_t sum = (int16_t)(SINE_X5 + scale(square, SINE_X7));
    sum = (int16_t)(SINE_X3 + scale(square, sum));
    sum = (int16_t)(SINE_X1 + scale(square, sum));
    return add_saturated(x, scale(x, sum));
}

static void rotate(int16_t *restrict cosine, int16_t *restrict sine, const int16_t *phases,
                   int16_t amplitude, int count)
{
    for (int i = 0; i < count; i++) {
        cosine[i] = scale(cosine_of(phases[i]), amplitude);
        sine[i] = scale(cosine_of((int16_t)(phases[i] - QUARTER_TURN)), amplitude);
    }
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

static struct extent extent_of(const int16_t *row, int count)
{
    int16_t lowest = INT16_MAX, highest = INT16_MIN;
    for (int i = 0; i < count; i++) {
        lowest = least(lowest, row[i]);
        highest = greatest(highest, row[i]);
    }
    return (struct extent){lowest, highest};
}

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

static int count_legal(const int16_t *const rows[3], const struct swing_limits *limits, int count)
{
    for (int block = 0; block < count; block += BLOCK) {
        int illegal = 0;
        for (int i = block; i < block + BLOCK; i++) {
            struct swing at = swing_at(rows, i, limits);
            illegal |= (at.room < 0) | (add_saturated(scale(at.u, at.u), scale(at.v, at.v)) >
                                        scale(at.room, at.room));
        }
        if (illegal)
            return block;
    }
    return count;
}

static void fit_swing(int16_t *dst, const int16_t *const rows[3], const struct swing_limits *limits,
                      int count)
{
    for (int i = 0; i < count; i++) {
        struct swing at = swing_at(rows, i, limits);
        float ratio = (float)(at.room * at.room + 1) / (float)(at.u * at.u + at.v * at.v + 1);
        dst[i] =
            (int16_t)(at.room < 0 ? at.room : (int)((ratio < 1 ? ratio : 1) * (float)INT16_MAX));
    }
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

static void to_float(float *dst, const int16_t *src, float scale_factor, int count)
{
    for (int i = 0; i < count; i++)
        dst[i] = (float)src[i] * scale_factor;
}

const struct kernels reference_kernels = {.name = "scalar", KERNEL_LIST};
