/* Hands out a file's video and sound packets, holding back those of the one that is not asked for.
 */
#ifndef FORMATS_INPUT_DEMUXER_H
#define FORMATS_INPUT_DEMUXER_H

#include <libavutil/fifo.h>

#include "formats/input/media_file.h"

struct packet_queue {
    AVFifo *packets;
    int64_t bytes;
};

/* Starts zeroed, but for the file. */
struct demuxer {
    struct media_file *file;
    AVStream *sound;               /* NULL unless it is wanted */
    struct packet_queue queues[2]; /* video, and sound */
    int64_t packet_end;            /* where in the file the last good packet ended */
    int64_t damaged_count;
    int last_error;
    bool ended;
};

/* False at the end; and for sound, also when too much video lies before any more of it. */
bool demuxer_read(struct demuxer *demuxer, bool sound, AVPacket *packet);

/* Forgets what is held, as after a seek. */
void demuxer_flush(struct demuxer *demuxer);

void demuxer_note_damage(struct demuxer *demuxer, int code);

#endif
