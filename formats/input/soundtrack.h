/* The playlist's sound: stereo at 48 kHz, on the playlist's own line of time. Sources put it in
 * ahead of their pictures, and the schedule takes it out. Where they put none, it is silent. */
#ifndef FORMATS_INPUT_SOUNDTRACK_H
#define FORMATS_INPUT_SOUNDTRACK_H

#include "formats/input/ticks.h"

enum { SOUND_CHANNELS = 2, TONE_SPANS = 4 };

/* Starts zeroed, but for `volume`. */
struct soundtrack {
    double volume;
    int64_t first, count, capacity; /* of the samples that are held */
    int16_t (*samples)[SOUND_CHANNELS];
    struct {
        int64_t first, end;
    } tones[TONE_SPANS]; /* the latest patterns */
    int tone_count;
    int64_t sum_from, dropped_sum; /* of the mono mix of what has been dropped since then */
};

static inline int64_t sound_sample_at(int64_t ticks)
{
    return count_in(ticks, (tvenc_ratio){TVENC_SOUND_RATE_HZ, 1});
}

/* Replaces all from `position` on. False when memory runs out. */
bool soundtrack_put(struct soundtrack *track, int64_t position, const int16_t *samples, int count);
void soundtrack_cut(struct soundtrack *track, int64_t end);
void soundtrack_add_tone(struct soundtrack *track, int64_t first, int64_t end);

/* Returns the mono mix of a sample, and gives its two channels. */
int16_t soundtrack_get(const struct soundtrack *track, int64_t index,
                       int16_t stereo[SOUND_CHANNELS]);

void soundtrack_drop_before(struct soundtrack *track, int64_t index);
void soundtrack_release(struct soundtrack *track);

#endif
