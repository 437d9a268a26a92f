/* Packets that wait their turn. */
#ifndef FORMATS_DEMUX_PACKET_QUEUE_H
#define FORMATS_DEMUX_PACKET_QUEUE_H

#include <libavutil/fifo.h>

#include "formats/ffmpeg/codec_libraries.h"

/* Starts zeroed. */
struct packet_queue {
    AVFifo *packets;
    int count;
    int64_t bytes;
};

/* Takes over the contents of `packet`, even if it fails for want of memory. */
bool packet_queue_add(struct packet_queue *queue, AVPacket *packet);

/* Moves the oldest to `packet`, or throws it away if that is NULL. False if there is none. */
bool packet_queue_take(struct packet_queue *queue, AVPacket *packet);

/* Moves the oldest, which must exist, to another queue. It is lost if memory runs out. */
bool packet_queue_pass(struct packet_queue *from, struct packet_queue *to);

/* From the oldest; NULL past the last. */
AVPacket *packet_queue_at(const struct packet_queue *queue, int index);

void packet_queue_clear(struct packet_queue *queue);

#endif
