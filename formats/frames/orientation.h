/* Which way up a picture is stored, as EXIF numbers it: 1 is upright, and 2 to 8 are not. */
#ifndef FORMATS_FRAMES_ORIENTATION_H
#define FORMATS_FRAMES_ORIENTATION_H

#include "formats/ffmpeg/codec_libraries.h"

/* Notes on `frame` the orientation that it, its stream or its image file declares. */
bool orientation_settle(AVFrame *frame, const AVStream *stream, int image_orientation);

/* What orientation_settle() noted. */
int orientation_of(const AVFrame *frame);

bool orientation_swaps_sides(int orientation);

/* The FFmpeg filters that set it upright, each followed by a comma. */
const char *orientation_filters(int orientation);

#endif
