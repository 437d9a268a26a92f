/* Hands out the packets of each kind of track, holding back those that are not asked for. */
#ifndef FORMATS_DEMUX_DEMUXER_H
#define FORMATS_DEMUX_DEMUXER_H

#include "formats/demux/splicer.h"

struct demuxer {
    struct splicer splicer;
    bool keeps[TRACK_KINDS]; /* the owner sets these; the rest are only timed */
    struct packet_queue queues[TRACK_KINDS], second_sound;
    AVPacket *packet;
    bool ended;
};

/* Close it even after a failure. */
bool demuxer_open(struct demuxer *demuxer, struct media_file *file,
                  const struct chosen_tracks *chosen, struct fault *fault);
void demuxer_close(struct demuxer *demuxer);

static inline struct packet_reader *demuxer_reader(struct demuxer *demuxer)
{
    return &demuxer->splicer.follower.reader;
}

static inline struct media_file *demuxer_file(const struct demuxer *demuxer)
{
    return demuxer->splicer.follower.reader.file;
}

/* The stream that is followed now; NULL if there is none. */
static inline AVStream *demuxer_stream(const struct demuxer *demuxer, enum track_kind kind)
{
    return demuxer->splicer.follower.tracks[kind].stream;
}

/* What has been read of the video or the sound. */
static inline const struct stamp_line *demuxer_line(const struct demuxer *demuxer,
                                                    enum track_kind kind)
{
    return &demuxer->splicer.lines[kind];
}

/* False at the end; and if `may_stall`, when much sound lies before any more video. */
bool demuxer_read_video(struct demuxer *demuxer, bool may_stall, AVPacket *packet);

/* False if there is none before the video is past `stamp` by as much as files delay their sound. */
bool demuxer_read_sound(struct demuxer *demuxer, bool is_second, int64_t stamp, AVPacket *packet);

/* Reads until the video is past `stamp` or memory forbids; if `for_sound`, until any sound. */
void demuxer_read_ahead(struct demuxer *demuxer, int64_t stamp, bool for_sound);

/* Throws away the video up to its next key frame, if that lies at or before `stamp` and is of the
 * same `stream`. Returns the key frame's stamp, or AV_NOPTS_VALUE. */
int64_t demuxer_drop_to_key(struct demuxer *demuxer, const AVStream *stream, int64_t stamp);

/* Goes to a key frame at or before a stamp. False if the file cannot. */
bool demuxer_seek(struct demuxer *demuxer, int64_t stamp);

#endif
