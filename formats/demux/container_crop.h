/* The cropping that Matroska and MP4 ask for. FFmpeg passes over it before version 7.1. */
#ifndef FORMATS_DEMUX_CONTAINER_CROP_H
#define FORMATS_DEMUX_CONTAINER_CROP_H

#include "formats/demux/byte_reader.h"

/* All zeros for none. */
struct container_crop {
    /* Matroska gives what to cut from each side, and the size to show. */
    int left, right, top, bottom;
    AVRational display;
    /* MP4 gives the size to keep. Half of left less right is then its distance from the centre. */
    int width, height;
};

/* `video` counts the video tracks, from 0. `format` is FFmpeg's name. */
struct container_crop container_crop_read(struct byte_reader *bytes, const char *format, int video);

/* Each size is a width over a height. */
static inline AVRational container_crop_size(const struct container_crop *crop, AVRational whole)
{
    return crop->width ? (AVRational){FFMIN(crop->width, whole.num), FFMIN(crop->height, whole.den)}
                       : (AVRational){whole.num - crop->left - crop->right,
                                      whole.den - crop->top - crop->bottom};
}

#endif
