#include "formats/demux/demuxer.h"

enum { MAX_SOUND_BYTES = 32 << 20, MAX_VIDEO_BYTES = 256 << 20, MAX_PICTURES = 1200 };

/* How far sound may lie behind its pictures in a file; and the first of a stream that is new. */
#define SOUND_DELAY_TICKS (10 * TICKS_PER_SECOND)
#define NEW_SOUND_DELAY_TICKS TICKS_PER_SECOND
#define URGENT_SOUND_DELAY_TICKS (TICKS_PER_SECOND * 2 / 5)

bool demuxer_open(struct demuxer *demuxer, struct media_file *file,
                  const struct chosen_tracks *chosen, struct fault *fault)
{
    *demuxer = (struct demuxer){.keeps[TRACK_VIDEO] = true, .packet = av.av_packet_alloc()};
    for (unsigned i = 0; i < file->format->nb_streams && !file->may_change; i++) {
        AVStream *stream = file->format->streams[i];
        enum track_kind kind = track_kind_of(stream);
        stream->discard = (kind < TRACK_KINDS && stream == chosen->streams[kind]) ||
                                  stream == chosen->second_sound
                              ? AVDISCARD_DEFAULT
                              : AVDISCARD_ALL;
    }
    return (splicer_init(&demuxer->splicer, file, chosen) && demuxer->packet) || fail_memory(fault);
}

static void clear_queues(struct demuxer *demuxer)
{
    for (int kind = 0; kind < TRACK_KINDS; kind++)
        packet_queue_clear(&demuxer->queues[kind]);
    packet_queue_clear(&demuxer->second_sound);
}

void demuxer_close(struct demuxer *demuxer)
{
    if (!demuxer_file(demuxer))
        return;
    clear_queues(demuxer);
    splicer_release(&demuxer->splicer);
    av.av_packet_free(&demuxer->packet);
    *demuxer = (struct demuxer){0};
}

static bool read_one(struct demuxer *demuxer)
{
    AVPacket *packet = demuxer->packet;
    demuxer->ended = demuxer->ended || !splicer_read(&demuxer->splicer, packet);
    if (demuxer->ended)
        return false;
    enum track_kind kind = track_kind_of(stream_of(demuxer_reader(demuxer), packet));
    if (kind < TRACK_KINDS && demuxer->keeps[kind] &&
        !packet_queue_add(packet->flags & PACKET_IS_SECOND_SOUND ? &demuxer->second_sound
                                                                 : &demuxer->queues[kind],
                          packet))
        packet_reader_fail_memory(demuxer_reader(demuxer));
    av.av_packet_unref(packet);
    return true;
}

bool demuxer_read_video(struct demuxer *demuxer, bool may_stall, AVPacket *packet)
{
    while (!packet_queue_take(&demuxer->queues[TRACK_VIDEO], packet))
        if ((may_stall && demuxer->queues[TRACK_SOUND].bytes > MAX_SOUND_BYTES) ||
            !read_one(demuxer))
            return false;
    return true;
}

static bool may_read_to(const struct demuxer *demuxer, int64_t stamp)
{
    const struct stamp_line *video = demuxer_line(demuxer, TRACK_VIDEO);
    const struct packet_queue *held = &demuxer->queues[TRACK_VIDEO];
    return (!video->started || video->last + video->offset <= stamp) &&
           held->count < MAX_PICTURES && held->bytes < MAX_VIDEO_BYTES &&
           demuxer->queues[TRACK_SOUND].bytes <= MAX_SOUND_BYTES;
}

bool demuxer_read_sound(struct demuxer *demuxer, bool is_second, int64_t stamp, AVPacket *packet)
{
    const struct media_file *file = demuxer_file(demuxer);
    bool is_known = is_second || demuxer_stream(demuxer, TRACK_SOUND);
    if (!is_known && (!file->may_change || file->is_urgent))
        return false;
    int64_t delay = file->is_urgent ? URGENT_SOUND_DELAY_TICKS
                    : is_known      ? SOUND_DELAY_TICKS
                                    : NEW_SOUND_DELAY_TICKS;
    while (!packet_queue_take(is_second ? &demuxer->second_sound : &demuxer->queues[TRACK_SOUND],
                              packet))
        if (!may_read_to(demuxer, stamp + delay) || !read_one(demuxer))
            return false;
    return true;
}

void demuxer_read_ahead(struct demuxer *demuxer, int64_t stamp, bool for_sound)
{
    const struct stamp_line *sound = demuxer_line(demuxer, TRACK_SOUND);
    while (!(for_sound && sound->has_shown) && may_read_to(demuxer, stamp) && read_one(demuxer))
        continue;
}

int64_t demuxer_drop_to_key(struct demuxer *demuxer, const AVStream *stream, int64_t stamp)
{
    struct packet_queue *queue = &demuxer->queues[TRACK_VIDEO];
    for (int index = 0;; index++) {
        while (index >= queue->count)
            if (!may_read_to(demuxer, stamp) || !read_one(demuxer))
                return AV_NOPTS_VALUE;
        const AVPacket *packet = packet_queue_at(queue, index);
        if (stream_of(demuxer_reader(demuxer), packet) != stream || packet->pts > stamp)
            return AV_NOPTS_VALUE;
        if (index > 0 && packet->flags & AV_PKT_FLAG_KEY && packet->pts != AV_NOPTS_VALUE) {
            while (index-- > 0)
                packet_queue_take(queue, NULL);
            return packet->pts;
        }
    }
}

bool demuxer_seek(struct demuxer *demuxer, int64_t stamp)
{
    const AVStream *video = demuxer_stream(demuxer, TRACK_VIDEO);
    if (av.av_seek_frame(demuxer_file(demuxer)->format, video->index,
                         av_rescale_q(stamp, TICK_BASE, video->time_base),
                         AVSEEK_FLAG_BACKWARD) < 0)
        return false;
    clear_queues(demuxer);
    splicer_flush(&demuxer->splicer);
    demuxer->ended = false;
    return true;
}
