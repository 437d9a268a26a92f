#include "encoder/chips/picture_settings.h"

#include "base/numbers.h"
#include "base/ratio.h"
#include "encoder/chips/position.h"

enum { IQEN_ENHANCEMENT = 2 };

/* Lines for each flicker setting, by scaling ratio. The last row is for all other ratios. */
static const struct flicker_lines {
    tvenc_ratio scale;
    int luma[4], chroma[4];
} FLICKER_LINES[] = {
    {{5, 4}, {2, 3, 3, 3}, {2, 3, 3, 3}},   {{5, 8}, {2, 3, 4, 6}, {2, 3, 4, 5}},
    {{25, 21}, {2, 3, 6, 6}, {2, 3, 4, 6}}, {{5, 9}, {3, 4, 5, 6}, {3, 4, 5, 6}},
    {{1, 2}, {3, 5, 5, 7}, {3, 5, 5, 7}},   {{0, 0}, {2, 3, 4, 5}, {2, 3, 4, 5}},
};

/* The -3 dB points, as fractions of the DAC rate. */
static const double FIRST_CHROMA[] = {0.0262, 0.0288, 0.0338, 0.0400};
static const double FIRST_LUMA[2][4] = {{0.0957, 0.1425, 0.2212, 0.2212},
                                        {0.1088, 0.1881, 0.2212, 0.2212}};
static const double SECOND_CHROMA[] = {0.0262, 0.0362};
static const double SECOND_LUMA[] = {0.0975, 0.1138, 0.1500, 0.2488};

static int first_family_lines(const tvenc_chip *chip, const struct chip_mode *mode,
                              const int lines[4], const char *field)
{
    int setting = min_int(chip_get(chip, field), 2);
    bool is_longer = chip_get(chip, "FLFF") && ratio_equals(mode->scale, (tvenc_ratio){7, 10});
    return lines[setting + (setting == 2 && is_longer)];
}

static const struct flicker_lines *flicker_lines_of(const struct chip_mode *mode)
{
    const struct flicker_lines *row = FLICKER_LINES;
    while (row->scale.num && !ratio_equals(row->scale, mode->scale))
        row++;
    return row;
}

static int luma_setting(const tvenc_chip *chip)
{
    return chip_get(chip, chip_is(chip, CH7011) ? "YFFNT" : "YFFL");
}

int chip_blanking_flicker_lines(const tvenc_chip *chip, const struct chip_mode *mode)
{
    bool is_minimal = chip_is(chip, FIRST_FAMILY) || chip_get(chip, "VBID");
    return mode->interlaced_input
               ? 1
               : flicker_lines_of(mode)->luma[is_minimal ? 0 : luma_setting(chip)];
}

static void set_flicker(const tvenc_chip *chip, const struct chip_mode *mode, tvenc_config *config)
{
    const struct flicker_lines *row = flicker_lines_of(mode);
    if (chip_is(chip, FIRST_FAMILY)) {
        config->flicker_lines = first_family_lines(chip, mode, row->luma, "FY");
        /* Text enhancement spares text some of the filter, and most of it at FT = 0. */
        config->text_flicker_lines =
            max_int(config->flicker_lines - max_int(2 - chip_get(chip, "FT"), 0), 1);
        config->chroma_flicker_lines = chip_get(chip, "FC") == 3
                                           ? row->chroma[3]
                                           : first_family_lines(chip, mode, row->chroma, "FC");
        return;
    }
    config->flicker_lines = row->luma[luma_setting(chip)];
    config->text_flicker_lines = row->luma[chip_get(chip, chip_is(chip, CH7011) ? "YFFT" : "YFFH")];
    config->chroma_flicker_lines = row->chroma[chip_get(chip, "CFF")];
    config->text_enhancement = chip_get(chip, "TE");
}

static void set_bandwidths(const tvenc_chip *chip, const struct chip_mode *mode,
                           tvenc_config *config)
{
    bool is_first = chip_is(chip, FIRST_FAMILY);
    double dac_hz = ratio_value(chip_dac_rate_hz(mode));
    config->luma_bandwidth_hz = dac_hz * (is_first ? FIRST_LUMA[chip_get(chip, "YPEAK")]
                                                   : SECOND_LUMA)[chip_get(chip, "YSV")];
    config->composite_bandwidth_hz =
        dac_hz * (is_first ? FIRST_LUMA[0] : SECOND_LUMA)[chip_get(chip, "YCV")];
    config->chroma_bandwidth_hz =
        dac_hz * (is_first ? FIRST_CHROMA : SECOND_CHROMA)[chip_get(chip, "CBW")];
    config->composite_is_luma = is_first ? chip_get(chip, "CVBW") : !chip_get(chip, "CVBWB");
}

static void set_standard_definition(const tvenc_chip *chip, const struct chip_mode *mode,
                                    tvenc_config *config)
{
    if (!chip_mode_is_bt601(mode)) {
        config->input_width = mode->width;
        config->input_height = mode->height;
        config->input_us = chip_picture_us(mode);
        config->input_lines = mode->height * ratio_value(mode->scale);
    }
    if (mode->interlaced_input) {
        config->flicker_lines = 1;
        config->text_enhancement = chip_get(chip, "IQEN") ? IQEN_ENHANCEMENT : 0;
    } else {
        set_flicker(chip, mode, config);
    }
    set_bandwidths(chip, mode, config);
    if (chip_is(chip, FIRST_FAMILY))
        config->contrast = chip_get(chip, "CE") - 3;
    else
        config->contrast_slope = 1 + (chip_get(chip, "CE") - 1) / 16.0;
}

void chip_set_picture(tvenc_chip *chip, const struct chip_mode *mode, tvenc_config *config)
{
    struct chip_offset offset = chip_picture_offset(chip, mode);
    config->position_x += offset.x;
    config->position_y += offset.y;
    if (!mode->standard) {
        set_standard_definition(chip, mode, config);
        return;
    }
    config->flicker_lines = 1;
    if (mode->interlaced_input && chip_usual_standard(mode)->raster->fields == 1)
        config->deinterlace = !chip_get(chip, "MEDFEN")  ? TVENC_AVERAGE
                              : chip_get(chip, "CMPLMT") ? TVENC_MEDIAN5
                                                         : TVENC_MEDIAN;
}
