/* Frequency modulation, as links, satellites and drones have it. Sound goes on subcarriers. */
#include "base/ratio.h"
#include "encoder/carriage/rf_filters.h"
#include "encoder/carriage/vision.h"
#include "encoder/errors.h"
#include "encoder/sound/track.h"
#include "filters/design.h"
#include "filters/rows.h"

#define USUAL_LEVEL 0.98
/* Leaves the filter room for the spikes that emphasis makes. */
#define FILTER_GAIN 0.5
/* The video ends this far below a sound subcarrier, and the colour lies as far below that. */
#define SOUND_GAP_HZ 0.6e6
#define COLOUR_GAP_HZ 0.3e6

struct fm_video {
    const struct plan *plan;
    const struct sound *sound;
    int reach;
    int16_t *taps, *frequencies, *phases;
    uint32_t gain, bias; /* from a filtered value to a step of the phase */
    struct tuned_phase centre;
};

static double video_top_hz(const struct plan *plan)
{
    const struct rf_system *system = &plan->rf;
    double top_hz = plan->config.no_sound_carrier
                        ? INFINITY
                        : (double)(system->second_hz ? system->second_hz : system->sound_hz);
    return fmin(top_hz, ratio_value(plan->rate_hz) / 2) - SOUND_GAP_HZ;
}

static tvenc_status check_subcarriers(const struct plan *plan, tvenc_error *error)
{
    double rate_hz = ratio_value(plan->rate_hz),
           least_hz = 2 * (sound_top_hz(&plan->rf) + fabs((double)plan->config.rf_offset_hz));
    if (plan->config.no_sound_carrier)
        return check_range(error, "the offset, in MHz,", (double)plan->config.rf_offset_hz / 1e6,
                           -rate_hz / 2e6, rate_hz / 2e6);
    if (rate_hz < least_hz)
        return refuse(
            error, "%.10g MS/s is too low for a sound subcarrier at %g MHz: the minimum is %g MS/s",
            rate_hz / 1e6, (double)plan->rf.sound_hz / 1e6, least_hz / 1e6);
    if (plan->colour &&
        ratio_value(plan->colour->subcarrier_hz) + COLOUR_GAP_HZ > video_top_hz(plan))
        return refuse(error, "a sound subcarrier at %g MHz is too near the colour of %s",
                      (video_top_hz(plan) + SOUND_GAP_HZ) / 1e6, plan->standard->name);
    return TVENC_OK;
}

/* The band holds 99% of the power of colour bars, by a fit to measured spectra. */
static tvenc_status plan_fm(struct plan *plan, tvenc_error *error)
{
    double half_hz = 0.47 * plan->rf.swing_hz + 2.6e6, rate_hz = ratio_value(plan->rate_hz),
           least_hz = 2 * (half_hz + fabs((double)plan->config.rf_offset_hz));
    if (rate_hz < least_hz)
        plan_notice(plan,
                    "%.10g MS/s is too low for a deviation of %g MHz a volt, so the picture will "
                    "have sparkles; %g MS/s would do",
                    rate_hz / 1e6, plan->rf.swing_hz / 1e6, ceil(least_hz / 1e6));
    if (!plan->config.no_sound_carrier)
        half_hz = fmax(half_hz, sound_top_hz(&plan->rf));
    for (int side = 0; side < 2; side++)
        plan->rf_band_hz[side] = plan->rf_channel_hz[side] = side ? half_hz : -half_hz;
    plan->config.rf_level = unless_zero(plan->config.rf_level, USUAL_LEVEL);
    return check_subcarriers(plan, error);
}

/* Summing steps raises the top of the band, which this takes back. */
static double complex video_response(double frequency, const void *context)
{
    const struct plan *plan = context;
    return FILTER_GAIN * sinc(frequency) *
           video_emphasis_at(plan->rf.video_emphasis, frequency * ratio_value(plan->rate_hz));
}

