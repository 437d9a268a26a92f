#include "formats/input/demuxer.h"

#include <errno.h>

enum { MAX_ERRORS_IN_A_ROW = 1000, MAX_HELD_BYTES = 24 << 20, MAX_HELD_PICTURES = 300 };

void demuxer_note_damage(struct demuxer *demuxer, int code)
{
    demuxer->damaged_count++;
    demuxer->last_error = code;
}

/* False at the end of the file, or of what can be read. */
static bool read_any(struct demuxer *demuxer, AVPacket *packet)
{
    struct media_file *file = demuxer->file;
    for (int errors = 0; errors < MAX_ERRORS_IN_A_ROW && !demuxer->ended;) {
        int code = av_read_frame(file->format, packet);
        if (code >= 0) {
            demuxer->packet_end = avio_tell(file->io);
            return true;
        }
        if (code == AVERROR_EOF && file->is_uncompressed &&
            avio_tell(file->io) > demuxer->packet_end)
            demuxer_note_damage(demuxer, AVERROR_INVALIDDATA);
        if (code == AVERROR_EOF || code == AVERROR_EXIT || file->read_errno)
            break;
        if (code != AVERROR(EAGAIN) && errors++ == 0)
            demuxer_note_damage(demuxer, code);
    }
    demuxer->ended = true;
    return false;
}

static bool hold(struct packet_queue *queue, const AVPacket *packet)
{
    if (!queue->packets)
        queue->packets = av_fifo_alloc2(16, sizeof(AVPacket *), AV_FIFO_FLAG_AUTO_GROW);
    AVPacket *copy = av_packet_clone(packet);
    if (!queue->packets || !copy || av_fifo_write(queue->packets, &copy, 1) < 0) {
        av_packet_free(&copy);
        return false;
    }
    queue->bytes += packet->size;
    return true;
}

/* `packet` may be NULL, to throw it away. */
static bool take_held(struct packet_queue *queue, AVPacket *packet)
{
    AVPacket *held;
    if (!queue->packets || av_fifo_read(queue->packets, &held, 1) < 0)
        return false;
    queue->bytes -= held->size;
    if (packet)
        av_packet_move_ref(packet, held);
    av_packet_free(&held);
    return true;
}

static bool is_full(const struct packet_queue *queue)
{
    return queue->packets &&
           (queue->bytes > MAX_HELD_BYTES || av_fifo_can_read(queue->packets) > MAX_HELD_PICTURES);
}

bool demuxer_read(struct demuxer *demuxer, bool sound, AVPacket *packet)
{
    if (take_held(&demuxer->queues[sound], packet))
        return true;
    while (!(sound && is_full(&demuxer->queues[0])) && read_any(demuxer, packet)) {
        bool is_sound = demuxer->sound && packet->stream_index == demuxer->sound->index;
        bool is_wanted = is_sound || packet->stream_index == demuxer->file->video->index;
        if (is_wanted && is_sound == sound)
            return true;
        if (is_wanted && !hold(&demuxer->queues[is_sound], packet))
            demuxer->file->read_errno = ENOMEM;
        demuxer->ended = demuxer->file->read_errno != 0;
        av_packet_unref(packet);
    }
    return false;
}

void demuxer_flush(struct demuxer *demuxer)
{
    for (int i = 0; i < 2; i++) {
        while (take_held(&demuxer->queues[i], NULL))
            continue;
        av_fifo_freep2(&demuxer->queues[i].packets);
    }
    demuxer->ended = false;
}
