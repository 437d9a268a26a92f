#include "encoder/chips/modes.h"

#include "base/numbers.h"
#include "base/ratio.h"

#define CRYSTAL_HZ (315e6 / 22)
#define SAME_CLOCK_SHARE 0.0005

/* The datasheets never print the DAC rate, but their FSCI tables fix it at these whole numbers of
 * samples a line. Misprints are corrected: mode 8 of the first family has SR = 0, as every 5/4 mode
 * does, and its mode 27 needs M = 195 to give the printed clock. */
/* clang-format off */
static const struct chip_mode MODES[] = {
    /* chips, mode, IR, VOS, SR, picture, totals, N, M, interlaced, scale, DAC samples */
    {FIRST_FAMILY,  0, 0, 0, 0,  512, 384,  840,  500,  20,  13, false, {5, 4}, 1512},
    {FIRST_FAMILY,  1, 0, 0, 1,  512, 384,  840,  625,   9,   4, false, {1, 1}, 1890},
    {FIRST_FAMILY,  2, 0, 1, 0,  512, 384,  800,  420, 126,  89, false, {5, 4}, 1280},
    {FIRST_FAMILY,  3, 0, 1, 1,  512, 384,  784,  525, 110,  63, false, {1, 1}, 1568},
    {FIRST_FAMILY,  4, 1, 0, 0,  720, 400, 1125,  500,  53,  26, false, {5, 4}, 2025},
    {FIRST_FAMILY,  5, 1, 0, 1,  720, 400, 1116,  625, 339, 138, false, {1, 1}, 2511},
    {FIRST_FAMILY,  6, 1, 1, 0,  720, 400,  945,  420, 106,  63, false, {5, 4}, 1701},
    {FIRST_FAMILY,  7, 1, 1, 1,  720, 400,  936,  525,  70,  33, false, {1, 1}, 2106},
    {FIRST_FAMILY,  8, 2, 0, 0,  640, 400, 1000,  500, 108,  61, false, {5, 4}, 1800},
    {FIRST_FAMILY,  9, 2, 0, 1,  640, 400, 1008,  625,   9,   3, false, {1, 1}, 2268},
    {FIRST_FAMILY, 10, 2, 1, 0,  640, 400,  840,  420,  94,  63, false, {5, 4}, 1512},
    {FIRST_FAMILY, 11, 2, 1, 1,  640, 400,  840,  525,  22,  11, false, {1, 1}, 1890},
    {FIRST_FAMILY, 12, 2, 1, 2,  640, 400,  840,  600, 190,  89, false, {7, 8}, 2160},
    {FIRST_FAMILY, 13, 3, 0, 0,  640, 480,  840,  500,  20,  13, false, {5, 4}, 1512},
    {FIRST_FAMILY, 14, 3, 0, 1,  640, 480,  840,  625,   9,   4, false, {1, 1}, 1890},
    {FIRST_FAMILY, 15, 3, 0, 3,  640, 480,  840,  750,   9,   3, false, {5, 6}, 2268},
    {FIRST_FAMILY, 16, 3, 1, 1,  640, 480,  784,  525, 110,  63, false, {1, 1}, 1568},
    {FIRST_FAMILY, 17, 3, 1, 2,  640, 480,  784,  600, 126,  63, false, {7, 8}, 1792},
    {FIRST_FAMILY, 18, 3, 1, 3,  640, 480,  800,  630, 190,  89, false, {5, 6}, 1920},
    {FIRST_FAMILY, 19, 4, 0, 1,  800, 600,  944,  625, 647, 313, false, {1, 1}, 1888},
    {FIRST_FAMILY, 20, 4, 0, 3,  800, 600,  960,  750,  86,  33, false, {5, 6}, 2304},
    {FIRST_FAMILY, 21, 4, 0, 4,  800, 600,  936,  836, 284, 103, false, {3, 4}, 2496},
    {FIRST_FAMILY, 22, 4, 1, 3,  800, 600, 1040,  630,  94,  33, false, {5, 6}, 1872},
    {FIRST_FAMILY, 23, 4, 1, 4,  800, 600, 1040,  700,  62,  19, false, {3, 4}, 2080},
    {FIRST_FAMILY, 24, 4, 1, 5,  800, 600, 1064,  750, 302,  89, false, {7, 10}, 2280},
    {FIRST_FAMILY, 25, 5, 0, 1,  720, 576,  864,  625,  31,  33, true,  {1, 1}, 1728},
    {FIRST_FAMILY, 26, 5, 1, 1,  720, 480,  858,  525,  31,  33, true,  {1, 1}, 1716},
    {FIRST_FAMILY, 27, 6, 0, 1,  800, 500, 1135,  625, 242, 195, true,  {1, 1}, 1135},
    {FIRST_FAMILY, 28, 6, 1, 1,  640, 400,  910,  525,   2,   2, true,  {1, 1}, 910},

    {SECOND_TV,     0, 0, 0, 0,  512, 384,  840,  500,  20,  13, false, {5, 4}, 1512},
    {SECOND_TV,     1, 0, 0, 1,  512, 384,  840,  625,   9,   4, false, {1, 1}, 1890},
    {SECOND_TV,     2, 0, 1, 0,  512, 384,  800,  420, 126,  89, false, {5, 4}, 1280},
    {SECOND_TV,     3, 0, 1, 1,  512, 384,  784,  525, 110,  63, false, {1, 1}, 1568},
    {SECOND_TV,     4, 1, 0, 0,  720, 400, 1125,  500,  53,  26, false, {5, 4}, 2025},
    {SECOND_TV,     5, 1, 0, 1,  720, 400, 1152,  625,  86,  33, false, {1, 1}, 2592},
    {SECOND_TV,     6, 1, 1, 0,  720, 400,  945,  420, 106,  63, false, {5, 4}, 1701},
    {SECOND_TV,     7, 1, 1, 1,  720, 400,  936,  525,  70,  33, false, {1, 1}, 2106},
    {SECOND_TV,     8, 2, 0, 0,  640, 400, 1000,  500, 108,  61, false, {5, 4}, 1800},
    {SECOND_TV,     9, 2, 0, 1,  640, 400, 1008,  625,   9,   3, false, {1, 1}, 2268},
    {SECOND_TV,    10, 2, 1, 0,  640, 400,  840,  420,  94,  63, false, {5, 4}, 1512},
    {SECOND_TV,    11, 2, 1, 1,  640, 400,  832,  525,  62,  33, false, {1, 1}, 1872},
    {SECOND_TV,    12, 2, 1, 2,  640, 400,  840,  600, 190,  89, false, {7, 8}, 2160},
    {SECOND_TV,    13, 3, 0, 0,  640, 480,  840,  500,  20,  13, false, {5, 4}, 1512},
    {SECOND_TV,    14, 3, 0, 1,  640, 480,  840,  625,   9,   4, false, {1, 1}, 1890},
    {SECOND_TV,    15, 3, 0, 3,  640, 480,  840,  750,   9,   3, false, {5, 6}, 2268},
    {SECOND_TV,    16, 3, 1, 1,  640, 480,  784,  525, 110,  63, false, {1, 1}, 1568},
    {SECOND_TV,    17, 3, 1, 2,  640, 480,  784,  600, 126,  63, false, {7, 8}, 1792},
    {SECOND_TV,    18, 3, 1, 3,  640, 480,  800,  630, 190,  89, false, {5, 6}, 1920},
    {SECOND_TV,    19, 4, 1, 1,  720, 480,  882,  525, 124,  63, false, {1, 1}, 1764},
    {SECOND_TV,    20, 4, 1, 2,  720, 480,  882,  600, 142,  63, false, {7, 8}, 2016},
    {SECOND_TV,    21, 4, 1, 3,  720, 480,  900,  630, 214,  89, false, {5, 6}, 2160},
    {SECOND_TV,    22, 5, 0, 1,  720, 576,  882,  625,  75,  38, false, {1, 1}, 1764},
    {SECOND_TV,    23, 5, 0, 3,  720, 576,  900,  750,  31,  12, false, {5, 6}, 2160},
    {SECOND_TV,    24, 5, 0, 4,  720, 576,  900,  875,   9,   2, false, {5, 7}, 2520},
    {SECOND_TV,    25, 6, 0, 1,  800, 600,  944,  625, 647, 313, false, {1, 1}, 1888},
    {SECOND_TV,    26, 6, 0, 3,  800, 600,  960,  750,  86,  33, false, {5, 6}, 2304},
    {SECOND_TV,    27, 6, 0, 4,  800, 600,  960,  875,  42,  13, false, {5, 7}, 2688},
    {SECOND_TV,    28, 6, 1, 6,  800, 600, 1040,  700,  62,  19, false, {3, 4}, 2080},
    {SECOND_TV,    29, 6, 1, 7,  800, 600, 1064,  750, 302,  89, false, {7, 10}, 2280},
    {SECOND_TV,    30, 6, 1, 5,  800, 600, 1040,  840, 126,  33, false, {5, 8}, 2496},
    {SECOND_TV,    31, 7, 0, 4, 1024, 768, 1400,  875,  75,  16, false, {5, 7}, 1960},
    {SECOND_TV,    32, 7, 0, 5, 1024, 768, 1400, 1000,  42,   7, false, {5, 8}, 2240},
    {SECOND_TV,    33, 7, 0, 6, 1024, 768, 1400, 1125,  20,   2, false, {5, 9}, 2520},
    {SECOND_TV,    34, 7, 1, 5, 1024, 768, 1160,  840, 565, 137, false, {5, 8}, 1856},
    {SECOND_TV,    35, 7, 1, 6, 1024, 768, 1160,  945, 333,  71, false, {5, 9}, 2088},
    {SECOND_TV,    36, 7, 1, 7, 1024, 768, 1168, 1050, 917, 177, false, {1, 2}, 2336},
    {SECOND_TV,    37, 5, 0, 0,  720, 576,  864,  625,  31,  33, true,  {1, 1}, 1728},
    {SECOND_TV,    38, 4, 1, 0,  720, 480,  858,  525,  31,  33, true,  {1, 1}, 1716},

    {CH7015,       39, 1, 1, 7,  720, 400,  900,  441, 106,  63, false, {25, 21}, 1701},
    {CH7015,       40, 2, 1, 7,  640, 400,  800,  441,  94,  63, false, {25, 21}, 1512},
    {CH7015,       41, 3, 0, 7,  640, 480,  800,  525,  20,  13, false, {25, 21}, 1512},
    {CH7015,       42, 4, 1, 5,  720, 480,  880,  525, 174,  89, false, {1, 1}, 1760},
    {CH7015,       43, 4, 1, 6,  720, 480,  784,  600, 126,  63, false, {7, 8}, 2016},
    {CH7015,       44, 4, 1, 7,  720, 480,  880,  630, 309, 132, false, {5, 6}, 2112},
    {CH7015,       45, 5, 0, 5,  720, 576,  888,  625, 405, 208, false, {1, 1}, 1776},
    {CH7015,       46, 5, 0, 6,  720, 576,  880,  750, 240, 103, false, {5, 6}, 2112},
    {CH7015,       47, 5, 0, 7,  720, 576,  880,  875, 119,  43, false, {5, 7}, 2464},

    {CH7015, 48, 0, 0, 0,  720,  480,  858,  525, 485, 256, false, .standard = "480p60"},
    {CH7015, 49, 1, 0, 0,  720,  483,  858,  525,  64,  33, false, .standard = "483p"},
    {CH7015, 50, 0, 2, 1, 1280,  720, 1650,  750, 361,  68, false, .standard = "720p60"},
    {CH7015, 51, 0, 1, 1, 1920, 1080, 2376, 1250, 361,  68, true,  .standard = "1250i50"},
    {CH7015, 52, 1, 2, 4, 1920, 1080, 2376, 1250, 361,  33, false, .standard = "1250p50"},
    {CH7015, 53, 1, 1, 1, 1920, 1080, 2200, 1125, 361,  68, true,  .standard = "1080i60"},
    {CH7015, 54, 2, 1, 1, 1920, 1080, 2640, 1125, 361,  68, true,  .standard = "1080i50"},
    {CH7015, 55, 2, 2, 4, 1920, 1080, 2200, 1125, 361,  33, false, .standard = "1080p60"},
    {CH7015, 56, 3, 2, 4, 1920, 1080, 2640, 1125, 361,  33, false, .standard = "1080p50"},
    {CH7015, 57, 4, 2, 1, 1920, 1080, 2200, 1125, 361,  68, false, .standard = "1080p30"},
    {CH7015, 58, 5, 2, 1, 1920, 1080, 2750, 1125, 361,  68, false, .standard = "1080p24"},
    {CH7015, 59, 6, 2, 1, 1920, 1080, 2640, 1125, 361,  68, false, .standard = "1080p25"},
    {CH7015, 60, 2, 0, 0,  720,  576,  864,  625,  64,  33, false, .standard = "576p"},
    {CH7015, 61, 0, 3, 0,  720,  480,  858,  525,  31,  33, true,  .standard = "480p"},
    {CH7015, 62, 1, 3, 0,  720,  576,  864,  625,  31,  33, true,  .standard = "576p"},
    {CH7015, 63, 0, 0, 2,  720,  480,  856,  525, 743, 394, false, .standard = "480p-856"},
    {CH7015, 64, 1, 0, 2,  720,  483,  856,  525, 917, 486, false, .standard = "483p60-856"},
    {CH7015, 65, 0, 2, 3, 1280,  720, 1648,  750, 200,  37, false, .standard = "720p60-1648"},
    {CH7015, 66, 5, 2, 3, 1920, 1080, 2752, 1125, 491,  93, false, .standard = "1080p24-2752"},

    /* The same modes at 1/1.001 of their clocks. */
    {CH7015, 50, 0, 2, 1, 1280,  720, 1650,  750, 371,  70, false, .standard = "720p59.94"},
    {CH7015, 53, 1, 1, 1, 1920, 1080, 2200, 1125, 371,  70, true,  .standard = "1080i59.94"},
    {CH7015, 55, 2, 2, 4, 1920, 1080, 2200, 1125, 371,  34, false, .standard = "1080p59.94"},
    {CH7015, 57, 4, 2, 1, 1920, 1080, 2200, 1125, 371,  70, false, .standard = "1080p29.97"},
    {CH7015, 58, 5, 2, 1, 1920, 1080, 2750, 1125, 371,  70, false, .standard = "1080p23.976"},
};
/* clang-format on */

