#include "monitor/receive/tuner.h"

#include <string.h>

#define SLOPE_HZ 0.75e6
#define SOUND_PASS_HZ 110e3
#define SOUND_STOP_HZ 290e3
#define REACH_US 10.0
#define LOOP_BLOCK_US 4.0
#define LOOP_GAIN 0.03
#define WORKING_PEAK 8000.0
#define WORKING_RMS (WORKING_PEAK / 2)
#define LEVEL_HOLD_S 0.05

static double complex vision_response(double frequency, const void *context)
{
    const struct tuner *tuner = context;
    double hz = frequency * tuner->feed.rate_hz, stop_hz = (double)tuner->system->sound_hz - 0.1e6;
    double radians = tuner->group_delay ? delay_curve_radians(tuner->group_delay, hz) : 0;
    return 2 * fade_in((hz + SLOPE_HZ) / (2 * SLOPE_HZ)) * fade_in((stop_hz - hz) / 0.3e6) *
           turned_by(-radians);
}

static double complex sound_response(double frequency, const void *context)
{
    const struct tuner *tuner = context;
    double rate_hz = tuner->feed.rate_hz,
           off_hz = remainder(frequency * rate_hz - (double)tuner->system->sound_hz, rate_hz);
    return fade_in((SOUND_STOP_HZ - fabs(off_hz)) / (SOUND_STOP_HZ - SOUND_PASS_HZ));
}

static int loop_block(const struct tuner *tuner)
{
    return clamp_int(round_int(LOOP_BLOCK_US * tuner->feed.rate_hz / 1e6), 1, FEED_BLOCK / 4);
}

static double complex sample_of(const struct tuner *tuner, int index)
{
    return tuner->block[0][index] + I * tuner->block[1][index];
}

/* Finds the carrier afresh in a block: its phase, and its error of up to 100 kHz. */
static void acquire(struct tuner *tuner, int count)
{
    double complex last = 0, first = 0, turning = 0;
    int length = loop_block(tuner);
    for (int start = 0; start + length <= count; start += length) {
        double complex sum = 0;
        for (int i = start; i < start + length; i++)
            sum += sample_of(tuner, i) * turned_by(-tuner->nominal_step * i);
        turning += sum * conj(last);
        first = start ? first : sum;
        last = sum;
    }
    tuner->step = tuner->nominal_step + carg(turning) / length;
    tuner->phase = carg(first);
    tuner->sound_settled = 0;
}

static void set_peak(struct tuner *tuner, double peak)
{
    double scale = WORKING_PEAK / peak, change = tuner->scale > 0 ? scale / tuner->scale : 0;
    for (int i = 0; i < 2; i++)
        for (int n = -tuner->reach; n < tuner->held; n++)
            tuner->iq[i][n] =
                (int16_t)clamp_double(tuner->iq[i][n] * change, -INT16_MAX, INT16_MAX);
    tuner->scale = scale;
}

/* A transmitter may come on, or fade, at any time. The block in which it comes on may hold too
 * little of it, so the carrier is sought in the next as well. */
static void follow_level(struct tuner *tuner, int count)
{
    double peak = 0;
    for (int i = 0; i < count; i++)
        peak = fmax(peak, fabsf(tuner->block[0][i]) + fabsf(tuner->block[1][i]));
    bool is_weak =
        peak * tuner->scale<WORKING_PEAK / 8, is_strong = peak * tuner->scale> 3 * WORKING_PEAK;
    tuner->weak_seconds = is_weak ? tuner->weak_seconds + count / tuner->feed.rate_hz : 0;
    if (peak > 0 && (tuner->scale == 0 || is_strong || tuner->weak_seconds > LEVEL_HOLD_S)) {
        tuner->blocks_to_acquire = 2;
        tuner->weak_seconds = 0;
        set_peak(tuner, peak);
    }
    if (tuner->blocks_to_acquire > 0 && count > 0) {
        tuner->blocks_to_acquire--;
        acquire(tuner, count);
    }
}

