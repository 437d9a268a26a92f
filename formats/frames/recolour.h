/* Makes R'G'B' in ordinary colours of a frame in others, and shrinks it on the way. */
#ifndef FORMATS_FRAMES_RECOLOUR_H
#define FORMATS_FRAMES_RECOLOUR_H

#include "filters/picture/plane_scaler.h"
#include "formats/frames/frame_colours.h"

/* Starts zeroed. */
struct recolourer {
    struct recolouring {
        int width, height;
        int format, source_width, source_height;
        unsigned range, siting, matrix, primaries, transfer, peak_nits;
    } prepared_for;
    struct frame_colours colours;
    struct pool pool;
    const struct kernels *kernels;
    int plane_count;
    struct plane_scaler scalers[3];
    int16_t *rows[3], gains[3][3];
    struct colour_map *map;
    AVBufferPool *buffers;
};

/* Replaces `frame`, which has a direct format and settled colour. False if memory ran out. */
bool recolour(struct recolourer *recolourer, const struct kernels *kernels, AVFrame *frame,
              int width, int height);

void recolourer_release(struct recolourer *recolourer);

#endif
