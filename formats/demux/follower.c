#include "formats/demux/follower.h"

#include "formats/tracks/languages.h"

enum { RIVAL_TURNS = 2, SUCCESSOR_PACKETS = 200, MAX_WAITING_BYTES = 64 << 20 };
#define SUCCESSOR_TICKS TICKS_PER_SECOND
#define UNHEARD_TICKS (5 * TICKS_PER_SECOND)

void follower_init(struct follower *follower, struct media_file *file,
                   const struct chosen_tracks *chosen)
{
    *follower = (struct follower){{file, .last_error = AVERROR_INVALIDDATA}};
    for (int kind = 0; kind < TIMED_KINDS; kind++)
        follower->tracks[kind] = (struct followed_track){
            chosen->streams[kind], chosen->streams[kind], chosen->was_asked_for[kind]};
    follower->second_sound = chosen->second_sound;
    follower->second_goes_with = chosen->streams[TRACK_SOUND];
}

static int stream_count(const struct follower *follower)
{
    return FFMIN((int)follower->reader.file->format->nb_streams, MAX_FOLLOWED_STREAMS);
}

static bool is_of_another_programme(const struct follower *follower, const AVStream *stream)
{
    return !tracks_go_together(follower->reader.file->format, stream,
                               follower->tracks[TRACK_VIDEO].stream);
}

/* The followed stream of this kind has a packet, so the others were not left alone. */
static void take_turn(struct follower *follower, enum track_kind kind)
{
    for (int i = 0; i < stream_count(follower); i++) {
        const AVStream *stream = follower->reader.file->format->streams[i];
        struct other_stream *other = &follower->others[i];
        if (other->waiting_count &&
            (track_kind_of(stream) == kind || is_of_another_programme(follower, stream)))
            *other = (struct other_stream){FFMIN(other->turns + 1, RIVAL_TURNS),
                                           .was_left = other->was_left};
    }
    while (packet_queue_take(&follower->tracks[kind].waiting, NULL))
        continue;
}

/* At the end, FFmpeg lets go of the last packets of streams that ended long before. */
static bool may_succeed(const struct follower *follower, const AVStream *stream)
{
    const struct other_stream *other =
        &follower->others[FFMIN(stream->index, MAX_FOLLOWED_STREAMS - 1)];
    return other->waiting_count && other->turns < RIVAL_TURNS &&
           !(follower->reader.ended && (other->turns || other->was_left)) &&
           (track_kind_of(stream) == TRACK_VIDEO ? !track_is_cover(stream)
                                                 : !is_of_another_programme(follower, stream));
}

static int place_among_rivals(const struct follower *follower, enum track_kind kind)
{
    const AVStream *followed = follower->tracks[kind].stream;
    int place = 0;
    FOR_EACH_TRACK (stream, follower->reader.file->format, kind) {
        if (stream == followed)
            return place;
        place += stream->index < MAX_FOLLOWED_STREAMS &&
                 follower->others[stream->index].turns == RIVAL_TURNS &&
                 !is_of_another_programme(follower, stream);
    }
    return 0;
}

/* The one in the same language, or else in the same place. NULL if there is none. */
static AVStream *successor_of(const struct follower *follower, enum track_kind kind)
{
    const AVStream *followed = follower->tracks[kind].stream;
    const char *language = followed ? track_language(followed) : NULL;
    int place = place_among_rivals(follower, kind);
    AVStream *in_place = NULL;
    FOR_EACH_TRACK (stream, follower->reader.file->format, kind) {
        if (!may_succeed(follower, stream))
            continue;
        if (language && languages_match(language, track_language(stream)))
            return stream;
        in_place = place-- >= 0 ? stream : in_place;
    }
    return in_place;
}

static void move_on(struct follower *follower, enum track_kind kind)
{
    struct followed_track *track = &follower->tracks[kind];
    AVStream *successor = successor_of(follower, kind);
    if (!successor)
        return;
    for (int i = 0; i < stream_count(follower); i++) {
        const AVStream *stream = follower->reader.file->format->streams[i];
        if (track_kind_of(stream) == kind)
            follower->others[i] = (struct other_stream){.was_left = follower->others[i].was_left ||
                                                                    stream == track->stream};
    }
    if (track->stream && track->stream->index < MAX_FOLLOWED_STREAMS)
        follower->left_at[track->stream->index] =
            byte_reader_position(follower->reader.file->bytes);
    track->stream = successor;
    for (const AVPacket *packet; (packet = packet_queue_at(&track->waiting, 0));)
        if (packet->stream_index != successor->index)
            packet_queue_take(&track->waiting, NULL);
        else if (!packet_queue_pass(&track->waiting, &follower->released))
            packet_reader_fail_memory(&follower->reader);
}