const struct chip_mode *chip_mode_numbered(const tvenc_chip *chip, int number)
{
    for (int i = 0; i < COUNT_OF(MODES); i++)
        if (chip_is(chip, MODES[i].chips) && MODES[i].number == number)
            return &MODES[i];
    return NULL;
}

const struct chip_mode *chip_current_mode(const tvenc_chip *chip)
{
    bool is_hd = chip_get(chip, "HDTV");
    int ir = chip_get(chip, "IR"), sr = chip_get(chip, "SR");
    int vos = is_hd ? chip_get(chip, "VOS") : chip_get(chip, "VOS") != 0;
    if (chip_is(chip, FIRST_FAMILY) && ir == 2 && vos == 0 && sr == 2)
        sr = 0; /* mode 8, as it is misprinted */
    const struct chip_mode *found = NULL;
    for (const struct chip_mode *mode = MODES; mode < MODES + COUNT_OF(MODES); mode++)
        if (chip_is(chip, mode->chips) && (mode->standard != NULL) == is_hd && mode->ir == ir &&
            mode->vos == vos && mode->sr == sr &&
            (!found || fabs(chip_pll_hz(chip) / chip_pixel_clock_hz(mode) - 1) < SAME_CLOCK_SHARE))
            found = mode;
    return found;
}

