/* Passes on the CEA-608 captions that a video brings with it. */
#ifndef FORMATS_FFMPEG_OWN_CAPTIONS_H
#define FORMATS_FFMPEG_OWN_CAPTIONS_H

#include "formats/demux/demuxer.h"
#include "formats/ffmpeg/clock.h"

/* Starts zeroed, but for the first field. */
struct own_captions {
    struct caption_track *track; /* NULL unless they are wanted */
    const AVStream *stream; /* a QuickTime caption track; without one they are in the pictures */
};

void own_captions_open(struct own_captions *captions, struct demuxer *demuxer);

/* Times are those of the playlist. Each returns false when memory runs out. */
bool own_captions_pass_packet(const struct own_captions *captions, const AVPacket *packet,
                              int64_t ticks);
/* Before, and after, the packets that were read with a picture. */
void own_captions_begin_picture(const struct own_captions *captions, int64_t ticks);
bool own_captions_pass_picture(const struct own_captions *captions, const AVFrame *frame,
                               int64_t ticks);

#endif
