/* The kernels that map colours, in vectors.
 *
 * Each sum and product is in the order that the plain kernel gives it, since rounding depends on
 * that. Floats that are not negative order as their bits do, so integer limits serve for them. */
#ifndef FILTERS_SIMD_COLOUR_KERNELS_H
#define FILTERS_SIMD_COLOUR_KERNELS_H

#include "filters/simd/arithmetic.h"

/* Single loads beat the gather instructions on Zen, and on Intel's with the Downfall microcode. */
static inline vec look_up(const void *table, vec indices)
{
    sums places = (sums)indices, found = places;
    for (int i = 0; i < LANES / 2; i++) {
        uint32_t word;
        memcpy(&word, (const uint32_t *)table + places[i], sizeof word);
        found[i] = word;
    }
    return (vec)found;
}

static inline floats weigh(const float weights[3], const floats values[3])
{
    return weights[0] * values[0] + weights[1] * values[1] + weights[2] * values[2];
}

static inline vec look_up_curve(const void *curve, floats values)
{
    vec limited = vec_min32(vec_max32((vec)values, vec_splat32(CURVE_FIRST_BITS)),
                            vec_splat32(CURVE_LAST_BITS));
    vec distance = vec_add32(limited, vec_splat32(-CURVE_FIRST_BITS));
    return look_up(curve, vec_shift_right32(distance, CURVE_SHIFT));
}

static inline floats tone_gain(const struct colour_map *map, const floats rgb[3])
{
    floats knee = map->knee + (floats){0};
    floats most =
        (floats)vec_max32(vec_max32((vec)rgb[0], (vec)rgb[1]), vec_max32((vec)rgb[2], (vec)knee));
    floats excess = most - knee, divisor = 1.0F + map->squeeze * excess;
    return (knee * divisor + excess) / (divisor * most);
}

/* From places in the table of light to codes, in 32 bits. */
static inline void map_half(vec parts[3], const struct colour_map *map)
{
    floats light[3], rgb[3];
    for (int c = 0; c < 3; c++)
        light[c] = (floats)look_up(map->light, parts[c]);
    for (int c = 0; c < 3; c++)
        rgb[c] = weigh(map->gamut[c], light);
    if (map->has_display_gain) {
        floats gain = (floats)look_up_curve(map->display_gain, weigh(map->luminance, light));
        for (int c = 0; c < 3; c++)
            rgb[c] *= gain;
    }
    floats gain = tone_gain(map, rgb);
    for (int c = 0; c < 3; c++)
        parts[c] = look_up_curve(map->code, rgb[c] * gain);
}

static void map_colours(int16_t *const rows[3], const struct colour_map *map, int count)
{
    vec zero = vec_splat(0), last = vec_splat(LIGHT_ENTRIES - 1);
    for (int i = 0; i < count; i += LANES) {
        vec low[3], high[3];
        for (int c = 0; c < 3; c++) {
            vec places = vec_min(vec_max(vec_load(rows[c] + i), zero), last);
            low[c] = vec_zip_low(places, zero);
            high[c] = vec_zip_high(places, zero);
        }
        map_half(low, map);
        map_half(high, map);
        for (int c = 0; c < 3; c++)
            vec_store(rows[c] + i, vec_pack(low[c], high[c]));
    }
}

#endif
