#include "encoder/chips/subcarrier.h"

#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"

/* Far more than a TV would follow, and far less than lies between two systems with one VOS. */
#define SAME_SYSTEM_HZ 1e5

/* Of those with one VOS, only the written increment tells the later from the first. */
static const struct {
    const char *name;
    int vos;
} SYSTEMS[] = {{"pal", 0},   {"pal-n", 0},  {"ntsc", 1},  {"ntsc-443", 1},
               {"pal-m", 2}, {"pal-60", 2}, {"ntsc-j", 3}};

bool chip_calculates_increment(const tvenc_chip *chip)
{
    return chip_get(chip, "ACIV") || chip_get(chip, "CIVEN");
}

uint32_t chip_increment(const tvenc_chip *chip)
{
    return chip_calculates_increment(chip) ? (uint32_t)chip_get(chip, "CIV") << 6
                                           : chip_field_value(chip, chip_find_field(chip, "FSCI"));
}

double chip_subcarrier_hz(const tvenc_chip *chip, const struct chip_mode *mode)
{
    return chip_increment(chip) / 0x1p32 * ratio_value(chip_dac_rate_hz(mode));
}

const struct standard *chip_current_standard(const tvenc_chip *chip, const struct chip_mode *mode)
{
    if (mode->standard)
        return chip_usual_standard(mode);
    for (int i = 0; i < COUNT_OF(SYSTEMS); i++) {
        const struct standard *standard;
        standard_find(SYSTEMS[i].name, &standard, NULL);
        double error_hz =
            chip_subcarrier_hz(chip, mode) - ratio_value(standard->colour->subcarrier_hz);
        if (SYSTEMS[i].vos == chip_get(chip, "VOS") && fabs(error_hz) < SAME_SYSTEM_HZ)
            return standard;
    }
    return chip_automatic_standard(chip);
}

int chip_vos_for(const struct chip_mode *mode, const struct standard *standard)
{
    for (int i = 0; i < COUNT_OF(SYSTEMS); i++)
        if (strcmp(standard->name, SYSTEMS[i].name) == 0 && (SYSTEMS[i].vos != 0) == mode->vos)
            return SYSTEMS[i].vos;
    return -1;
}
