/* A phone's 3GP file has several frames of AMR in a packet, of which FFmpeg 5.1 decodes only the
 * first. */
#ifndef FORMATS_FFMPEG_AMR_FRAMES_H
#define FORMATS_FFMPEG_AMR_FRAMES_H

#include "formats/ffmpeg/codec_libraries.h"

/* How many of a packet's bytes to give to the decoder at once. */
int bytes_to_decode(enum AVCodecID codec, const AVPacket *packet);

#endif
