/* Describes an FFmpeg frame to the encoder, without copying it. */
#ifndef FORMATS_FRAMES_FRAME_VIEW_H
#define FORMATS_FRAMES_FRAME_VIEW_H

#include <libavutil/frame.h>

#include "encoder/tvenc.h"

/* True if the encoder reads this pixel format as it is. */
bool pixel_format_is_direct(int format);

/* Gives the matrix and range their usual values where the frame leaves them open. */
void frame_settle_colour(AVFrame *frame);

/* A frame of video that has the size of a disc's, and no tag, fills a 4:3 screen. One of the
 * screen's own size is left to the encoder, which does not scale it. */
void frame_settle_shape(AVFrame *frame, const tvenc_info *screen);

/* How many fields it lasts: 2, or more if some repeat. */
static inline int frame_field_count(const AVFrame *frame)
{
    return 2 + av_clip(frame->repeat_pict, 0, 4);
}

/* The whole of a frame that has a direct format and settled colour. */
tvenc_picture frame_view(const AVFrame *frame);

#endif