/* A step leads up to its sample, so it is read half a sample early. */
static bool design_filter(struct fm_video *fm, struct pool *pool)
{
    const struct plan *plan = fm->plan;
    double *weights = pool_array(pool, 2 * (size_t)fm->reach, sizeof *weights), running = 0;
    fm->taps = pool_row(pool, 2 * fm->reach, 0);
    if (!weights || !fm->taps)
        return false;
    struct low_pass edge = {video_top_hz(plan) / ratio_value(plan->rate_hz), fm->reach};
    shaped_filter_weights(weights, 2 * fm->reach,
                          (struct shaped_filter){edge, video_response, plan}, fm->reach - 0.5);
    for (int t = 0, given = 0; t < 2 * fm->reach; given += fm->taps[t++]) {
        running += weights[t];
        fm->taps[t] = (int16_t)(round_int(running * TAP_ONE) - given);
    }
    return true;
}

static void *open_fm(struct pool *pool, const struct plan *plan, struct sound *sound)
{
    struct fm_video *fm = pool_array(pool, 1, sizeof *fm);
    if (!fm)
        return NULL;
    const struct levels *levels = plan->standard->composite_levels;
    double step_per_mv = TURN * plan->rf.swing_hz / 1000 / ratio_value(plan->rate_hz),
           middle_mv = (levels->sync + levels->white) / 2 *
                       creal(video_emphasis_at(plan->rf.video_emphasis, 0));
    *fm = (struct fm_video){plan,
                            sound,
                            rf_filter_reach(plan),
                            .frequencies = pool_row(pool, plan->max_line_samples, BLOCK),
                            pool_row(pool, plan->max_line_samples, BLOCK),
                            (uint32_t)llrint(step_per_mv / UNITS_PER_MV / FILTER_GAIN),
                            (uint32_t)llrint(-step_per_mv * middle_mv),
                            tuned_phase_of(plan, (tvenc_ratio){vision_offset_hz(plan), 1})};
    bool is_ready = fm->frequencies && fm->phases && design_filter(fm, pool) &&
                    sound_open(sound, pool, &(struct sound_setting){plan, PHASE_TURN / (2 * PI)});
    return is_ready ? fm : NULL;
}

/* The phase would depend on all the video before. So each line is moved, by under half the line
 * rate, to make a whole number of turns. A receiver's clamp takes that out again. */
static uint32_t steered_bias(const struct fm_video *fm, int count)
{
    int64_t sum = 0;
    for (int i = 0; i < count; i++)
        sum += fm->frequencies[i];
    int32_t excess = (int32_t)((uint32_t)sum * fm->gain + (uint32_t)count * fm->bias);
    return fm->bias - (uint32_t)(excess / count);
}

static void modulate(void *state, int16_t *const iq[2], int16_t *video,
                     const struct line_role *role, const struct line_time *time)
{
    const struct fm_video *fm = state;
    const struct kernels *kernels = fm->plan->kernels;
    int count = whole_blocks(time->count);
    (void)role;
    kernels->convolve(fm->frequencies, video - fm->reach, fm->taps, 2 * fm->reach, count);
    for (int i = 0; i < 2; i++)
        fill_row(iq[i], 0, count, 0);
    sound_add_line(fm->sound, iq, time);

    uint32_t gain = fm->gain, bias = steered_bias(fm, time->count) + fm->centre.step,
             phase = tuned_phase_at(&fm->centre, time->first_sample);
    const int16_t *frequencies = fm->frequencies;
    int16_t *phases = fm->phases;
    for (int i = 0; i < count; i++) {
        phase += (uint32_t)frequencies[i] * gain + bias;
        phases[i] = (int16_t)(phase >> 16);
    }
    add_row(phases, iq[0], count);
    kernels->rotate(iq[0], iq[1], phases, (int16_t)round_int(vision_peak(fm->plan)), count);
}

const struct vision_method fm_vision = {plan_fm, open_fm, modulate};
