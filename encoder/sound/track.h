/* One frame's stretch of something that changes with the sound, such as a carrier's phase, which
 * can be read at any time. */
#ifndef ENCODER_SOUND_TRACK_H
#define ENCODER_SOUND_TRACK_H

#include "encoder/sound/carrier.h"

enum {
    TRACK_SAMPLES = 2000, /* more than a frame of any RF standard holds, with its margins */
    TRACK_DEGREE = 4,     /* of the polynomial from one sample to the next */
    LONGEST_TRACK_REACH = TVENC_FULL_SOUND_MARGIN - TVENC_SOUND_MARGIN,
    PHASE_TURN = 1 << 16,
};

struct track {
    const struct plan *plan;
    int64_t first; /* the sound sample that values[0] goes with */
    int count;
    int64_t given_first, given_end; /* of the frame's sound */
    double values[TRACK_SAMPLES];
    /* Its terms from the first power up, where TRACK_DEGREE is the whole way. */
    float terms[TRACK_DEGREE][TRACK_SAMPLES];
    /* What makes them from the steps between samples; by reach less one, and by term. */
    float term_taps[LONGEST_TRACK_REACH][TRACK_DEGREE][2 * LONGEST_TRACK_REACH];
};

void track_init(struct track *track, const struct plan *plan);

/* Makes it one of the frame's channels times `gain`, plus `level`. Mono sound is channel 0. */
void track_take_level(struct track *track, const tvenc_frame *frame, int channel, double gain,
                      double level);

/* Makes it the phase that channel 0 or 1 gives a carrier, with `deviation_hz` at full scale. */
void track_take_phase(struct track *track, const tvenc_frame *frame, int channel,
                      double deviation_hz, double emphasis_us);

/* The same for sound as the plan's RF system sends it. */
void track_take_fm_sound(struct track *track, const tvenc_frame *frame, int channel);

/* Its value at each point, modulo 2^16. It may write up to a block more. */
void track_read(const struct track *track, struct points points, int16_t *values);

#endif
