#include "encoder/standards/rf_systems.h"

#include <strings.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "encoder/errors.h"

/* clang-format off */
/* Figure 3 of BT.470; for B and G, its curve B. */
static const struct delay_curve
    M_DELAY = {3, {{3, 0}, {3.58, -170}, {4.18, -346}}},
    B_DELAY = {7, {{0.25, 5}, {1, 53}, {2, 90}, {3, 75}, {3.75, 0}, {4.43, -170}, {4.8, -400}}};

#define TENTH_OF_POWER 0.316

static const struct rf_system SYSTEMS[] = {
    {"m", "the Americas and Japan", 1, 0.125, 4.2e6, 0.75e6, 6e6,
     SOUND_FM, 4500000, 25e3, 75, &M_DELAY, TENTH_OF_POWER},
    {"n", "Argentina, Paraguay and Uruguay", 1, 0.125, 4.2e6, 0.75e6, 6e6,
     SOUND_FM, 4500000, 25e3, 75, &M_DELAY, TENTH_OF_POWER},
    {"b", "western Europe, VHF", 1, 0.125, 5e6, 0.75e6, 7e6,
     SOUND_FM, 5500000, 50e3, 50, &B_DELAY, TENTH_OF_POWER},
    {"g", "western Europe, UHF", 1, 0.125, 5e6, 0.75e6, 7e6,
     SOUND_FM, 5500000, 50e3, 50, &B_DELAY, TENTH_OF_POWER},
    {"d", "eastern Europe and China, VHF", 1, 0.125, 6e6, 0.75e6, 8e6,
     SOUND_FM, 6500000, 50e3, 50, NULL, TENTH_OF_POWER},
    {"k", "eastern Europe, UHF", 1, 0.125, 6e6, 0.75e6, 8e6,
     SOUND_FM, 6500000, 50e3, 50, NULL, TENTH_OF_POWER},
    {"i", "Britain and Ireland", 1, 0.2, 5.5e6, 1.25e6, 8e6,
     SOUND_FM, 5999600, 50e3, 50, NULL, TENTH_OF_POWER},
    {"l", "France", 0.01, 1, 6e6, 1.25e6, 8e6,
     SOUND_AM, 6500000, .sound_share = TENTH_OF_POWER},
    {"a", "Britain, for 405 lines", 0.01, 1, 3e6, 0.75e6, 5e6,
     SOUND_AM, 3500000, .sound_share = 0.5, true},
    {"e", "France, for 819 lines", 0.01, 1, 10e6, 2e6, 13.15e6,
     SOUND_AM, 11150000, .sound_share = 0.5},
    {"fm", "FM video, as amateurs use it", .sound = SOUND_FM, 6500000, 50e3, 50, NULL, 0.2,
     .vision = VISION_FM, 8e6},
    {"fpv", "FM video, as a drone sends it", .sound = SOUND_FM, 6500000, 25e3, 13.3, NULL, 0.084,
     .vision = VISION_FM, 7.93e6},
};
/* clang-format on */

const struct rf_system *rf_system_at(int index)
{
    return index >= 0 && index < COUNT_OF(SYSTEMS) ? &SYSTEMS[index] : NULL;
}

static const char *rf_system_name_at(int index)
{
    return rf_system_at(index) ? rf_system_at(index)->name : NULL;
}

double rf_reference_emphasis(const struct rf_system *system)
{
    return hypot(1, 2 * PI * 400 * system->emphasis_us / 1e6);
}

double complex video_emphasis_at(const struct video_emphasis *emphasis, double hz)
{
    return emphasis ? pow(10, emphasis->low_db / 20) * (1 + I * hz / emphasis->zero_hz) /
                          (1 + I * hz / emphasis->pole_hz)
                    : 1;
}

double delay_curve_radians(const struct delay_curve *curve, double hz)
{
    double mhz = fabs(hz) / 1e6, from_mhz = 0, from_ns = 0, area = 0;
    for (int i = 0; i < curve->count && from_mhz < mhz; i++) {
        double slope = (curve->points[i].ns - from_ns) / (curve->points[i].mhz - from_mhz);
        double width = fmin(curve->points[i].mhz, mhz) - from_mhz;
        area += width * (from_ns + slope * width / 2);
        from_mhz += width;
        from_ns += slope * width;
    }
    double turns = (area + (mhz - from_mhz) * from_ns) / 1e3;
    return 2 * PI * (hz < 0 ? turns : -turns);
}

static const char *usual_system(const struct standard *standard)
{
    if (!standard->colour)
        return standard->raster->lines == 405 ? "a" : "e";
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
