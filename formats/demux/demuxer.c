#include "formats/demux/demuxer.h"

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
        int code = av.av_read_frame(file->format, packet);
        if (code >= 0) {
            demuxer->packet_end = media_file_position(file);
            return true;
        }
        if (code == AVERROR_EOF && file->is_uncompressed &&
            media_file_position(file) > demuxer->packet_end)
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
    AVPacket *copy = av.av_packet_clone(packet);
    if (!queue->packets || !copy || av_fifo_write(queue->packets, &copy, 1) < 0) {
        av.av_packet_free(&copy);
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
        av.av_packet_move_ref(packet, held);
    av.av_packet_free(&held);
    return true;
}

static bool is_full(const struct packet_queue *queue)
{
    return queue->packets &&
           (queue->bytes > MAX_HELD_BYTES || av_fifo_can_read(queue->packets) > MAX_HELD_PICTURES);
}

void demuxer_want_captions(struct demuxer *demuxer)
{
    const AVFormatContext *format = demuxer->file->format;
    for (unsigned i = 0; i < format->nb_streams && !demuxer->captions; i++)
        if (format->streams[i]->codecpar->codec_id == AV_CODEC_ID_EIA_608) {
            demuxer->captions = format->streams[i];
            demuxer->captions->discard = AVDISCARD_DEFAULT;
        }
}

/* STREAM_ROLES if it is not wanted. */
static enum stream_role role_of(const struct demuxer *demuxer, const AVPacket *packet)
{
    const AVStream *streams[] = {demuxer->file->video, demuxer->sound, demuxer->captions};
    enum stream_role role = STREAM_VIDEO;
    while (role < STREAM_ROLES && !(streams[role] && streams[role]->index == packet->stream_index))
        role++;
    return role;
}

bool demuxer_read(struct demuxer *demuxer, enum stream_role role, AVPacket *packet)
{
    if (take_held(&demuxer->queues[role], packet))
        return true;
    while (role != STREAM_CAPTIONS &&
           !(role == STREAM_SOUND && is_full(&demuxer->queues[STREAM_VIDEO])) &&
           read_any(demuxer, packet)) {
        enum stream_role found = role_of(demuxer, packet);
        if (found == role)
            return true;
        if (found < STREAM_ROLES && !hold(&demuxer->queues[found], packet))
            demuxer->file->read_errno = ENOMEM;
        demuxer->ended = demuxer->file->read_errno != 0;
        av.av_packet_unref(packet);
    }
    return false;
}

void demuxer_flush(struct demuxer *demuxer)
{
    for (int i = 0; i < STREAM_ROLES; i++) {
        while (take_held(&demuxer->queues[i], NULL))
            continue;
        av_fifo_freep2(&demuxer->queues[i].packets);
    }
    demuxer->ended = false;
}
