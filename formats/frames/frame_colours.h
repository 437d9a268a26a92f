/* What a frame's colour tags mean. They must have been settled. */
#ifndef FORMATS_FRAMES_FRAME_COLOURS_H
#define FORMATS_FRAMES_FRAME_COLOURS_H

#include <libavutil/frame.h>

#include "filters/picture/colour_map.h"

struct frame_colours {
    /* From the frame's planes to three parts that each follow the transfer curve. */
    struct matrix parts_of_planes;
    /* Where Cb and Cr are negative, they count this much more. */
    double negative_chroma_gains[2];
    struct colour_space space;
};

bool frame_is_hdr(const AVFrame *frame);

/* True for HDR, linear light, a wide gamut, or a matrix that the encoder does not know. */
bool frame_needs_recolouring(const AVFrame *frame);

/* The level of an HDR frame that is shown as white. */
unsigned frame_peak_nits(const AVFrame *frame);

struct frame_colours frame_colours_of(const AVFrame *frame);

#endif