/* Turns the block so that the carrier stands still, and adds it to what is held. */
static void follow_carrier(struct tuner *tuner, int count)
{
    for (int start = 0, length = loop_block(tuner); start < count; start += length) {
        int end = min_int(start + length, count);
        double complex carrier = tuner->scale * turned_by(-tuner->phase),
                       turn = turned_by(-tuner->step), sum = 0;
        for (int i = start; i < end; i++, carrier *= turn) {
            double complex value = sample_of(tuner, i) * carrier;
            sum += value;
            tuner->iq[0][tuner->held + i] =
                (int16_t)clamp_double(creal(value), -INT16_MAX, INT16_MAX);
            tuner->iq[1][tuner->held + i] =
                (int16_t)clamp_double(cimag(value), -INT16_MAX, INT16_MAX);
        }
        double error = clamp_double(cimag(sum) / (length * WORKING_RMS), -1, 1);
        tuner->phase = fmod(tuner->phase + tuner->step * (end - start) + LOOP_GAIN * error, 2 * PI);
        tuner->step += LOOP_GAIN * LOOP_GAIN / 4 * error / length;
    }
    tuner->held += count;
}

/* The sound carrier at a place among the held samples, moved to 0 Hz. */
static double complex sound_carrier_at(const struct tuner *tuner, int index)
{
    const float *real = tuner->sound_filter[0].taps, *imaginary = tuner->sound_filter[1].taps;
    const int16_t *i = tuner->iq[0] + index - tuner->reach,
                  *q = tuner->iq[1] + index - tuner->reach;
    float sum_real = 0, sum_imaginary = 0;
#pragma omp simd reduction(+ : sum_real, sum_imaginary)
    for (int t = 0; t <= 2 * tuner->reach; t++) {
        sum_real += real[t] * (float)i[t] - imaginary[t] * (float)q[t];
        sum_imaginary += real[t] * (float)q[t] + imaginary[t] * (float)i[t];
    }
    double turns =
        (double)(tuner->position + index) * ((double)tuner->system->sound_hz / tuner->feed.rate_hz);
    return (sum_real + I * sum_imaginary) * turned_by(-2 * PI * fmod(turns, 1));
}

static int64_t sound_position(const struct tuner *tuner, int64_t index)
{
    return llrint((double)index * tuner->feed.rate_hz / TUNER_SOUND_RATE_HZ);
}

static float detect_sound(struct tuner *tuner, double complex carrier)
{
    enum { SETTLING = 16, MEAN_LENGTH = TUNER_SOUND_RATE_HZ / 10 };
    const struct rf_system *system = tuner->system;
    int64_t count = tuner->sound_count;
    double seconds = (double)(sound_position(tuner, count) - sound_position(tuner, count - 1)) /
                     tuner->feed.rate_hz;
    double hz = carg(carrier * conj(tuner->last_sound)) / (2 * PI * seconds);
    tuner->last_sound = carrier;
    if (tuner->sound_settled++ < SETTLING || tuner->scale == 0)
        return 0;
    tuner->sound_level += (cabs(carrier) / tuner->scale - tuner->sound_level) /
                          fmin((double)(tuner->sound_settled - SETTLING), MEAN_LENGTH);
    /* Without a carrier there is only the picture's noise. */
    if (tuner->sound_level * tuner->scale < 0.02 * WORKING_RMS)
        return 0;
    if (system->sound == SOUND_AM)
        return (float)(cabs(carrier) / tuner->scale / tuner->sound_level - 1);
    double emphasis_s = system->emphasis_us / 1e6;
    tuner->sound_mean += (hz - tuner->sound_mean) / MEAN_LENGTH;
    tuner->de_emphasised +=
        (hz - tuner->sound_mean - tuner->de_emphasised) / (emphasis_s * TUNER_SOUND_RATE_HZ + 0.5);
    return (float)(tuner->de_emphasised * rf_reference_emphasis(system) / system->deviation_hz);
}

