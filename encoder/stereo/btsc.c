/* BTSC's carrier: the sum of left and right, a pilot at the line rate, their difference about
 * twice that, and a second language on a subcarrier at five times. */
#include "encoder/stereo/btsc.h"

#include "base/ratio.h"
#include "encoder/sound/analog.h"
#include "filters/rows.h"

struct btsc {
    struct analog_sound sum;
    struct track difference[2], second;
    struct tuned_phase line;
    int16_t *phases, *waves[2], *values;
};

static void *open_btsc(struct pool *pool, const struct sound_setting *setting)
{
    struct btsc *btsc = pool_array(pool, 1, sizeof *btsc);
    if (!btsc || !analog_sound_init(&btsc->sum, pool, setting, false))
        return NULL;
    btsc->difference[0] = btsc->difference[1] = btsc->second = btsc->sum.track;
    btsc->line = tuned_phase_of(setting->plan, setting->plan->line_rate_hz);
    int16_t **rows[] = {&btsc->phases, &btsc->waves[0], &btsc->waves[1], &btsc->values};
    return sound_carrier_rows(&btsc->sum.carrier, pool, rows, COUNT_OF(rows)) ? btsc : NULL;
}

static void start_frame(void *state, const tvenc_frame *frame)
{
    struct btsc *btsc = state;
    track_take_fm_sound(&btsc->sum.track, frame, BTSC_SUM);
    track_take_level(&btsc->difference[0], frame, BTSC_WITH_COSINE, 1, 0);
    track_take_level(&btsc->difference[1], frame, BTSC_WITH_SINE, 1, 0);
    if (btsc->sum.carrier.plan->rf.has_second_language)
        track_take_phase(&btsc->second, frame, BTSC_SECOND, BTSC_SUBCARRIER_DEVIATION_HZ, 0);
}

/* What a tone does to the phase of a carrier that it deviates. */
static double swing_of(double deviation_hz, double tone_hz)
{
    return deviation_hz / tone_hz * PHASE_TURN / (2 * PI);
}

static void add_pilot_and_difference(const struct btsc *btsc, struct points points)
{
    const struct sound_carrier *carrier = &btsc->sum.carrier;
    const struct kernels *kernels = carrier->plan->kernels;
    int count = whole_blocks(points.count);
    put_tone_phases(btsc->phases, points, &btsc->line, 1);
    kernels->rotate(
        btsc->waves[0], btsc->waves[1], btsc->phases,
        (int16_t)-swing_of(BTSC_PILOT_DEVIATION_HZ, ratio_value(carrier->plan->line_rate_hz)),
        count);
    add_row(carrier->phases, btsc->waves[0], count);

    put_tone_phases(btsc->phases, points, &btsc->line, 2);
    kernels->rotate(btsc->waves[0], btsc->waves[1], btsc->phases, INT16_MAX, count);
    for (int i = 0; i < 2; i++) {
        track_read(&btsc->difference[i], points, btsc->values);
        kernels->multiply(btsc->values, btsc->waves[i], count);
        add_row(carrier->phases, btsc->values, count);
    }
}

/* The swing falls as the subcarrier rises, so that its deviation stays the same. */
static void add_second_language(const struct btsc *btsc, struct points points)
{
    const struct sound_carrier *carrier = &btsc->sum.carrier;
    int count = whole_blocks(points.count);
    double point_rate_hz = ratio_value(carrier->plan->rate_hz) / points.spacing;
    float swing_by_step =
        (float)swing_of(BTSC_SECOND_DEVIATION_HZ, point_rate_hz / PHASE_TURN) / INT16_MAX;
    track_read(&btsc->second, points, btsc->values);
    put_tone_phases(btsc->phases, points, &btsc->line, 5);
    add_row(btsc->phases, btsc->values, count);
    carrier->plan->kernels->rotate(btsc->waves[0], btsc->waves[1], btsc->phases, INT16_MAX, count);
    for (int i = 0; i < points.count; i++) {
        const int16_t *pair = btsc->phases + max_int(i - 1, 0);
        int step = max_int((int16_t)(pair[1] - pair[0]), 1);
        btsc->values[i] = (int16_t)(int)((float)btsc->waves[1][i] * swing_by_step / (float)step);
    }
    add_row(carrier->phases, btsc->values, count);
}

static void add_line(void *state, int16_t *const iq[2], const struct line_time *time)
{
    const struct btsc *btsc = state;
    const struct sound_carrier *carrier = &btsc->sum.carrier;
    struct points points = sound_carrier_points(carrier, time);
    track_read(&btsc->sum.track, points, carrier->phases);
    add_pilot_and_difference(btsc, points);
    if (carrier->plan->rf.has_second_language)
        add_second_language(btsc, points);
    sound_carrier_add_phases(carrier, iq, time);
}

const struct sound_system btsc_sound = {1, open_btsc, start_frame, add_line};
