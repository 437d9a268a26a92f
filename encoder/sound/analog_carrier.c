#include "encoder/sound/analog_carrier.h"

#include <string.h>

#include "base/numbers.h"
#include "base/ratio.h"
#include "filters/resampler.h"

/* The modulation is slow, so it is worked out at one sample in this many, and interpolated. */
enum { POINT_SPACING = 16, POINTS_BEFORE = 1, POINTS_AFTER = 3 };

/* Lagrange's, which is exact on the steady rise of a phase whatever its reach. */
static void design_interpolator(double *taps, int reach, double fraction)
{
    for (int t = 0; t < 2 * reach; t++) {
        taps[t] = 1;
        for (int other = 0; other < 2 * reach; other++)
            taps[t] *= other == t ? 1 : (reach - 1 + fraction - other) / (t - other);
    }
}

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
    for (int reach = 1; reach <= LONGEST_SOUND_REACH; reach++)
        for (int place = 1; place < SOUND_OVERSAMPLING; place++)
            design_interpolator(carrier->interpolators[reach - 1][place - 1], reach,
                                (double)place / SOUND_OVERSAMPLING);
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
    double per_sample = TVENC_SOUND_RATE_HZ / ratio_value(plan->rate_hz);
    int64_t start =
        (int64_t)((double)timeline_locate(plan, frame->number, 0).first_sample * per_sample);
    carrier->first_sound = start - TVENC_FULL_SOUND_MARGIN;
    carrier->sound_count =
        min_int(ceil_int(plan->raster.lines * ratio_value(plan->samples_per_line) * per_sample) +
                    2 * TVENC_FULL_SOUND_MARGIN + 1,
                SOUND_WINDOW);
}

/* No farther than the caller's sound goes, since the silence beyond may not be real. */
static int reach_after(const struct analog_carrier *carrier, const tvenc_frame *frame, int index)
{
    int64_t before = carrier->first_sound + index - frame->sound_first,
            after = frame->sound_count - 2 - before;
    return (int)clamp_double((double)(before < after ? before : after), 1, LONGEST_SOUND_REACH);
}

void analog_carrier_oversample(struct analog_carrier *carrier, const tvenc_frame *frame)
{
    for (int i = LONGEST_SOUND_REACH; i < carrier->sound_count - LONGEST_SOUND_REACH; i++) {
        int reach = reach_after(carrier, frame, i);
        const double *values = carrier->modulation + i + 1 - reach;
        double sums[SOUND_OVERSAMPLING] = {carrier->modulation[i]};
        for (int t = 0; t < 2 * reach; t++)
            for (int place = 1; place < SOUND_OVERSAMPLING; place++)
                sums[place] += values[t] * carrier->interpolators[reach - 1][place - 1][t];
        memcpy(carrier->oversampled + SOUND_OVERSAMPLING * i, sums, sizeof sums);
    }
}

/* The cubic through four neighbours. */
static double modulation_at(const struct analog_carrier *carrier, double position)
{
    position *= SOUND_OVERSAMPLING;
    int index = clamp_int((int)position, 1, SOUND_OVERSAMPLING * SOUND_WINDOW - 3);
    const double *p = carrier->oversampled + index - 1, x = position - index;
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
    plan->kernels->resample_two(carrier->rows[0], carrier->rows[1],
                                (const int16_t *const *)carrier->points, &carrier->table, count);
    tuned_carrier_add(&carrier->tuned, iq, carrier->rows, time);
}