const struct chip_mode *chip_mode_at_rate_of(const struct chip_mode *mode,
                                             const struct standard *standard)
{
    for (const struct chip_mode *other = MODES; other < MODES + COUNT_OF(MODES); other++)
        if (other->standard && other->number == mode->number &&
            chip_usual_standard(other) == standard)
            return other;
    return mode;
}

static const struct standard *standard_named(const char *name)
{
    const struct standard *standard;
    standard_find(name, &standard, NULL);
    return standard;
}

const struct standard *chip_usual_standard(const struct chip_mode *mode)
{
    return standard_named(mode->standard ? mode->standard : mode->vos ? "ntsc" : "pal");
}

const struct standard *chip_automatic_standard(const tvenc_chip *chip)
{
    static const char *const BY_VOS[] = {"pal", "ntsc", "pal-m", "ntsc-j"};
    int vos = chip_get(chip, "VOS");
    return standard_named(vos == 0 && chip_get(chip, "PALN") ? "pal-n" : BY_VOS[vos]);
}

int chip_frame_lines(const struct chip_mode *mode)
{
    return mode->chips == FIRST_FAMILY && mode->number == 21 ? 627 : 0;
}

int chip_tv_lines(const struct chip_mode *mode)
{
    return chip_frame_lines(mode) ? chip_frame_lines(mode)
                                  : chip_usual_standard(mode)->raster->lines;
}

