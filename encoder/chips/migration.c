/* What release 1 made of the registers that it printed, and how to say the same today. */
#include <string.h>

#include "base/ratio.h"
#include "encoder/chips/outputs.h"
#include "encoder/chips/position.h"

/* It centred the picture at the power-on HP and VP, and moved it by four input pixels a step. */
static struct chip_offset former_offset(const tvenc_chip *chip, const struct chip_mode *mode)
{
    const struct standard *standard = chip_usual_standard(mode);
    double step_clocks =
        4 * chip_picture_us(mode) * ratio_value(standard->pixel_clock_hz) / 1e6 / mode->width;
    int steps = chip_get(chip, "HP") - (chip_is(chip, FIRST_FAMILY) ? 16 : 80);
    int right = mode->standard                                       ? -steps
                : chip_is(chip, SECOND_TV) && mode->interlaced_input ? 0
                                                                     : steps;
    int up = chip_get(chip, "VP"), period = chip_last_vp(mode) + 1;
    int down = up >= period ? 0 : 2 * up > period ? period - up : -up;
    return (struct chip_offset){right * step_clocks, standard->raster->fields * down};
}

/* It gave the TV's syncs for the input's, nothing for the other pins, and no boost below HD. */
static void migrate_outputs(tvenc_chip *chip)
{
    enum { INPUT_HSYNC = 1, TV_HSYNC = 3, FIELD_ID = 3, INPUT_VSYNC = 6, TV_VSYNC = 7 };
    if (chip_format(chip) < FORMAT_BYPASS) {
        int bco = chip_get(chip, "BCO"), sco = chip_get(chip, "SCO");
        if (chip_get(chip, "SYNCO") == INPUT_HSYNC)
            chip_put(chip, "SYNCO", TV_HSYNC);
        if (bco == FIELD_ID || bco == INPUT_VSYNC)
            chip_put(chip, "BCO", bco == FIELD_ID ? 0 : TV_VSYNC);
        if (sco == FIELD_ID || sco >= INPUT_VSYNC)
            chip_put(chip, "SCO", 0);
    }
    if (!chip_get(chip, "HDTV"))
        chip_put(chip, "BGBST", 0);
    chip_route_pins(chip);
}

bool tvenc_chip_migrate(tvenc_chip *chip, int format)
{
    const struct chip_mode *mode = chip_current_mode(chip);
    uint8_t before[CHIP_ADDRESSES];
    if (format >= TVENC_REGISTER_FORMAT)
        return false;
    memcpy(before, chip->values, sizeof before);
    if (mode && chip_format(chip) < FORMAT_BYPASS)
        chip_place_picture(chip, mode, former_offset(chip, mode));
    migrate_outputs(chip);
    return memcmp(before, chip->values, sizeof before) != 0;
}
