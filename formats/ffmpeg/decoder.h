/* Decodes a file's video, passing over what is damaged. */
#ifndef FORMATS_FFMPEG_DECODER_H
#define FORMATS_FFMPEG_DECODER_H

#include "formats/demux/demuxer.h"
#include "formats/pictures/image_facts.h"

struct decoder {
    struct demuxer *demuxer;
    int threads;
    struct warnings *warnings;
    AVStream *stream;
    AVCodecContext *codec;
    AVPacket *packet;
    bool has_packet; /* of the next stream, which waits until this one has given all */
    bool has_given, is_stalled, was_visible;
    struct image_facts image; /* of the last packet, if the file holds images */
};

/* Close it even after a failure. */
bool decoder_open(struct decoder *decoder, struct demuxer *demuxer, int threads,
                  struct warnings *warnings, struct fault *fault);
void decoder_close(struct decoder *decoder);

/* The first call never gives READ_END. That with `is_stalled` means only that sound must be taken
 * before more can be read. */
enum read_result decoder_read(struct decoder *decoder, AVFrame *frame, struct fault *fault);

/* Goes on to the next key frame without decoding, if that lies at or before a stamp. Returns its
 * stamp, or AV_NOPTS_VALUE. */
int64_t decoder_pass_over(struct decoder *decoder, int64_t stamp);

/* Goes to a key frame at or before a stamp. False if the file cannot. */
bool decoder_seek(struct decoder *decoder, int64_t stamp);

#endif
