/* Opens the decoder for one of a file's streams. */
#ifndef FORMATS_FFMPEG_STREAM_CODEC_H
#define FORMATS_FFMPEG_STREAM_CODEC_H

#include "formats/ffmpeg/codec_libraries.h"

/* Replaces *context with one that takes stamps in ticks. `settings` are FFmpeg's, and may be NULL.
 * Returns FFmpeg's code; after a failure *context is NULL. */
int stream_codec_open(AVCodecContext **context, const AVStream *stream, int threads,
                      AVDictionary **settings);

#endif
