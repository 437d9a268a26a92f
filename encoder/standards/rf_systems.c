#include "encoder/standards/rf_systems.h"

#include <strings.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "encoder/errors.h"

/* clang-format off */
static const struct rf_system SYSTEMS[] = {
    {"m", "the Americas and Japan", 1, 0.125, 4.2e6, 0.75e6, SOUND_FM, 4500000, 25e3, 75},
    {"n", "Argentina, Paraguay and Uruguay", 1, 0.125, 4.2e6, 0.75e6, SOUND_FM, 4500000, 25e3, 75},
    {"b", "western Europe, VHF", 1, 0.125, 5e6, 0.75e6, SOUND_FM, 5500000, 50e3, 50},
    {"g", "western Europe, UHF", 1, 0.125, 5e6, 0.75e6, SOUND_FM, 5500000, 50e3, 50},
    {"d", "eastern Europe and China, VHF", 1, 0.125, 6e6, 0.75e6, SOUND_FM, 6500000, 50e3, 50},
    {"k", "eastern Europe, UHF", 1, 0.125, 6e6, 0.75e6, SOUND_FM, 6500000, 50e3, 50},
    {"i", "Britain and Ireland", 1, 0.2, 5.5e6, 1.25e6, SOUND_FM, 5999600, 50e3, 50},
    {"l", "France", 0.01, 1, 6e6, 1.25e6, SOUND_AM, 6500000},
};
/* clang-format on */

const struct rf_system *rf_system_at(int index)
{
    return index >= 0 && index < COUNT_OF(SYSTEMS) ? &SYSTEMS[index] : NULL;
}

const char *rf_system_name_at(int index)
{
    return rf_system_at(index) ? rf_system_at(index)->name : NULL;
}

static const char *usual_system(const struct standard *standard)
{
    if (ratio_value(standard->colour->subcarrier_hz) < 4e6)
        return standard->raster->lines == 525 ? "m" : "n";
    return standard->colour->encoding == COLOUR_SECAM ? "l" : "g";
}

tvenc_status rf_system_find(const char *name, const struct standard *standard,
                            const struct rf_system **found, tvenc_error *error)
{
    name = name ? name : usual_system(standard);
    for (int i = 0; i < COUNT_OF(SYSTEMS); i++) {
        *found = &SYSTEMS[i];
        if (strcasecmp(name, SYSTEMS[i].name) == 0)
            return TVENC_OK;
    }
    return refuse_name(error, "RF system", name, rf_system_name_at);
}
