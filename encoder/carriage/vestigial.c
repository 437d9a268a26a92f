/* Amplitude modulation with a vestigial sideband, as all broadcasts had it. */
#include "base/ratio.h"
#include "encoder/carriage/carrier_guard.h"
#include "encoder/carriage/rf_filters.h"
#include "encoder/carriage/tuned_carrier.h"
#include "encoder/carriage/vision.h"
#include "encoder/errors.h"
#include "filters/rows.h"

/* Of the peak carrier. It is more than the guard keeps, so that colour gives way first. */
#define PICTURE_LEAVES 0.045

/* Room above the peak carrier, for saturated colours and for the ringing of the sideband filter. */
#define HEADROOM 1.45
#define CHANNEL_BELOW_HZ 1.25e6

struct vestigial {
    const struct plan *plan;
    const struct sound *sound;
    int reach;
    int16_t *taps[2];        /* for I and Q */
    int16_t boost, blanking; /* the taps have the sign of the modulation */
    int16_t *untuned[2];
    struct carrier_guard guard;
    struct tuned_carrier carrier;
};

static tvenc_status check_band(const struct plan *plan, tvenc_error *error)
{
    const struct rf_system *system = &plan->rf;
    double half = ratio_value(plan->rate_hz) / 2, offset = (double)plan->config.rf_offset_hz;
    double below = fabs(plan->rf_band_hz[system->is_mirrored]),
           above = fabs(plan->rf_band_hz[!system->is_mirrored]);
    const char *with = system->stereo ? " with " : "",
               *title = system->stereo ? system->stereo->title : "";
    if (plan->colour && ratio_value(plan->colour->subcarrier_hz) > system->video_hz)
        return refuse(error, "system %s is too narrow for the colour of %s", system->name,
                      plan->standard->name);
    if (offset - below >= -half && offset + above <= half)
        return TVENC_OK;
    if (below + above > 2 * half)
        return refuse(error, "%.10g MS/s is too low for system %s%s%s: the minimum is %g MS/s",
                      2 * half / 1e6, system->name, with, title, (below + above) / 1e6);
    return refuse(
        error,
        "system %s%s%s would alias at %.10g MS/s with an offset of %g MHz; an offset from "
        "%.2f to %.2f MHz fits, or a rate of %g MS/s",
        system->name, with, title, 2 * half / 1e6, offset / 1e6, ceil((below - half) / 1e4) / 100,
        floor((half - above) / 1e4) / 100, ceil(2 * fmax(below - offset, above + offset) / 1e6));
}

static tvenc_status plan_vestigial(struct plan *plan, tvenc_error *error)
{
    const struct rf_system *system = &plan->rf;
    double *legal_mv = plan->channels[0].legal_mv;
    if (legal_mv[0] < legal_mv[1])
        rf_narrow_to_carrier(plan, PICTURE_LEAVES, legal_mv);
    plan->rf_band_hz[0] = -system->vestige_hz - RF_SLOPE_HZ;
    plan->rf_band_hz[1] = sound_top_hz(system);
    plan->rf_channel_hz[0] = -fmax(CHANNEL_BELOW_HZ, system->vestige_hz);
    plan->rf_channel_hz[1] = plan->rf_channel_hz[0] + system->channel_hz;
    plan->config.rf_level =
        unless_zero(plan->config.rf_level, 1 / (HEADROOM + sound_peak_share(system)));
    return check_band(plan, error);
}

static void *open_vestigial(struct pool *pool, const struct plan *plan, struct sound *sound)
{
    struct vestigial *vision = pool_array(pool, 1, sizeof *vision);
    if (!vision)
        return NULL;
    const struct levels *levels = plan->standard->composite_levels;
    double peak = vision_peak(plan),
           per_mv = peak * (plan->rf.white - plan->rf.sync) / (levels->white - levels->sync),
           sign = copysign(1, per_mv);
    *vision = (struct vestigial){
        plan,
        sound,
        rf_filter_reach(plan),
        .boost = to_fixed(fabs(per_mv) / UNITS_PER_MV - 1, GAIN_BITS),
        (int16_t)round_int(sign * (peak * plan->rf.sync - per_mv * levels->sync)),
        {pool_row(pool, plan->max_line_samples, BLOCK),
         pool_row(pool, plan->max_line_samples, BLOCK)}};
    bool is_ready =
        vision->untuned[0] && vision->untuned[1] &&
        rf_design_sidebands(vision->taps, pool, plan, sign) &&
        carrier_guard_init(&vision->guard, pool, plan) &&
        tuned_carrier_init(&vision->carrier, pool, plan, vision_offset_hz(plan)) &&
        sound_open(sound, pool, &(struct sound_setting){plan, peak, vision->carrier.hz});
    return is_ready ? vision : NULL;
}

static void modulate(void *state, int16_t *const iq[2], int16_t *video,
                     const struct line_role *role, const struct line_time *time)
{
    struct vestigial *vision = state;
    const struct kernels *kernels = vision->plan->kernels;
    int16_t *first = video - vision->reach;
    int count = whole_blocks(time->count);
    carrier_guard_run(&vision->guard, video, role, time);
    kernels->amplify(first, first, vision->boost, vision->blanking,
                     whole_blocks(time->count + 2 * vision->reach));
    kernels->convolve_two(vision->carrier.hz ? vision->untuned : iq, first,
                          (const int16_t *const *)vision->taps, 2 * vision->reach, count);
    if (vision->carrier.hz) {
        for (int i = 0; i < 2; i++)
            fill_row(iq[i], 0, count, 0);
        tuned_carrier_add(&vision->carrier, iq, vision->untuned, time);
    }
    sound_add_line(vision->sound, iq, time);
}

const struct vision_method vestigial_vision = {plan_vestigial, open_vestigial, modulate};
