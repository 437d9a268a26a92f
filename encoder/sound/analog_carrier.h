/* A carrier whose phase or level follows the sound. */
#ifndef ENCODER_SOUND_ANALOG_CARRIER_H
#define ENCODER_SOUND_ANALOG_CARRIER_H

#include "encoder/carriage/tuned_carrier.h"

enum {
    SOUND_WINDOW = 2000, /* samples; more than a frame of any RF standard holds, with its margins */
    SOUND_OVERSAMPLING = 4,
    LONGEST_SOUND_REACH = TVENC_FULL_SOUND_MARGIN - TVENC_SOUND_MARGIN,
};

#define SOUND_SHARE 0.316 /* of the vision carrier's amplitude, for a tenth of its power */
#define SOUND_SIDEBAND_HZ 0.15e6

enum modulated { MODULATES_PHASE, MODULATES_LEVEL };

struct analog_carrier {
    const struct plan *plan;
    enum modulated modulated;
    double amplitude; /* in units */
    struct tuned_carrier tuned;
    /* The owner's to fill in, at each sound sample from first_sound: turns, or a share of the
     * amplitude. */
    double modulation[SOUND_WINDOW];
    int64_t first_sound;
    int sound_count;
    double oversampled[SOUND_OVERSAMPLING * SOUND_WINDOW];
    /* By reach less one, and by the place between two samples less one. */
    double interpolators[LONGEST_SOUND_REACH][SOUND_OVERSAMPLING - 1][2 * LONGEST_SOUND_REACH];
    struct resampler_table table;
    int16_t *points[2], *rows[2];
};

/* At the RF system's sound frequency. NULL when memory runs out. */
struct analog_carrier *analog_carrier_open(struct pool *pool, const struct plan *plan,
                                           enum modulated modulated, double amplitude);

/* Sets first_sound and sound_count. Then fill in the modulation, and have it oversampled. */
void analog_carrier_start(struct analog_carrier *carrier, const tvenc_frame *frame);
void analog_carrier_oversample(struct analog_carrier *carrier, const tvenc_frame *frame);

/* `sound` is the carrier, so that this can be a sound system's add_line. */
void analog_carrier_add_line(void *sound, int16_t *const iq[2], const struct line_time *time);

/* Silence, beyond what the frame brings. */
static inline int frame_sound_at(const tvenc_frame *frame, int64_t index)
{
    int64_t place = index - frame->sound_first;
    return frame->sound && place >= 0 && place < frame->sound_count ? frame->sound[place] : 0;
}

#endif
