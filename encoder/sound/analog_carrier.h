/* The sound carrier's modulation, as I and Q about 0 Hz. */
#ifndef ENCODER_SOUND_ANALOG_CARRIER_H
#define ENCODER_SOUND_ANALOG_CARRIER_H

#include "encoder/plan/timeline.h"
#include "filters/oscillator.h"

enum { SOUND_WINDOW = 2000 }; /* samples; more than a frame of any RF standard holds */

struct sound_carrier {
    const struct plan *plan;
    const struct oscillator *oscillator; /* for its rotations */
    double amplitude;                    /* in UNITS_PER_MV */
    /* At each sample of the frame's sound: the carrier's phase in turns, or for AM its level. */
    double modulation[SOUND_WINDOW];
    int64_t first_sound;
    struct resampler_table table;
    int16_t *points[2];
    int16_t *rows[2]; /* the result */
};

bool sound_carrier_init(struct sound_carrier *carrier, struct pool *pool, const struct plan *plan,
                        const struct oscillator *oscillator, double amplitude);
void sound_carrier_start(struct sound_carrier *carrier, const tvenc_frame *frame);
void sound_carrier_make_line(const struct sound_carrier *carrier, const struct line_time *time);

#endif
