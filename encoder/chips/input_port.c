/* What a chip expects on its pixel bus. */
#include <string.h>

#include "base/ratio.h"
#include "encoder/chips/dacs.h"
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

static void take_bt601(tvenc_input_port *port, int height)
{
    const struct raster *raster = height == 480 ? &LINES_525 : &LINES_625;
    take_raster(port, *raster, ratio_of(13500000, raster->clocks));
}

static void take_mode(tvenc_input_port *port, const struct chip_mode *mode, const struct plan *plan)
{
    int fields = 1 + mode->interlaced_input,
        first = (mode->v_total - mode->height) / 2 / fields + 1;
    int tv_lines = chip_frame_lines(mode) ? chip_frame_lines(mode) : mode->vos ? 525 : 625;
    tvenc_ratio frames = ratio_over(plan->line_rate_hz, ratio_of(tv_lines, 2 / fields));
    *port = (tvenc_input_port){.width = mode->width,
                               .height = mode->height,
                               .h_total = mode->h_total,
                               .v_total = mode->v_total,
                               .fields = fields,
                               .first_lines = {first, first + (mode->v_total + 1) / 2},
                               .frame_rate_hz = frames};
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
    if (!chip || (mode && mode->interlaced_input && mode->width == 720))
        take_bt601(port, plan.raster.height % 240 == 0 ? 480 : 576);
    else if (mode && !mode->standard)
        take_mode(port, mode, &plan);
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
