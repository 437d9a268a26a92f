/* Locks to the vision carrier, and filters with a Nyquist slope. The video is that carrier's
 * amplitude. */
#include <string.h>

#include "filters/kernels.h"
#include "monitor/receive/tuner.h"

#define SLOPE_HZ 0.75e6
#define REACH_US 10.0
#define LOOP_BLOCK_US 4.0
#define LOOP_GAIN 0.03
#define WORKING_PEAK 8000.0
#define WORKING_RMS (WORKING_PEAK / 2)
#define LEVEL_HOLD_S 0.05

struct am_tuner {
    struct feed feed;
    struct aerial aerial;
    struct sound_receiver *sound;

    double phase, step, nominal_step; /* of the vision carrier, in radians */
    int blocks_to_acquire;
    double weak_seconds;
    double scale; /* from the feed's values to working ones */
    int reach, held;
    bool ended;
    float *block[2];
    int16_t *iq[2], *taps[2], *filtered[2];
};

static double complex vision_response(double frequency, const void *context)
{
    const struct am_tuner *tuner = context;
    const struct rf_system *system = tuner->aerial.system;
    double hz = frequency * tuner->feed.rate_hz, stop_hz = (double)system->sound_hz - 0.1e6;
    double radians = system->group_delay ? delay_curve_radians(system->group_delay, hz) : 0;
    if (system->second_hz)
        stop_hz = fmin(stop_hz, (double)system->second_hz - 0.25e6);
    return 2 * fade_in((hz + SLOPE_HZ) / (2 * SLOPE_HZ)) * fade_in((stop_hz - hz) / 0.3e6) *
           turned_by(-radians);
}

static int loop_block(const struct am_tuner *tuner)
{
    return clamp_int(round_int(LOOP_BLOCK_US * tuner->feed.rate_hz / 1e6), 1, FEED_BLOCK / 4);
}

static double complex sample_of(const struct am_tuner *tuner, int index)
{
    return tuner->block[0][index] + I * tuner->block[1][index];
}

/* Finds the carrier afresh in a block: its error of up to 100 kHz, and its phase where it is first
 * strong, since in some systems sync leaves none. */
static void acquire(struct am_tuner *tuner, int count)
{
    double complex last = 0, first = 0, turning = 0;
    int length = loop_block(tuner), first_start = 0;
    for (int start = 0; start + length <= count; start += length) {
        double complex sum = 0;
        for (int i = start; i < start + length; i++)
            sum += sample_of(tuner, i) * turned_by(-tuner->nominal_step * i);
        turning += sum * conj(last);
        last = sum;
        if (cabs(sum) > 4 * cabs(first)) {
            first = sum;
            first_start = start;
        }
    }
    tuner->step = tuner->nominal_step + carg(turning) / length;
    tuner->phase = carg(first) - carg(turning) * first_start / length;
    sound_receiver_restart(tuner->sound, WORKING_RMS / tuner->scale);
}

static void set_peak(struct am_tuner *tuner, double peak)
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
static void follow_level(struct am_tuner *tuner, int count)
{
    double peak = 0;
    for (int i = 0; i < count; i++)
        peak = fmax(peak, fabsf(tuner->block[0][i]) + fabsf(tuner->block[1][i]));
    bool is_weak = peak * tuner->scale < WORKING_PEAK / 8;
    bool is_strong = peak * tuner->scale > 3 * WORKING_PEAK;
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
static void follow_carrier(struct am_tuner *tuner, int count)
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

static void hold_more(struct am_tuner *tuner)
{
    int count = aerial_read(&tuner->aerial, tuner->block);
    tuner->ended = count == 0;
    follow_level(tuner, count);
    follow_carrier(tuner, count);
    for (int i = 0; i < 2 && tuner->ended; i++)
        memset(tuner->iq[i] + tuner->held, 0, (size_t)tuner->reach * sizeof(int16_t));
}

static int read_tuned(struct feed *feed, float *const *channels)
{
    struct am_tuner *tuner = (struct am_tuner *)feed;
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
    sound_receiver_take(tuner->sound, channels[TUNED_I], channels[TUNED_Q], count);
    tuner->held -= count;
    for (int i = 0; i < 2; i++)
        memmove(tuner->iq[i] - tuner->reach, tuner->iq[i] + count - tuner->reach,
                (size_t)(tuner->held + 2 * tuner->reach) * sizeof(int16_t));
    return count;
}

static bool init(struct am_tuner *tuner, struct pool *pool)
{
    int reach = tuner->reach;
    struct fir vision[2];
    if (!fir_for_response(vision, pool, reach, vision_response, tuner))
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

struct feed *am_tuner_open(struct pool *pool, const struct aerial *aerial,
                           struct sound_receiver *sound)
{
    double rate_hz = aerial->source->rate_hz;
    struct am_tuner *tuner = pool_array(pool, 1, sizeof *tuner);
    if (!tuner)
        return NULL;
    *tuner = (struct am_tuner){{TUNED_CHANNELS, rate_hz, read_tuned},
                               *aerial,
                               sound,
                               .nominal_step = aerial_step(aerial),
                               .reach = ceil_int(REACH_US * rate_hz / 1e6)};
    return init(tuner, pool) ? &tuner->feed : NULL;
}
