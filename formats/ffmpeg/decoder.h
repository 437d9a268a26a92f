/* Decodes a file's video, passing over what is damaged. */
#ifndef FORMATS_FFMPEG_DECODER_H
#define FORMATS_FFMPEG_DECODER_H

#include "formats/demux/demuxer.h"
#include "formats/ffmpeg/codec_libraries.h"

struct decoder {
    struct media_file *file;
    AVCodecContext *codec;
    AVPacket *packet;
    struct demuxer demuxer; /* which also counts the decoder's damage */
    int image_orientation;
};

/* Close it even after a failure. */
bool decoder_open(struct decoder *decoder, struct media_file *file, int threads,
                  struct fault *fault);
void decoder_close(struct decoder *decoder);

enum read_result decoder_read(struct decoder *decoder, AVFrame *frame, struct fault *fault);

/* Goes to a key frame at or before a time stamp of the stream. False if the file cannot. */
bool decoder_seek(struct decoder *decoder, int64_t stamp);

#endif
