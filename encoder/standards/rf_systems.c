#include "encoder/standards/rf_systems.h"

#include <strings.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "encoder/errors.h"
#include "encoder/plan/plan.h"

#define SOUND_SIDEBAND_HZ 0.15e6

static const struct rf_system SYSTEMS[] = {
    {"m", 1, 0.125, 4.2e6, 0.75e6, 4500000, 25e3, 75},
    {"n", 1, 0.125, 4.2e6, 0.75e6, 4500000, 25e3, 75},
    {"b", 1, 0.125, 5e6, 0.75e6, 5500000, 50e3, 50},
    {"g", 1, 0.125, 5e6, 0.75e6, 5500000, 50e3, 50},
    {"d", 1, 0.125, 6e6, 0.75e6, 6500000, 50e3, 50},
    {"k", 1, 0.125, 6e6, 0.75e6, 6500000, 50e3, 50},
    {"i", 1, 0.2, 5.5e6, 1.25e6, 5999600, 50e3, 50},
    {"l", 0.01, 1, 6e6, 1.25e6, 6500000, 0, 0},
};

const char *rf_system_name_at(int index)
{
    return index < COUNT_OF(SYSTEMS) ? SYSTEMS[index].name : NULL;
}

static const char *usual_system(const struct plan *plan)
{
    const struct colour_system *colour = plan->standard->colour;
    if (ratio_value(colour->subcarrier_hz) < 4e6)
        return plan->standard->raster->lines == 525 ? "m" : "n";
    return colour->encoding == COLOUR_SECAM ? "l" : "g";
}

static tvenc_status check_band(const struct plan *plan, tvenc_error *error)
{
    const struct rf_system *system = plan->rf_system;
    double half = ratio_value(plan->rate_hz) / 2, offset = (double)plan->config.rf_offset_hz;
    double below = system->vestige_hz + RF_SLOPE_HZ,
           above = (double)system->sound_hz + SOUND_SIDEBAND_HZ;
    if (plan->colour && ratio_value(plan->colour->subcarrier_hz) > system->video_hz)
        return refuse(error, "system %s is too narrow for the colour of %s", system->name,
                      plan->standard->name);
    if (offset - below >= -half && offset + above <= half)
        return TVENC_OK;
    if (below + above > 2 * half)
        return refuse(error, "%.10g MS/s is too low for system %s: the minimum is %g MS/s",
                      2 * half / 1e6, system->name, (below + above) / 1e6);
    return refuse(error,
                  "system %s would alias at %.10g MS/s with an offset of %g MHz; an offset from "
                  "%.2f to %.2f MHz fits",
                  system->name, 2 * half / 1e6, offset / 1e6, ceil((below - half) / 1e4) / 100,
                  floor((half - above) / 1e4) / 100);
}

tvenc_status plan_rf(struct plan *plan, tvenc_error *error)
{
    const tvenc_config *config = &plan->config;
    if (plan->carriage != CARRIED_ON_RF) {
        bool is_asked = config->rf_system || config->rf_offset_hz || config->no_sound_carrier;
        return is_asked ? refuse(error, "an RF system, offset or sound carrier is for rf, not %s",
                                 plan->signal_name)
                        : TVENC_OK;
    }
    const char *name = config->rf_system ? config->rf_system : usual_system(plan);
    for (int i = 0; i < COUNT_OF(SYSTEMS); i++)
        if (strcasecmp(name, SYSTEMS[i].name) == 0)
            plan->rf_system = &SYSTEMS[i];
    return plan->rf_system ? check_band(plan, error)
                           : refuse_name(error, "RF system", name, rf_system_name_at);
}
