/* Decodes a file's sound, and puts it on the soundtrack at the times that its stamps give. */
#ifndef FORMATS_FFMPEG_SOUND_DECODER_H
#define FORMATS_FFMPEG_SOUND_DECODER_H

#include <libswresample/swresample.h>

#include "formats/demux/demuxer.h"
#include "formats/ffmpeg/clock.h"

struct sound_decoder {
    struct demuxer *demuxer;
    bool is_second; /* language */
    struct warnings *warnings;
    const AVStream *stream;
    AVCodecContext *codec; /* NULL if the stream cannot be decoded */
    SwrContext *resampler;
    AVPacket *packet;
    AVFrame *decoded, *converted;
    int rate_hz;    /* in place of the codec's; or 0 */
    bool has_frame; /* `decoded` waits for its time */
    bool placed, doubts_stamp;
    bool starts_afresh; /* so the next stamp is obeyed exactly */
    int64_t position;   /* of the next sample, from the start of the source */
    int64_t bad_packets, good_frames, late_samples;
};

/* Close it even after a failure. One that is all zeros may be closed too. */
bool sound_decoder_open(struct sound_decoder *sound, struct demuxer *demuxer, bool is_second,
                        struct warnings *warnings, struct fault *fault);
void sound_decoder_close(struct sound_decoder *sound);

/* Decodes up to `ticks` into a source that starts at `source_start` on the soundtrack. */
bool sound_decoder_fill(struct sound_decoder *sound, const struct clock *clock, int64_t ticks,
                        struct soundtrack *track, int64_t source_start, struct fault *fault);

#endif
