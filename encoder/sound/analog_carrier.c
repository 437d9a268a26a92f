#include "encoder/sound/analog_carrier.h"

#include "base/numbers.h"
#include "base/ratio.h"
#include "filters/resampler.h"

/* The modulation is slow, so it is worked out at one sample in this many, and interpolated. */
enum { POINT_SPACING = 16, POINTS_BEFORE = 1, POINTS_AFTER = 3 };
#define REFERENCE_TONE_HZ 400

bool sound_carrier_init(struct sound_carrier *carrier, struct pool *pool, const struct plan *plan,
                        const struct oscillator *oscillator, double amplitude)
{
    int count = whole_blocks(plan->max_line_samples);
    carrier->plan = plan;
    carrier->oscillator = oscillator;
    carrier->amplitude = amplitude;
    for (int i = 0; i < 2; i++) {
        carrier->points[i] =
            pool_row(pool, count / POINT_SPACING + POINTS_BEFORE + POINTS_AFTER, BLOCK);
        carrier->rows[i] = pool_row(pool, count, 0);
        if (!carrier->points[i] || !carrier->rows[i])
            return false;
    }
    return resampler_table_init(&carrier->table, pool, (struct interpolator){.tap_count = 4},
                                POINTS_BEFORE, 1.0 / POINT_SPACING, count);
}

static int sound_sample(const tvenc_frame *frame, int64_t index)
{
    return frame->sound && index >= frame->sound_first &&
                   index < frame->sound_first + frame->sound_count
               ? frame->sound[index - frame->sound_first]
               : 0;
}

/* Pre-emphasis adds a multiple of the sound's slope to the frequency, and so of the sound itself to
 * the phase. That leaves the running sum as the only memory. */
void sound_carrier_start(struct sound_carrier *carrier, const tvenc_frame *frame)
{
    const struct plan *plan = carrier->plan;
    const struct rf_system *system = plan->rf_system;
    double first_sample = (double)timeline_locate(plan, frame->number, 0).first_sample;
    carrier->first_sound =
        (int64_t)(first_sample * TVENC_SOUND_RATE_HZ / ratio_value(plan->rate_hz)) -
        TVENC_SOUND_MARGIN;

    int64_t sum = frame->sound_sum_before;
    for (int64_t i = 0;
         frame->sound && i < frame->sound_count && frame->sound_first + i < carrier->first_sound;
         i++)
        sum += frame->sound[i];
    double emphasis_s = system->emphasis_us / 1e6;
    double turns = system->deviation_hz / hypot(1, 2 * PI * REFERENCE_TONE_HZ * emphasis_s) /
                   INT16_MAX / TVENC_SOUND_RATE_HZ;
    double start = fmod((double)sum * turns, 1);
    for (int i = 0, added = 0; i < SOUND_WINDOW; i++) {
        int sample = sound_sample(frame, carrier->first_sound + i);
        carrier->modulation[i] =
            system->deviation_hz > 0
                ? start + turns * (added + sample * (0.5 + emphasis_s * TVENC_SOUND_RATE_HZ))
                : 1 + (double)sample / INT16_MAX;
        added += sample;
    }
}

/* The cubic through four neighbours. */
static double modulation_at(const struct sound_carrier *carrier, double position)
{
    int index = clamp_int((int)position, 1, SOUND_WINDOW - 3);
    const double *p = carrier->modulation + index - 1, x = position - index;
    double bend = (p[0] + p[2]) / 2 - p[1], twist = (p[3] - p[0]) / 6 + (p[1] - p[2]) / 2;
    return p[1] + x * (p[2] - p[1] - bend - twist + x * (bend + x * twist));
}

void sound_carrier_make_line(const struct sound_carrier *carrier, const struct line_time *time)
{
    const struct plan *plan = carrier->plan;
    int count = whole_blocks(time->count);
    double per_sample = TVENC_SOUND_RATE_HZ / ratio_value(plan->rate_hz);
    double origin = (double)time->first_sample * per_sample - (double)carrier->first_sound;
    for (int i = 0; i < count / POINT_SPACING + POINTS_BEFORE + POINTS_AFTER; i++) {
        double value =
            modulation_at(carrier, origin + (i - POINTS_BEFORE) * POINT_SPACING * per_sample);
        struct rotation point = {value, 0};
        if (plan->rf_system->deviation_hz > 0)
            point = oscillator_rotation(carrier->oscillator, (uint32_t)(int64_t)(value * TURN));
        carrier->points[0][i] = (int16_t)(carrier->amplitude * point.cosine);
        carrier->points[1][i] = (int16_t)(carrier->amplitude * point.sine);
    }
    for (int i = 0; i < 2; i++)
        plan->kernels->resample(carrier->rows[i], carrier->points[i], &carrier->table, count);
}
