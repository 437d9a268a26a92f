/* Puts composite video on a vestigial-sideband carrier, beside the sound carrier. */
#ifndef ENCODER_CARRIAGE_RF_H
#define ENCODER_CARRIAGE_RF_H

#include "encoder/line/sync.h"
#include "encoder/sound/analog_carrier.h"

struct rf_carrier {
    int64_t hz;
    tvenc_ratio turns_per_sample; /* without the sign */
    struct oscillator oscillator;
};

struct rf {
    const struct plan *plan;
    const struct sync_painter *sync;
    int reach;        /* of the sideband filter, in samples */
    int16_t *taps[2]; /* for I and Q */
    int16_t gains[3], blanking;
    int16_t *video;   /* a line, with `reach` of its neighbours on both sides */
    int16_t *history; /* the end of the line before */
    int16_t *scratch;
    int16_t *vision[2], *lines[2];
    struct rf_carrier vision_carrier, sound_carrier;
    struct sound_carrier sound;
};

bool rf_init(struct rf *rf, struct pool *pool, const struct plan *plan,
             const struct sync_painter *sync);

void rf_start_frame(struct rf *rf, const tvenc_frame *frame);

/* Takes note of the line before the first that is wanted. */
void rf_remember(struct rf *rf, const int16_t *composite, const struct line_time *time);

/* Lines come in order. Returns I and Q. */
int16_t *const *rf_modulate(struct rf *rf, const int16_t *composite, const struct line_time *time);

#endif
