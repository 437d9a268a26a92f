/* A frame to render, with all that it points to. */
#ifndef PIPELINE_CUE_H
#define PIPELINE_CUE_H

#include <libavutil/frame.h>

#include "formats/input/soundtrack.h"

enum { MAX_FRAME_SOUND = 4096 };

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
        int count; /* of the frame's own samples; 0 if sound is not wanted */
        int16_t stereo[MAX_FRAME_SOUND][SOUND_CHANNELS];
        int16_t mono[MAX_FRAME_SOUND + 2 * TVENC_FULL_SOUND_MARGIN];
    } sound;
};

bool cue_init(struct cue *cue);
bool cue_copy(struct cue *copy, const struct cue *original);
/* An empty sheet is none. False when memory runs out. */
bool cue_set_overlay(struct cue *cue, int field, const AVFrame *sheet);
void cue_clear(struct cue *cue);
void cue_release(struct cue *cue);

#endif