static void make_sound(struct tuner *tuner, int count)
{
    float sound[FEED_BLOCK];
    int made = 0;
    for (int64_t index;
         (index = sound_position(tuner, tuner->sound_count) - tuner->position) < count &&
         made < FEED_BLOCK;
         tuner->sound_count++)
        sound[made++] = detect_sound(tuner, sound_carrier_at(tuner, (int)index));
    if (tuner->hear)
        tuner->hear(tuner->listener, sound, made);
}

static void hold_more(struct tuner *tuner)
{
    int count = tuner->source->read(tuner->source, tuner->block);
    tuner->ended = count == 0;
    follow_level(tuner, count);
    follow_carrier(tuner, count);
    for (int i = 0; i < 2 && tuner->ended; i++)
        memset(tuner->iq[i] + tuner->held, 0, (size_t)tuner->reach * sizeof(int16_t));
}

static int read_tuned(struct feed *feed, float *const *channels)
{
    struct tuner *tuner = (struct tuner *)feed;
    while (!tuner->ended && tuner->held <= tuner->reach)
        hold_more(tuner);
    int count = min_int(tuner->held - (tuner->ended ? 0 : tuner->reach), FEED_BLOCK);
    for (int i = 0; i < 2; i++)
        kernels_find(NULL)->convolve(tuner->filtered[i], tuner->iq[i] - tuner->reach,
                                     tuner->taps[i], 2 * tuner->reach, whole_blocks(count));
    float unit = tuner->scale > 0 ? (float)(1 / tuner->scale) : 0;
    for (int i = 0; i < count; i++) {
        channels[TUNED_VIDEO][i] =
            unit * 2 * (float)(tuner->filtered[0][i] - tuner->filtered[1][i]);
        channels[TUNED_I][i] = unit * (float)tuner->iq[0][i];
        channels[TUNED_Q][i] = unit * (float)tuner->iq[1][i];
    }
    make_sound(tuner, count);
    tuner->position += count;
    tuner->held -= count;
    for (int i = 0; i < 2; i++)
        memmove(tuner->iq[i] - tuner->reach, tuner->iq[i] + count - tuner->reach,
                (size_t)(tuner->held + 2 * tuner->reach) * sizeof(int16_t));
    return count;
}

bool tuner_init(struct tuner *tuner, struct pool *pool, struct feed *source,
                const struct expectation *expected, double offset_hz)
{
    int reach = ceil_int(REACH_US * source->rate_hz / 1e6);
    *tuner = (struct tuner){{TUNED_CHANNELS, source->rate_hz, read_tuned},
                            source,
                            expected->rf_system,
                            expected->group_delay,
                            .nominal_step = 2 * PI * offset_hz / source->rate_hz,
                            .reach = reach};
    struct fir vision[2];
    if (!fir_for_response(vision, pool, reach, vision_response, tuner) ||
        !fir_for_response(tuner->sound_filter, pool, reach, sound_response, tuner))
        return false;
    for (int i = 0; i < 2; i++) {
        tuner->block[i] = float_row(pool, FEED_BLOCK, 0);
        tuner->iq[i] = pool_row(pool, FEED_BLOCK + reach, 2 * reach + BLOCK);
        tuner->filtered[i] = pool_row(pool, FEED_BLOCK, 0);
        tuner->taps[i] = pool_row(pool, 2 * reach, 0);
        if (!tuner->block[i] || !tuner->iq[i] || !tuner->filtered[i] || !tuner->taps[i])
            return false;
        /* Halved, to stay within what the kernel may sum. */
        for (int t = 0; t < 2 * reach; t++)
            tuner->taps[i][t] = to_fixed(vision[i].taps[t] / 2, TAP_BITS);
    }
    return true;
}
