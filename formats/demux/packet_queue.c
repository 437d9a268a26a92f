#include "formats/demux/packet_queue.h"

/* Takes over `held`, which may be NULL for want of memory. */
static bool push(struct packet_queue *queue, AVPacket *held)
{
    if (!queue->packets) {
        queue->packets = av_fifo_alloc2(16, sizeof(AVPacket *), AV_FIFO_FLAG_AUTO_GROW);
        if (queue->packets)
            av_fifo_auto_grow_limit(queue->packets, INT_MAX);
    }
    if (!queue->packets || !held || av_fifo_write(queue->packets, &held, 1) < 0) {
        av.av_packet_free(&held);
        return false;
    }
    queue->count++;
    queue->bytes += held->size;
    return true;
}

static AVPacket *pop(struct packet_queue *queue)
{
    AVPacket *held;
    if (queue->count == 0 || av_fifo_read(queue->packets, &held, 1) < 0)
        return NULL;
    queue->count--;
    queue->bytes -= held->size;
    return held;
}

bool packet_queue_add(struct packet_queue *queue, AVPacket *packet)
{
    AVPacket *held = av.av_packet_alloc();
    if (held)
        av.av_packet_move_ref(held, packet);
    av.av_packet_unref(packet);
    return push(queue, held);
}

bool packet_queue_take(struct packet_queue *queue, AVPacket *packet)
{
    AVPacket *held = pop(queue);
    if (!held)
        return false;
    if (packet)
        av.av_packet_move_ref(packet, held);
    av.av_packet_free(&held);
    return true;
}

bool packet_queue_pass(struct packet_queue *from, struct packet_queue *to)
{
    return push(to, pop(from));
}

AVPacket *packet_queue_at(const struct packet_queue *queue, int index)
{
    AVPacket *held = NULL;
    if (index < queue->count)
        av_fifo_peek(queue->packets, &held, 1, (size_t)index);
    return held;
}

void packet_queue_clear(struct packet_queue *queue)
{
    while (packet_queue_take(queue, NULL))
        continue;
    av_fifo_freep2(&queue->packets);
}
