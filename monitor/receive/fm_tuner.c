/* A discriminator. The video is in millivolts, if the deviation is the system's. */
#include <string.h>

#include "filters/design.h"
#include "monitor/receive/tuner.h"

#define REACH_US 2.5
#define SLOPE_HZ 0.6e6

/* A block, after as much of the last as a filter needs. Its output is late by its reach. */
struct filtered_line {
    struct fir fir;
    float *values;
};

struct fm_tuner {
    struct feed feed;
    struct aerial aerial;
    struct sound_receiver *sound;
    double phase;
    float complex last;
    struct filtered_line channel[2], video;
};

static double complex video_response(double frequency, const void *context)
{
    const struct fm_tuner *tuner = context;
    const struct rf_system *system = tuner->aerial.system;
    double hz = frequency * tuner->feed.rate_hz,
           stop_hz =
               fmin((double)(system->second_hz ? system->second_hz : system->sound_hz) - 0.2e6,
                    tuner->feed.rate_hz / 2);
    return fade_in((stop_hz - fabs(hz)) / SLOPE_HZ) * 1000 / system->swing_hz / sinc(frequency) /
           video_emphasis_at(system->video_emphasis, hz);
}

static void run_line(const struct filtered_line *line, float *output, int count)
{
    int reach = line->fir.reach;
    fir_run(&line->fir, kernels_find(NULL), output, line->values - reach, count);
    memmove(line->values - 2 * reach, line->values + count - 2 * reach,
            2 * (size_t)reach * sizeof *output);
}

static void tune(struct fm_tuner *tuner, float *const iq[2], int count)
{
    double step = aerial_step(&tuner->aerial);
    double complex carrier = turned_by(-tuner->phase), turn = turned_by(-step);
    for (int n = 0; n < count; n++, carrier *= turn) {
        double complex value = (iq[0][n] + I * iq[1][n]) * carrier;
        iq[0][n] = (float)creal(value);
        iq[1][n] = (float)cimag(value);
    }
    tuner->phase = fmod(tuner->phase + step * count, 2 * PI);
    for (int i = 0; i < 2 && tuner->aerial.half_width_hz > 0; i++) {
        memcpy(tuner->channel[i].values, iq[i], (size_t)count * sizeof **iq);
        run_line(&tuner->channel[i], iq[i], count);
    }
}

static int read_tuned(struct feed *feed, float *const *channels)
{
    struct fm_tuner *tuner = (struct fm_tuner *)feed;
    int count = aerial_read(&tuner->aerial, channels + TUNED_I);
    tune(tuner, channels + TUNED_I, count);
    for (int n = 0; n < count; n++) {
        float complex value = channels[TUNED_I][n] + I * channels[TUNED_Q][n];
        tuner->video.values[n] =
            cargf(value * conjf(tuner->last)) * (float)(feed->rate_hz / (2 * PI));
        tuner->last = value;
    }
    sound_receiver_take(tuner->sound, tuner->video.values, NULL, count);
    run_line(&tuner->video, channels[TUNED_VIDEO], count);
    return count;
}

struct feed *fm_tuner_open(struct pool *pool, const struct aerial *aerial,
                           struct sound_receiver *sound)
{
    double rate_hz = aerial->source->rate_hz;
    int reach = ceil_int(REACH_US * rate_hz / 1e6);
    struct fm_tuner *tuner = pool_array(pool, 1, sizeof *tuner);
    if (!tuner)
        return NULL;
    *tuner = (struct fm_tuner){{TUNED_CHANNELS, rate_hz, read_tuned}, *aerial, sound};
    struct fir parts[2];
    if (!fir_for_response(parts, pool, reach, video_response, tuner))
        return NULL;
    tuner->video = (struct filtered_line){parts[0], float_row(pool, FEED_BLOCK, 2 * reach)};
    for (int i = 0; i < 2 && aerial->half_width_hz > 0; i++) {
        tuner->channel[i].values = float_row(pool, FEED_BLOCK, 2 * reach);
        if (!tuner->channel[i].values ||
            !fir_low_pass(&tuner->channel[i].fir, pool,
                          fmin((aerial->half_width_hz + SLOPE_HZ) / rate_hz, 0.5), reach))
            return NULL;
    }
    sound_receiver_restart(sound, 1);
    return tuner->video.values ? &tuner->feed : NULL;
}