static void hold_other(struct follower *follower, enum track_kind kind, AVPacket *packet)
{
    struct followed_track *track = &follower->tracks[kind];
    struct other_stream *other = &follower->others[packet->stream_index];
    const AVStream *stream = stream_of(&follower->reader, packet);
    if (other->waiting_count++ == 0 || other->last_stamp == AV_NOPTS_VALUE)
        other->last_stamp = packet->dts;
    if (packet->dts != AV_NOPTS_VALUE) {
        other->waiting_ticks += av_clip64(packet->dts - other->last_stamp, 0, SUCCESSOR_TICKS);
        other->last_stamp = packet->dts;
    }
    if (other->turns == RIVAL_TURNS) {
        if (kind == TRACK_SOUND && other->waiting_ticks > UNHEARD_TICKS &&
            !is_of_another_programme(follower, stream))
            follower->unheard = stream;
        return;
    }
    if (!packet_queue_add(&track->waiting, packet))
        packet_reader_fail_memory(&follower->reader);
    while (track->waiting.bytes > MAX_WAITING_BYTES)
        packet_queue_take(&track->waiting, NULL);
    if (!track->stream || other->waiting_ticks > SUCCESSOR_TICKS ||
        other->waiting_count > SUCCESSOR_PACKETS)
        move_on(follower, kind);
}

/* FFmpeg holds back an MPEG stream's last packets until it comes again, long after their time. */
static bool is_stale(struct follower *follower, const AVPacket *packet)
{
    int64_t *left_at = &follower->left_at[packet->stream_index];
    if (packet->pos >= *left_at)
        *left_at = 0;
    return *left_at > 0 && media_file_is(follower->reader.file, "mpeg,mpegts");
}

/* When the first language moves to a new stream, so does the second. */
static bool is_second_sound(struct follower *follower, const AVStream *stream)
{
    const AVStream *first = follower->tracks[TRACK_SOUND].stream, *second = follower->second_sound;
    if (!second || stream == first || track_kind_of(stream) != TRACK_SOUND)
        return false;
    if (stream != second && first != follower->second_goes_with &&
        stream != follower->second_goes_with && !is_of_another_programme(follower, stream) &&
        (!track_language(second) ||
         languages_match(track_language(second), track_language(stream)))) {
        follower->second_sound = stream;
        follower->second_goes_with = first;
    }
    return stream == follower->second_sound;
}

/* True if the packet is to be passed on now. */
static bool follow(struct follower *follower, AVPacket *packet)
{
    AVStream *stream = stream_of(&follower->reader, packet);
    enum track_kind kind = track_kind_of(stream);
    if (kind != TRACK_VIDEO && kind != TRACK_SOUND)
        return kind == TRACK_SUBTITLES;
    if (kind == TRACK_SOUND && packet->size == 0)
        return false;
    if (is_second_sound(follower, stream)) {
        packet->flags |= PACKET_IS_SECOND_SOUND;
        return true;
    }
    struct followed_track *track = &follower->tracks[kind];
    if (stream == track->chosen) {
        track->stream = stream;
        track->chosen = NULL;
    }
    if (stream == track->stream) {
        /* FFmpeg may have held this one back since before the others began. */
        const AVPacket *oldest = packet_queue_at(&track->waiting, 0);
        if (!oldest || packet->pos >= oldest->pos)
            take_turn(follower, kind);
        return true;
    }
    bool is_awaited = track->was_asked_for && track->stream == track->chosen;
    if (follower->reader.file->may_change && !is_awaited && stream->index < MAX_FOLLOWED_STREAMS &&
        !is_stale(follower, packet))
        hold_other(follower, kind, packet);
    return false;
}

bool follower_read(struct follower *follower, AVPacket *packet)
{
    while (!packet_queue_take(&follower->released, packet)) {
        if (!packet_reader_read(&follower->reader, packet)) {
            move_on(follower, TRACK_VIDEO);
            move_on(follower, TRACK_SOUND);
            return packet_queue_take(&follower->released, packet);
        }
        if (follow(follower, packet))
            break;
        av.av_packet_unref(packet);
    }
    return true;
}

void follower_flush(struct follower *follower)
{
    for (int kind = 0; kind < TIMED_KINDS; kind++)
        packet_queue_clear(&follower->tracks[kind].waiting);
    packet_queue_clear(&follower->released);
    follower->reader.ended = false;
    follower->reader.packet_end = byte_reader_position(follower->reader.file->bytes);
}
