/* The kernels that map colours, in plain C. */
#ifndef FILTERS_PLAIN_COLOUR_KERNELS_H
#define FILTERS_PLAIN_COLOUR_KERNELS_H

#include "filters/plain/arithmetic.h"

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

#endif
