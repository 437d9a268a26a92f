/* What a chip expects on its pixel bus. */
#include <string.h>

#include "base/ratio.h"
#include "encoder/chips/outputs.h"
#include "encoder/chips/picture_settings.h"
#include "encoder/errors.h"
#include "encoder/plan/plan.h"
#include "encoder/standards/raster_forms.h"
#include "encoder/standards/rasters.h"

struct bus_format {
    const char *words[3];
};

/* clang-format off */
static const struct bus_format
    YCBCR =     {{NULL}},
    WHOLE_565 = {{"R7R6R5R4R3G7G6G5G4G3G2B7B6B5B4B3"}},
    WHOLE_555 = {{"--R7R6R5R4R3G7G6G5G4G3B7B6B5B4B3"}},
    WIDE_888 =  {{"G7G6G5G4G3G2G1G0B7B6B5B4B3B2B1B0", "----------------R7R6R5R4R3R2R1R0"}},
    SCHEME_C =  {{"G3G2G1G0B7B6B5B4B3B2B1B0", "R7R6R5R4R3R2R1R0G7G6G5G4"}},
    SCHEME_I =  {{"G4G3G2B7B6B5B4B3G0B2B1B0", "R7R6R5R4R3G7G6G5R2R1R0G1"}},
    BYTES_888 = {{"B7B6B5B4B3B2B1B0", "G7G6G5G4G3G2G1G0", "R7R6R5R4R3R2R1R0"}},
    BYTES_565 = {{"G4G3G2B7B6B5B4B3", "R7R6R5R4R3G7G6G5"}},
    BYTES_555 = {{"G5G4G3B7B6B5B4B3", "--R7R6R5R4R3G7G6"}},
    UPPER_565 = {{"G4G3G2B7B6B5B4B3--------", "R7R6R5R4R3G7G6G5--------"}},
    UPPER_555 = {{"G5G4G3B7B6B5B4B3--------", "--R7R6R5R4R3G7G6--------"}};

/* By IDF; those left out are YCbCr. */
static const struct bus_format *const FIRST_FORMATS[] = {
    &WHOLE_565, NULL, &WIDE_888, &WHOLE_555, &SCHEME_C, &SCHEME_I, &BYTES_888, &BYTES_565,
    &BYTES_555};
static const struct bus_format *const SECOND_FORMATS[] = {
    &SCHEME_C, &SCHEME_I, &UPPER_565, &UPPER_555, NULL, &BYTES_565};
/* clang-format on */

static void take_raster(tvenc_input_port *port, struct raster raster, tvenc_ratio line_rate_hz)
{
    raster_keep_digital_picture(&raster);
    port->width = raster.width;
    port->height = raster.height;
    port->h_total = raster.clocks;
    port->v_total = raster.lines;
    port->fields = raster.fields;
    port->first_pixel = (int)raster.first_pixel;
    for (int field = 0; field < raster.fields; field++)
        port->first_lines[field] = raster.pictures[field].first_line;
    port->frame_rate_hz = ratio_over(line_rate_hz, ratio_of(raster.lines, 1));
}

static void pass_lines(tvenc_input_port *port, int first, int last)
{
    for (int line = first; line <= last; line++) {
        port->passed[port->passed_count].tv_line = line;
        port->passed[port->passed_count++].input_line = line;
    }
}

static void take_bt601(tvenc_input_port *port, int height)
{
    const struct raster *raster = height == 480 ? &LINES_525 : &LINES_625;
    take_raster(port, *raster, ratio_of(13500000, raster->clocks));
    pass_lines(port, height == 480 ? 10 : 6, 22);
    pass_lines(port, height == 480 ? 273 : 319, height == 480 ? 285 : 335);
    port->tv_lines = raster->lines;
    port->passed_filter_lines = 1;
    port->passed_width = port->width;
    port->passed_rate_hz = 13.5e6;
    port->passed_start_us = port->first_pixel / 13.5;
}

