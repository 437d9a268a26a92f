#include "filters/picture/colour_map.h"

#include <string.h>

#include "base/numbers.h"

/* ITU-R BT.2408: the level of HDR that stands for white in SDR, which is a light of 1 here. */
#define REFERENCE_WHITE_NITS 203.0
#define PQ_PEAK_NITS 10000.0
/* ITU-R BT.2100: HLG's reference display, and its system gamma. */
#define HLG_PEAK_NITS 1000.0
#define HLG_GAMMA 1.2
/* Light below this is shown as it is. */
#define KNEE 0.5

static double bt1886_light(double code)
{
    return pow(code, 2.4);
}

static double bt1886_code(double light)
{
    return pow(light, 1 / 2.4);
}

static double camera_light(double code)
{
    return code < 0.081 ? code / 4.5 : pow((code + 0.099) / 1.099, 1 / 0.45);
}

static double camera_code(double light)
{
    return light < 0.018 ? 4.5 * light : 1.099 * pow(light, 0.45) - 0.099;
}

static double srgb_light(double code)
{
    return code < 0.04045 ? code / 12.92 : pow((code + 0.055) / 1.055, 2.4);
}

static double srgb_code(double light)
{
    return light < 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055;
}

static double pq_light(double code)
{
    const double m1 = 2610.0 / 16384, m2 = 2523.0 / 32;
    const double c1 = 3424.0 / 4096, c2 = 2413.0 / 128, c3 = 2392.0 / 128;
    double root = pow(code, 1 / m2);
    return pow(fmax(root - c1, 0) / (c2 - c3 * root), 1 / m1) * PQ_PEAK_NITS / REFERENCE_WHITE_NITS;
}

/* In the scene, from 0 to 1. */
static double hlg_light(double code)
{
    const double a = 0.17883277, b = 0.28466892, c = 0.55991073;
    return code <= 0.5 ? code * code / 3 : (exp((code - c) / a) + b) / 12;
}

static double hlg_display_gain(double luminance)
{
    return pow(luminance, HLG_GAMMA - 1) * HLG_PEAK_NITS / REFERENCE_WHITE_NITS;
}

/* Greys keep their codes where the curve is one that pictures in BT.709 have too. */
static const struct transfer_curves {
    double (*light_of)(double code); /* NULL for a plain power */
    double (*code_of)(double light);
    double power;
    double (*display_gain)(double luminance);
    bool is_hdr;
} TRANSFERS[] = {
    [TRANSFER_BT1886] = {bt1886_light, bt1886_code},
    [TRANSFER_CAMERA] = {camera_light, camera_code},
    [TRANSFER_SRGB] = {srgb_light, srgb_code},
    [TRANSFER_GAMMA22] = {NULL, bt1886_code, 2.2},
    [TRANSFER_GAMMA26] = {NULL, bt1886_code, 2.6},
    [TRANSFER_GAMMA28] = {NULL, bt1886_code, 2.8},
    [TRANSFER_LINEAR] = {NULL, bt1886_code, 1},
    [TRANSFER_PQ] = {pq_light, bt1886_code, .is_hdr = true},
    [TRANSFER_HLG] = {hlg_light, bt1886_code, .display_gain = hlg_display_gain, .is_hdr = true},
};

/* The x and y of red, green and blue. Every source's white is shown as D65. */
static const double CHROMATICITIES[][3][2] = {
    [PRIMARIES_BT709] = {{0.640, 0.330}, {0.300, 0.600}, {0.150, 0.060}},
    [PRIMARIES_BT2020] = {{0.708, 0.292}, {0.170, 0.797}, {0.131, 0.046}},
    [PRIMARIES_P3] = {{0.680, 0.320}, {0.265, 0.690}, {0.150, 0.060}},
};
static const double D65_XYZ[3] = {0.3127 / 0.3290, 1, (1 - 0.3127 - 0.3290) / 0.3290};

static struct matrix xyz_of_rgb(enum primaries primaries)
{
    struct matrix directions, amounts = {0};
    for (int i = 0; i < 3; i++) {
        const double *xy = CHROMATICITIES[primaries][i];
        directions.of[0][i] = xy[0];
        directions.of[1][i] = xy[1];
        directions.of[2][i] = 1 - xy[0] - xy[1];
    }
    struct matrix inverse = matrix_inverse(directions);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            amounts.of[i][i] += inverse.of[i][j] * D65_XYZ[j];
    return matrix_product(directions, amounts);
}

static void set_matrices(struct colour_map *map, const struct colour_space *source)
{
    struct matrix xyz = matrix_product(xyz_of_rgb(source->primaries), source->rgb_of_light);
    struct matrix rgb = matrix_product(matrix_inverse(xyz_of_rgb(PRIMARIES_BT709)), xyz);
    for (int i = 0; i < 3; i++) {
        map->luminance[i] = (float)xyz.of[1][i];
        for (int j = 0; j < 3; j++)
            map->gamut[i][j] = (float)rgb.of[i][j];
    }
}

/* The middle of the values that a curve's entry serves, but exact at both ends. */
static double curve_input(int index)
{
    int32_t bits = CURVE_FIRST_BITS + (index << CURVE_SHIFT) + (1 << (CURVE_SHIFT - 1));
    float value;
    memcpy(&value, &bits, sizeof value);
    return index == 0 ? 0 : fmin(value, 1);
}

void colour_map_init(struct colour_map *map, const struct colour_space *source, int white_code)
{
    const struct transfer_curves *curves = &TRANSFERS[source->transfer];
    for (int i = 0; i < LIGHT_ENTRIES; i++) {
        double code = i / (LIGHT_ENTRIES - 1.0);
        map->light[i] =
            (float)(curves->light_of ? curves->light_of(code) : pow(code, curves->power));
    }
    map->has_display_gain = curves->display_gain;
    for (int i = 0; i < CURVE_ENTRIES; i++) {
        map->display_gain[i] =
            curves->display_gain ? (float)curves->display_gain(curve_input(i)) : 1;
        map->code[i] = round_int(white_code * curves->code_of(curve_input(i)));
    }
    set_matrices(map, source);
    double peak = source->peak_nits / REFERENCE_WHITE_NITS;
    map->knee = (float)KNEE;
    map->squeeze = curves->is_hdr ? (float)(1 / (1 - KNEE) - 1 / (peak - KNEE)) : 0;
}
