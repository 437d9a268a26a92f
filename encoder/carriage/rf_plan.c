#include "encoder/carriage/rf_plan.h"

#include "base/ratio.h"
#include "encoder/errors.h"
#include "encoder/sound/system.h"

/* Of the peak carrier. It is more than the guard keeps, so that colour gives way first. */
#define PICTURE_LEAVES 0.045

/* Room above the peak carrier, for saturated colours and for the ringing of the sideband filter. */
#define HEADROOM 1.45

static tvenc_status check_band(const struct plan *plan, tvenc_error *error)
{
    const struct rf_system *system = plan->rf_system;
    double half = ratio_value(plan->rate_hz) / 2, offset = (double)plan->config.rf_offset_hz;
    double below = -plan->rf_band_hz[0], above = plan->rf_band_hz[1];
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

void rf_narrow_to_carrier(const struct plan *plan, double least_share, double range_mv[2])
{
    const struct rf_system *system = plan->rf_system;
    const struct levels *levels = plan->standard->composite_levels;
    double mv = levels->sync + (least_share - system->sync) / (system->white - system->sync) *
                                   (levels->white - levels->sync);
    if (system->white < system->sync)
        range_mv[1] = fmin(range_mv[1], mv);
    else
        range_mv[0] = fmax(range_mv[0], mv);
}

tvenc_status rf_plan(struct plan *plan, tvenc_error *error)
{
    TRY(rf_system_find(plan->config.rf_system, plan->standard, &plan->rf_system, error));
    plan->group_delay = plan->config.no_group_delay ? NULL : plan->rf_system->group_delay;
    double *legal_mv = plan->channels[0].legal_mv;
    if (legal_mv[0] < legal_mv[1])
        rf_narrow_to_carrier(plan, PICTURE_LEAVES, legal_mv);
    const struct sound_system *sound = sound_system_of(plan);
    plan->rf_band_hz[0] = -plan->rf_system->vestige_hz - RF_SLOPE_HZ;
    plan->rf_band_hz[1] = (double)plan->rf_system->sound_hz + sound->reach_hz;
    plan->config.rf_level = unless_zero(plan->config.rf_level, 1 / (HEADROOM + sound->peak_share));
    TRY(check_range(error, "the RF level", plan->config.rf_level, 0.001, 1));
    return check_band(plan, error);
}

tvenc_status rf_check_unused(const struct plan *plan, tvenc_error *error)
{
    const tvenc_config *config = &plan->config;
    if (!config->rf_system && !config->rf_offset_hz && !config->no_sound_carrier &&
        !config->no_group_delay && config->rf_level == 0)
        return TVENC_OK;
    return refuse(error,
                  "an RF system, level, offset, group delay or sound carrier is for rf, not %s",
                  plan->signal_name);
}