/* Scaled lines keep their distance from the picture, wherever HP and VP put that. */
static void pass_scaled_lines(tvenc_input_port *port, const struct plan *plan)
{
    enum { FIRST_PASSED = 10, LAST_PASSED = 21 };
    const struct raster *raster = &plan->raster;
    const tvenc_config *config = &plan->config;
    double top =
        raster->first_row + floor((raster->height - config->input_lines) / 2) + config->position_y;
    for (int field = 0; field < 2; field++) {
        const struct field_picture *picture = &raster->pictures[field];
        int first = port->passed_count, start = field * (raster->lines + 1) / 2;
        pass_lines(port, start + FIRST_PASSED, start + LAST_PASSED);
        for (int i = first; i < port->passed_count; i++) {
            int tv_row = picture->first_row + 2 * (port->passed[i].tv_line - picture->first_line);
            double row = (tv_row + 0.5 - top) * port->height / config->input_lines - 0.5;
            port->passed[i].input_line =
                port->fields == 1 ? port->first_lines[0] + row
                                  : port->first_lines[round_int(row) & 1] + floor(round(row) / 2);
        }
    }
    port->tv_lines = raster->lines;
}

static void pass_scaled_pixels(tvenc_input_port *port, const struct plan *plan)
{
    const struct raster *raster = &plan->raster;
    double clocks_per_us = ratio_value(plan->pixel_clock_hz) / 1e6;
    double pixel = plan->config.input_us * clocks_per_us / port->width;
    double left = (raster->active_start + raster->active_end - (port->width - 1) * pixel) / 2 +
                  plan->config.position_x;
    int first = clamp_int(ceil_int((raster->active_start - left) / pixel), 0, port->width);
    port->passed_first = first;
    port->passed_width =
        clamp_int(ceil_int((raster->active_end - left) / pixel), first, port->width) - first;
    port->passed_rate_hz = 1e6 * clocks_per_us / pixel;
    port->passed_start_us = (left + first * pixel) / clocks_per_us;
}

static void take_mode(tvenc_input_port *port, const tvenc_chip *chip, const struct chip_mode *mode,
                      const struct plan *plan)
{
    int fields = 1 + mode->interlaced_input,
        first = (mode->v_total - mode->height) / 2 / fields + 1;
    tvenc_ratio frames = ratio_over(plan->line_rate_hz, ratio_of(chip_tv_lines(mode), 2 / fields));
    *port = (tvenc_input_port){.width = mode->width,
                               .height = mode->height,
                               .h_total = mode->h_total,
                               .v_total = mode->v_total,
                               .fields = fields,
                               .first_lines = {first, first + (mode->v_total + 1) / 2},
                               .frame_rate_hz = frames,
                               .passed_filter_lines = chip_blanking_flicker_lines(chip, mode)};
    pass_scaled_lines(port, plan);
    pass_scaled_pixels(port, plan);
}

static tvenc_status describe_port(tvenc_input_port *port, const tvenc_chip *chip,
                                  const tvenc_config *config, tvenc_error *error)
{
    struct plan plan;
    TRY(plan_make(&plan, config, error));
    const struct chip_mode *mode =
        chip && chip_format(chip) < FORMAT_BYPASS ? chip_current_mode(chip) : NULL;
    *port = (tvenc_input_port){0};
    if (!chip && plan.raster.width != 720)
        return refuse(error, "BT.656 has 525 or 625 lines, so it needs a standard that has too");
    if (!chip || (mode && chip_mode_takes_bt601(mode)))
        take_bt601(port, plan.raster.height % 240 == 0 ? 480 : 576);
    else if (mode && !mode->standard)
        take_mode(port, chip, mode, &plan);
    else
        take_raster(port, plan.raster, plan.line_rate_hz);

    struct bus_format format =
        !chip || chip_takes_ycbcr(chip)
            ? YCBCR
            : *(chip_is(chip, FIRST_FAMILY) ? FIRST_FORMATS
                                            : SECOND_FORMATS)[chip_get(chip, "IDF")];
    memcpy(port->words, format.words, sizeof port->words);
    port->ycbcr_idf = chip && chip_is(chip, FIRST_FAMILY) ? 9 : 4;
    port->embedded_sync = !chip || (chip_get(chip, "DES") && chip_takes_ycbcr(chip));
    if (mode)
        port->first_pixel = chip_get(chip, "SAV");
    return TVENC_OK;
}

tvenc_status tvenc_chip_input_port(const tvenc_chip *chip, const tvenc_config *config,
                                   tvenc_input_port *port, tvenc_error *error)
{
    tvenc_input_port whole;
    TRY(describe_port(&whole, chip, config, error));
    fill_sized(port, &whole, sizeof whole);
    return TVENC_OK;
}
