/* Turns IQ into composite video and sound, as a TV does: it locks to the vision carrier, filters
 * with a Nyquist slope, and takes the sound from its distance to that carrier. */
#ifndef MONITOR_RECEIVE_TUNER_H
#define MONITOR_RECEIVE_TUNER_H

#include "filters/kernels.h"
#include "monitor/receive/dsp.h"
#include "monitor/receive/expectation.h"
#include "monitor/receive/feed.h"

enum { TUNED_VIDEO, TUNED_I, TUNED_Q, TUNED_CHANNELS };
enum { TUNER_SOUND_RATE_HZ = 384000 };

struct tuner {
    struct feed
        feed; /* I and Q have the vision carrier at 0 Hz; video is the carrier's amplitude */
    struct feed *source;
    const struct rf_system *system;
    const struct delay_curve *group_delay; /* that it undoes; may be NULL */

    double phase, step, nominal_step; /* of the vision carrier, in radians */
    int blocks_to_acquire;
    double weak_seconds;
    double scale; /* from the feed's values to working ones */
    int reach, held;
    int64_t position; /* of the next output, in the source */
    bool ended;
    float *block[2];
    int16_t *iq[2], *taps[2], *filtered[2];

    struct fir sound_filter[2];
    int64_t sound_count, sound_settled; /* in all, and since the carrier was found */
    double complex last_sound;
    double sound_level, de_emphasised, sound_mean;

    /* Takes mono sound at TUNER_SOUND_RATE_HZ, 1 being full scale. May be NULL. */
    void (*hear)(void *listener, const float *sound, int count);
    void *listener;
};

bool tuner_init(struct tuner *tuner, struct pool *pool, struct feed *source,
                const struct expectation *expected, double offset_hz);

#endif
