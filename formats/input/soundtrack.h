/* The playlist's sound: stereo at 48 kHz, on the playlist's own line of time. Sources put it in
 * ahead of their pictures, and the schedule takes it out. Where they put none, it is silent. */
#ifndef FORMATS_INPUT_SOUNDTRACK_H
#define FORMATS_INPUT_SOUNDTRACK_H

#include "formats/input/ticks.h"

enum { SOUND_CHANNELS = 2, TONE_SPANS = 4 };

/* Starts zeroed. Full scale is 1, and samples may pass it. */
struct soundtrack {
    int64_t first, count, capacity; /* of the samples that are held */
    float (*samples)[SOUND_CHANNELS];
    struct {
        int64_t first, end;
    } tones[TONE_SPANS];       /* the latest patterns */
    int latest_tone;           /* its index */
    int64_t heard_from;        /* what comes before is passed over */
    struct soundtrack *second; /* for a second language; NULL if none is wanted */
};

static inline int64_t sound_sample_at(int64_t ticks)
{
    return count_in(ticks, (tvenc_ratio){TVENC_SOUND_RATE_HZ, 1});
}

/* Replaces all from `position` on. False when memory runs out. */
bool soundtrack_put(struct soundtrack *track, int64_t position, const float *samples, int count);
/* It cuts the second language too. */
void soundtrack_cut(struct soundtrack *track, int64_t end);
void soundtrack_add_tone(struct soundtrack *track, int64_t first, int64_t end);

void soundtrack_get(const struct soundtrack *track, int64_t first, int count,
                    float (*samples)[SOUND_CHANNELS]);

void soundtrack_drop_before(struct soundtrack *track, int64_t index);
void soundtrack_release(struct soundtrack *track);

#endif
