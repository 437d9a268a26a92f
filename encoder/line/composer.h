/* Puts a line of every channel together: picture, blanking, sync, colour and data. */
#ifndef ENCODER_LINE_COMPOSER_H
#define ENCODER_LINE_COMPOSER_H

#include "encoder/colour/method.h"
#include "encoder/data/caller_lines.h"
#include "encoder/data/services.h"
#include "encoder/line/sinc_correction.h"
#include "encoder/line/sync.h"
#include "encoder/picture/overlay.h"

struct composed_channel {
    struct sync_painter sync;
    int16_t gains[PLANES]; /* of the picture's Y, Cb and Cr */
    int16_t black;
    int lone_plane; /* the only one with a gain, or -1 */
};

struct composer {
    const struct plan *plan;
    struct line_role *roles;
    struct edge sync_edge, blanking_edge;
    struct scaler scaler;
    struct overlay overlay;
    const struct colour_method *colour;
    void *modulator;
    struct services services;
    struct caller_lines caller_lines;
    struct sinc_correction sinc_correction;
    bool has_picture;
    struct composed_channel channels[TVENC_MAX_CHANNELS];
    struct legaliser legalisers[TVENC_MAX_CHANNELS];
    int16_t *lines[TVENC_MAX_CHANNELS]; /* the result, in UNITS_PER_MV */
};

bool composer_init(struct composer *composer, struct pool *pool, const struct plan *plan);
void composer_release(struct composer *composer);

/* Prepares for the lines of one of the frame's fields. False when memory runs out. */
bool composer_show(struct composer *composer, const tvenc_frame *frame, int field);

/* False when memory runs out. */
bool composer_make_line(struct composer *composer, const tvenc_frame *frame,
                        const struct line_time *time);

#endif
