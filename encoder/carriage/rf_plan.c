#include "encoder/carriage/rf_plan.h"

#include "base/ratio.h"
#include "encoder/errors.h"
#include "encoder/sound/system.h"

static tvenc_status check_band(const struct plan *plan, tvenc_error *error)
{
    const struct rf_system *system = plan->rf_system;
    double half = ratio_value(plan->rate_hz) / 2, offset = (double)plan->config.rf_offset_hz;
    double below = system->vestige_hz + RF_SLOPE_HZ,
           above = (double)system->sound_hz + sound_system_of(plan)->reach_hz;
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

tvenc_status rf_plan(struct plan *plan, tvenc_error *error)
{
    TRY(rf_system_find(plan->config.rf_system, plan->standard, &plan->rf_system, error));
    return check_band(plan, error);
}

tvenc_status rf_check_unused(const struct plan *plan, tvenc_error *error)
{
    const tvenc_config *config = &plan->config;
    if (!config->rf_system && !config->rf_offset_hz && !config->no_sound_carrier)
        return TVENC_OK;
    return refuse(error, "an RF system, offset or sound carrier is for rf, not %s",
                  plan->signal_name);
}
