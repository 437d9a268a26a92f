/* Decodes a file's sound, and puts it on the soundtrack at the times that its stamps give. */
#ifndef FORMATS_FFMPEG_SOUND_DECODER_H
#define FORMATS_FFMPEG_SOUND_DECODER_H

#include <libswresample/swresample.h>

#include "formats/demux/demuxer.h"
#include "formats/ffmpeg/clock.h"
#include "formats/ffmpeg/codec_libraries.h"

/* Starts zeroed, and stays so for a file with no sound. */
struct sound_decoder {
    struct demuxer *demuxer;
    AVCodecContext *codec;
    SwrContext *resampler;
    AVPacket *packet;
    AVFrame *decoded, *converted;
    bool placed;
    int64_t position; /* of the next sample, from the start of the source */
};

/* Close it even after a failure. */
bool sound_decoder_open(struct sound_decoder *sound, struct demuxer *demuxer, struct fault *fault);
void sound_decoder_close(struct sound_decoder *sound);

/* Decodes up to `ticks` into a source that starts at `source_start` on the soundtrack. */
bool sound_decoder_fill(struct sound_decoder *sound, const struct clock *clock, int64_t ticks,
                        struct soundtrack *track, int64_t source_start, struct fault *fault);

#endif
