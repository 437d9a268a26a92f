/* Passes on the subtitles that a video brings with it, to be drawn or sent as data. */
#ifndef FORMATS_FFMPEG_OWN_SUBTITLES_H
#define FORMATS_FFMPEG_OWN_SUBTITLES_H

#include "formats/demux/demuxer.h"
#include "formats/subtitles/subtitles.h"

/* Starts zeroed, but for the first three fields. It is kept when the file is opened again. */
struct own_subtitles {
    struct source *source; /* which holds the subtitles */
    struct input input;
    const struct source_options *options;

    bool is_open;
    bool may_come_late; /* none was asked for, and none has been met */
    int stream_index, video_index;
    int64_t skimmed_until;
    int outlet_indexes[TEXT_OUTLETS]; /* of the stream that is yet to be sent to each; or -1 */
};

bool own_subtitles_open(struct own_subtitles *own, struct demuxer *demuxer,
                        const struct chosen_tracks *chosen, struct fault *fault);

/* `origin` is the stamp at which the source starts. */
bool own_subtitles_pass(struct own_subtitles *own, struct demuxer *demuxer, AVPacket *packet,
                        int64_t origin, struct fault *fault);

/* Fetches those that begin before `ticks`, which a seek would pass over. */
bool own_subtitles_skim(struct own_subtitles *own, int64_t origin, int64_t ticks,
                        struct fault *fault);

/* The track that a wish names; or NULL, which is a fault unless wishes may be unmet. */
AVStream *own_subtitles_find(struct own_subtitles *own, struct demuxer *demuxer, const char *wish,
                             struct fault *fault);

/* Sends each outlet the whole of the track that it wished for, unless that is done. */
bool own_subtitles_send(struct own_subtitles *own, int64_t origin, struct fault *fault);

#endif