bool chip_mode_takes_bt601(const struct chip_mode *mode)
{
    return mode->interlaced_input && mode->width == 720;
}

bool chip_mode_is_bt601(const struct chip_mode *mode)
{
    return chip_mode_takes_bt601(mode) && !mode->standard;
}

int chip_mode_xcm(const tvenc_chip *chip, const struct chip_mode *mode)
{
    if (chip_mode_takes_bt601(mode))
        return chip_is(chip, CH7011) ? -1 : 1;
    return mode->interlaced_input && chip_is(chip, FIRST_FAMILY) ? 0 : -1;
}

double chip_pll_hz(const tvenc_chip *chip)
{
    return CRYSTAL_HZ * (chip_get(chip, "N") + 2) / (chip_get(chip, "M") + 2);
}

static tvenc_ratio line_rate_hz(const struct standard *standard)
{
    return ratio_over(standard->pixel_clock_hz, ratio_of(standard->raster->clocks, 1));
}

tvenc_ratio chip_dac_rate_hz(const struct chip_mode *mode)
{
    const struct standard *standard = chip_usual_standard(mode);
    return mode->standard ? standard->pixel_clock_hz
                          : ratio_times(line_rate_hz(standard), ratio_of(mode->dac_samples, 1));
}

double chip_pixel_clock_hz(const struct chip_mode *mode)
{
    const struct standard *standard = chip_usual_standard(mode);
    bool doubles_lines = mode->interlaced_input && standard->raster->fields == 1;
    if (mode->standard)
        return ratio_value(standard->pixel_clock_hz) / (doubles_lines ? 2 : 1);
    return ratio_value(line_rate_hz(standard)) * mode->h_total / ratio_value(mode->scale) *
           (mode->interlaced_input ? 1 : 2);
}

double chip_picture_us(const struct chip_mode *mode)
{
    double samples_per_pixel = mode->width == 1024                                    ? 1.5
                               : mode->standard || mode->dac_samples == mode->h_total ? 1
                                                                                      : 2;
    return mode->width * samples_per_pixel * 1e6 / ratio_value(chip_dac_rate_hz(mode));
}

uint32_t chip_nominal_fsci(const struct chip_mode *mode, const struct standard *standard)
{
    return (uint32_t)llrint(0x1p32 * ratio_value(standard->colour->subcarrier_hz) /
                            ratio_value(chip_dac_rate_hz(mode)));
}
