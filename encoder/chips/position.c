/* The datasheets give the directions, and drivers that ran on the silicon give the origins. */
#include "encoder/chips/position.h"

#include "base/numbers.h"
#include "base/ratio.h"

enum { POSITION_VALUES = 512, PIXELS_PER_STEP = 4, SAMPLES_PER_STEP = 8, HD_CENTRE_HP = 80 };

bool chip_takes_hp(const tvenc_chip *chip, const struct chip_mode *mode)
{
    return !chip_is(chip, CH7015) || !chip_mode_is_bt601(mode);
}

/* A scaled picture starts HP steps after 0H. The others are the standard's own digital picture,
 * which the nearest HP leaves exactly in its place. */
static double clocks_right(const tvenc_chip *chip, const struct chip_mode *mode, int hp)
{
    const struct standard *standard = chip_usual_standard(mode);
    const struct raster *raster = standard->raster;
    if (mode->standard)
        return (HD_CENTRE_HP - hp) * PIXELS_PER_STEP;
    if (chip_mode_is_bt601(mode)) {
        int centre = round_int((raster->first_pixel - 0.5) / PIXELS_PER_STEP);
        return chip_takes_hp(chip, mode) ? (hp - centre) * PIXELS_PER_STEP : 0;
    }
    double step_us = chip_is(chip, FIRST_FAMILY)
                         ? PIXELS_PER_STEP * chip_picture_us(mode) / mode->width
                         : SAMPLES_PER_STEP * 1e6 / ratio_value(chip_dac_rate_hz(mode));
    double middle_us = hp * step_us + chip_picture_us(mode) / 2;
    return middle_us * ratio_value(standard->pixel_clock_hz) / 1e6 -
           (raster->active_start + raster->active_end) / 2;
}

int chip_last_vp(const struct chip_mode *mode)
{
    int fields = chip_usual_standard(mode)->raster->fields;
    return min_int((chip_tv_lines(mode) - 1) / fields, POSITION_VALUES - 1);
}

/* VP delays the TV's vertical sync after the input's, so VP and the porch together are the margin
 * below the picture. */
static double lines_down(const tvenc_chip *chip, const struct chip_mode *mode, int vp)
{
    const struct raster *raster = chip_usual_standard(mode)->raster;
    if (chip_is(chip, FIRST_FAMILY) && vp > chip_last_vp(mode))
        return 0;
    double scale = mode->standard ? 1 : ratio_value(mode->scale);
    double spare = mode->standard ? 0 : raster->height - mode->height * scale;
    double up = raster->fields * vp + chip->input_porch * scale - (spare - floor(spare / 2));
    if (!mode->interlaced_input && !mode->standard)
        return -round(remainder(up, chip_tv_lines(mode)));

    /* Lines that are not scaled stay in their field. The CH7015A counts them from 1. */
    double steps = round(up / raster->fields) - chip_is(chip, CH7015);
    return -raster->fields * remainder(steps, chip_last_vp(mode) + 1);
}

struct chip_offset chip_picture_offset(const tvenc_chip *chip, const struct chip_mode *mode)
{
    return (struct chip_offset){clocks_right(chip, mode, chip_get(chip, "HP")),
                                lines_down(chip, mode, chip_get(chip, "VP"))};
}

static uint32_t nearest_value(const tvenc_chip *chip, const struct chip_mode *mode,
                              double (*offset_of)(const tvenc_chip *, const struct chip_mode *,
                                                  int),
                              int last, double wanted)
{
    int best = chip_is(chip, CH7015);
    for (int value = best; value <= last; value++)
        if (fabs(offset_of(chip, mode, value) - wanted) <
            fabs(offset_of(chip, mode, best) - wanted))
            best = value;
    return (uint32_t)best;
}

void chip_place_picture(tvenc_chip *chip, const struct chip_mode *mode, struct chip_offset wanted)
{
    if (chip_takes_hp(chip, mode))
        chip_put(chip, "HP",
                 nearest_value(chip, mode, clocks_right, POSITION_VALUES - 1, wanted.x));
    chip_put(chip, "VP", nearest_value(chip, mode, lines_down, chip_last_vp(mode), wanted.y));
}
