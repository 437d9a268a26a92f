/* Turns the sound carriers into sound, as a TV does: in stereo while it finds that, and else in
 * mono. */
#ifndef MONITOR_SOUND_SOUND_RECEIVER_H
#define MONITOR_SOUND_SOUND_RECEIVER_H

#include "monitor/sound/decoder.h"

/* It must not move. */
struct sound_receiver {
    const struct rf_system *system;
    struct intercarrier band;
    int64_t ticks, found_at;
    struct analog_detector mono;
    double peak_deviation_hz;
    int decoding_count;
    struct decoding *decodings[STEREO_KINDS];

    /* Takes sound at HEARD_RATE_HZ, 1 being full scale. May be NULL. */
    void (*hear)(void *listener, const float *sound, int count);
    void *listener;
};

struct sound_wishes {
    bool seeks_stereo; /* of any kind that the system may have */
    bool wants_second;
};

bool sound_receiver_init(struct sound_receiver *receiver, struct pool *pool,
                         const struct rf_system *system, double rate_hz,
                         struct sound_wishes wishes);

/* Each of its samples has this many values. */
static inline int heard_channels(const struct sound_receiver *receiver)
{
    return receiver->decoding_count ? 2 : 1;
}

/* Takes up to FEED_BLOCK samples of the band; `q` may be NULL. */
void sound_receiver_take(struct sound_receiver *receiver, const float *i, const float *q,
                         int count);

/* The vision carrier has just been found afresh, at about this level. */
void sound_receiver_restart(struct sound_receiver *receiver, double reference);

/* The one that has found its signal, or NULL. */
const struct decoding *sound_receiver_stereo(const struct sound_receiver *receiver);

#endif
