/* Hands out the packets of a file's streams, holding back those that are not asked for. */
#ifndef FORMATS_DEMUX_DEMUXER_H
#define FORMATS_DEMUX_DEMUXER_H

#include <libavutil/fifo.h>

#include "formats/demux/media_file.h"

enum stream_role { STREAM_VIDEO, STREAM_SOUND, STREAM_CAPTIONS, STREAM_ROLES };

struct packet_queue {
    AVFifo *packets;
    int64_t bytes;
};

/* Starts zeroed, but for the file. */
struct demuxer {
    struct media_file *file;
    AVStream *sound, *captions; /* NULL unless wanted */
    struct packet_queue queues[STREAM_ROLES];
    int64_t packet_end; /* where in the file the last good packet ended */
    int64_t damaged_count;
    int last_error;
    bool ended;
};

/* False at the end; for sound, also when too much video lies before any more of it; and for
 * captions, which are sparse, when none has been met on the way to the others. */
bool demuxer_read(struct demuxer *demuxer, enum stream_role role, AVPacket *packet);

/* Picks a QuickTime caption track, if there is one. */
void demuxer_want_captions(struct demuxer *demuxer);

/* Forgets what is held, as after a seek. */
void demuxer_flush(struct demuxer *demuxer);

void demuxer_note_damage(struct demuxer *demuxer, int code);

#endif
