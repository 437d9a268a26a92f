/* A frame to render, with all that it points to. */
#ifndef PIPELINE_CUE_H
#define PIPELINE_CUE_H

#include <libavutil/frame.h>

#include "formats/input/soundtrack.h"

enum { MAX_FRAME_SOUND = 4096, FED_SAMPLES = MAX_FRAME_SOUND + 2 * TVENC_FULL_SOUND_MARGIN };

union fed_sound {
    int16_t plain[FED_SAMPLES * SOUND_CHANNELS];
    tvenc_stereo_sample coded[FED_SAMPLES];
};

/* It must not move. */
struct cue {
    tvenc_frame frame;
    tvenc_picture pictures[2];
    AVFrame *holds[2]; /* keep the pictures alive */
    tvenc_overlay overlays[2];
    AVFrame *sheets[2]; /* and the overlays */
    tvenc_line lines[TVENC_MAX_PASSED_LINES];
    uint8_t teletext[TVENC_MAX_TELETEXT_PACKETS][TVENC_TELETEXT_BYTES];
    struct cued_sound {
        int count; /* of the frame's own samples; 0 if these are not wanted */
        int16_t stereo[MAX_FRAME_SOUND][SOUND_CHANNELS];
    } sound;
    union fed_sound carrier_sound;
};

bool cue_init(struct cue *cue);
bool cue_copy(struct cue *copy, const struct cue *original);
/* Copies the frame's count of whichever is not NULL. */
void cue_set_carrier_sound(struct cue *cue, const int16_t *mono, const tvenc_stereo_sample *coded);
/* An empty sheet is none. False when memory runs out. */
bool cue_set_overlay(struct cue *cue, int field, const AVFrame *sheet);
void cue_clear(struct cue *cue);
void cue_release(struct cue *cue);

#endif
