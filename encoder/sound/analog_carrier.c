#include "encoder/sound/analog_carrier.h"

#include "base/numbers.h"
#include "base/ratio.h"
#include "filters/resampler.h"

/* The modulation is slow, so it is worked out at one sample in this many, and interpolated. */
enum { POINT_SPACING = 16, POINTS_BEFORE = 1, POINTS_AFTER = 3 };

struct analog_carrier *analog_carrier_open(struct pool *pool, const struct plan *plan,
                                           enum modulated modulated, double amplitude)
{
    struct analog_carrier *carrier = pool_array(pool, 1, sizeof *carrier);
    if (!carrier)
        return NULL;
    int count = whole_blocks(plan->max_line_samples);
    carrier->plan = plan;
    carrier->modulated = modulated;
    carrier->amplitude = amplitude;
    for (int i = 0; i < 2; i++) {
        carrier->points[i] =
            pool_row(pool, count / POINT_SPACING + POINTS_BEFORE + POINTS_AFTER, BLOCK);
        carrier->rows[i] = pool_row(pool, count, 0);
        if (!carrier->points[i] || !carrier->rows[i])
            return NULL;
    }
    bool ready = tuned_carrier_init(&carrier->tuned, pool, plan,
                                    plan->config.rf_offset_hz + plan->rf_system->sound_hz) &&
                 resampler_table_init(&carrier->table, pool, (struct interpolator){.tap_count = 4},
                                      POINTS_BEFORE, 1.0 / POINT_SPACING, count);
    return ready ? carrier : NULL;
}

void analog_carrier_start(struct analog_carrier *carrier, const tvenc_frame *frame)
{
    const struct plan *plan = carrier->plan;
    double first_sample = (double)timeline_locate(plan, frame->number, 0).first_sample;
    carrier->first_sound =
        (int64_t)(first_sample * TVENC_SOUND_RATE_HZ / ratio_value(plan->rate_hz)) -
        TVENC_SOUND_MARGIN;
}

/* The cubic through four neighbours. */
static double modulation_at(const struct analog_carrier *carrier, double position)
{
    int index = clamp_int((int)position, 1, SOUND_WINDOW - 3);
    const double *p = carrier->modulation + index - 1, x = position - index;
    double bend = (p[0] + p[2]) / 2 - p[1], twist = (p[3] - p[0]) / 6 + (p[1] - p[2]) / 2;
    return p[1] + x * (p[2] - p[1] - bend - twist + x * (bend + x * twist));
}

void analog_carrier_add_line(void *sound, int16_t *const iq[2], const struct line_time *time)
{
    const struct analog_carrier *carrier = sound;
    const struct plan *plan = carrier->plan;
    int count = whole_blocks(time->count);
    double per_sample = TVENC_SOUND_RATE_HZ / ratio_value(plan->rate_hz);
    double origin = (double)time->first_sample * per_sample - (double)carrier->first_sound;
    for (int i = 0; i < count / POINT_SPACING + POINTS_BEFORE + POINTS_AFTER; i++) {
        double value =
            modulation_at(carrier, origin + (i - POINTS_BEFORE) * POINT_SPACING * per_sample);
        struct rotation point = {value, 0};
        if (carrier->modulated == MODULATES_PHASE)
            point =
                oscillator_rotation(&carrier->tuned.oscillator, (uint32_t)(int64_t)(value * TURN));
        carrier->points[0][i] = (int16_t)(carrier->amplitude * point.cosine);
        carrier->points[1][i] = (int16_t)(carrier->amplitude * point.sine);
    }
    for (int i = 0; i < 2; i++)
        plan->kernels->resample(carrier->rows[i], carrier->points[i], &carrier->table, count);
    tuned_carrier_add(&carrier->tuned, iq, carrier->rows, time);
}
