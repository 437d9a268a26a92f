#include "formats/demux/splicer.h"

#include "formats/demux/declared_length.h"

enum { GLITCH_PACKETS = 3, MAX_AHEAD_PACKETS = 4000, MAX_AHEAD_BYTES = 128 << 20 };

/* The two breaks of one splice lie within this of each other. */
#define REACH_TICKS (3 * TICKS_PER_SECOND)

/* A track that alone goes back by less than this only overlaps itself. */
#define SLIGHT_TICKS (TICKS_PER_SECOND / 4)

/* What the other track does around a break. */
struct partner {
    struct stamp_line line; /* as far as its own break */
    const AVPacket *packet; /* the first after that; NULL if it has none */
    bool jumps, runs_on;
};

bool splicer_init(struct splicer *splicer, struct media_file *file,
                  const struct chosen_tracks *chosen)
{
    const AVFormatContext *format = file->format;
    *splicer = (struct splicer){.rules = {file->may_jump, FOREVER}, .spare = av.av_packet_alloc()};
    if (format->duration > 0 && format->start_time != AV_NOPTS_VALUE && !file->may_jump &&
        format->duration_estimation_method != AVFMT_DURATION_FROM_BITRATE)
        splicer->rules.latest =
            ticks_of_microseconds(av_sat_add64(format->start_time, format->duration));
    follower_init(&splicer->follower, file, chosen);
    return splicer->spare;
}

/* A second language has no say in the time, as subtitles have none. */
static enum track_kind kind_of(const struct splicer *splicer, const AVPacket *packet)
{
    return packet->flags & PACKET_IS_SECOND_SOUND
               ? TRACK_SUBTITLES
               : track_kind_of(stream_of(&splicer->follower.reader, packet));
}

/* NULL at the end, or as far as is worth looking. */
static AVPacket *packet_ahead(struct splicer *splicer, int index)
{
    struct packet_queue *ahead = &splicer->ahead;
    if (index == ahead->count && index < MAX_AHEAD_PACKETS && ahead->bytes < MAX_AHEAD_BYTES &&
        follower_read(&splicer->follower, splicer->spare) &&
        !packet_queue_add(ahead, splicer->spare))
        packet_reader_fail_memory(&splicer->follower.reader);
    return packet_queue_at(ahead, index);
}

/* If the stamps soon come back to where they were, those between were only damaged. */
static bool erase_glitch(struct splicer *splicer, enum track_kind kind)
{
    const struct stamp_line *line = &splicer->lines[kind];
    AVPacket *strays[GLITCH_PACKETS + 1], *packet;
    for (int i = 0, count = 0;
         line->started && count <= GLITCH_PACKETS && (packet = packet_ahead(splicer, i)); i++) {
        if (kind_of(splicer, packet) != kind)
            continue;
        strays[count++] = packet;
        if (count == 1 || packet->dts == AV_NOPTS_VALUE)
            continue;
        int64_t start = packet->dts - (count - 1) * line->step, error = llabs(start - line->next);
        if (error < llabs(start - strays[0]->dts) && error <= line->step) {
            while (--count > 0)
                strays[count - 1]->pts = strays[count - 1]->dts = AV_NOPTS_VALUE;
            return true;
        }
    }
    return false;
}

static int64_t ticks_run(const struct stamp_line *line, int64_t from)
{
    return line->started ? line->next - from : 0;
}

/* The first packet ahead is the one that breaks. */
static struct partner find_partner(struct splicer *splicer, enum track_kind kind)
{
    const AVPacket *first = packet_ahead(splicer, 0), *packet;
    const struct stamp_line *before = &splicer->lines[kind];
    struct partner partner = {splicer->lines[!kind]};
    struct stamp_line after = {0};
    int64_t partner_from = partner.line.next;
    for (int i = 0; ticks_run(&after, first->dts) < REACH_TICKS &&
                    ticks_run(&partner.line, partner_from) < REACH_TICKS &&
                    (packet = packet_ahead(splicer, i));
         i++) {
        if (kind_of(splicer, packet) == kind) {
            if (after.started &&
                stamp_break_at(&after, &after, &splicer->rules, packet) == BREAK_JUMP)
                break;
            stamp_line_advance(&after, packet);
        } else if (kind_of(splicer, packet) == !kind) {
            enum stamp_break found = stamp_break_at(&partner.line, before, &splicer->rules, packet);
            /* Tracks whose clocks have nothing to do with each other cannot share an offset. */
            if (found == BREAK_JUMP && llabs(packet->dts - first->dts) > LONGEST_PAUSE_TICKS)
                return (struct partner){partner.line, .runs_on = true};
            partner.jumps = found == BREAK_JUMP;
            if (partner.jumps ||
                ((found != BREAK_NONE || !partner.line.started) && packet->dts != AV_NOPTS_VALUE &&
                 llabs(packet->dts - first->dts) < REACH_TICKS)) {
                partner.packet = packet;
                return partner;
            }
            partner_from = partner.line.started ? partner_from : FFMAX(packet->dts, -FOREVER);
            stamp_line_advance(&partner.line, packet);
        }
    }
    partner.runs_on = 2 * ticks_run(&partner.line, partner_from) > ticks_run(&after, first->dts);
    return partner;
}

/* The pictures run on without a gap, unless that would cost sound. */
static int64_t shared_offset(const struct splicer *splicer, enum track_kind kind,
                             const AVPacket *packet, const struct partner *partner)
{
    int64_t own = stamp_line_offset_for(&splicer->lines[kind], packet);
    int64_t other = partner->packet ? stamp_line_offset_for(&partner->line, partner->packet)
                                    : stamp_line_offset_to_follow(&partner->line, packet);
    bool leads = kind == TRACK_VIDEO || !partner->packet;
    const AVPacket *picture = kind == TRACK_VIDEO ? packet : partner->packet;
    /* FFmpeg holds back the last pictures of a stream that is left, so their time must be kept. */
    bool moves = picture && picture->stream_index != splicer->lines[TRACK_VIDEO].stream_index;
    int64_t leading = leads ? own : other, following = leads ? other : own;
    return following > leading + (moves ? 0 : SOUND_PADDING_TICKS) ? following : leading;
}

/* The other track keeps the time, unless this one has strayed far from it. */
static void mend_lone_jump(struct stamp_line *line, const struct stamp_line *other,
                           const AVPacket *packet)
{
    int64_t distance = packet->dts - line->next;
    if (!line->started)
        line->offset = other->next + other->offset - packet->dts;
    else if (distance < -TICKS_PER_SECOND || distance > LONGEST_PAUSE_TICKS)
        line->offset = stamp_line_offset_for(line, packet);
}

static void mend_break(struct splicer *splicer, enum track_kind kind, const AVPacket *packet,
                       bool jumps)
{
    struct stamp_line *line = &splicer->lines[kind];
    if (jumps && erase_glitch(splicer, kind))
        return;
    struct partner partner = {splicer->lines[!kind]};
    if (splicer->follower.tracks[!kind].stream)
        partner = find_partner(splicer, kind);
    bool is_slight = line->started && llabs(packet->dts - line->next) < SLIGHT_TICKS;
    if (!partner.jumps && (!jumps || (is_slight && (partner.packet || kind == TRACK_SOUND))))
        return;
    if (partner.runs_on) {
        mend_lone_jump(line, &splicer->lines[!kind], packet);
        return;
    }
    line->offset = splicer->latest_offset =
        av_clip64(shared_offset(splicer, kind, packet, &partner), -FOREVER, FOREVER);
    splicer->due[!kind] = (struct due_offset){true, partner.packet, line->offset, packet->pos};
}

/* FFmpeg gives a picture only when the next begins, so one of the old part may still come. */
static bool takes_due_offset(const struct due_offset *due, const AVPacket *packet,
                             enum stamp_break found)
{
    if (due->packet)
        return packet == due->packet;
    return packet->dts != AV_NOPTS_VALUE &&
           (found == BREAK_JUMP ||
            (packet->pos < 0 ? found == BREAK_GAP : packet->pos > due->position));
}

static void settle_offset(struct splicer *splicer, enum track_kind kind, AVPacket *packet)
{
    struct stamp_line *line = &splicer->lines[kind];
    struct due_offset *due = &splicer->due[kind];
    /* Nothing is shown long after it is decoded, nor before. */
    if (packet->pts != AV_NOPTS_VALUE && packet->dts != AV_NOPTS_VALUE &&
        (packet->pts - packet->dts > LONGEST_PAUSE_TICKS ||
         packet->dts - packet->pts > TICKS_PER_SECOND))
        packet->pts = AV_NOPTS_VALUE;
    int64_t old_offset = line->offset;
    enum stamp_break found = stamp_break_at(line, &splicer->lines[!kind], &splicer->rules, packet);
    if (due->is_due && takes_due_offset(due, packet, found)) {
        line->offset = due->offset;
        due->is_due = false;
    } else if (!due->is_due &&
               (found == BREAK_JUMP || (found == BREAK_GAP && splicer->rules.may_jump))) {
        mend_break(splicer, kind, packet, found == BREAK_JUMP);
    }
    packet->flags |= line->offset != old_offset ? PACKET_FOLLOWS_SPLICE : 0;
    stamp_line_advance(line, packet);
}

static int64_t shifted(int64_t stamp, int64_t offset)
{
    return stamp == AV_NOPTS_VALUE ? stamp : av_clip64(stamp + offset, -FOREVER, FOREVER);
}

/* It may come to a splice before the other tracks or after them, so it takes whichever offset puts
 * it nearest to the picture. */
static int64_t second_sound_offset(struct splicer *splicer, AVPacket *packet)
{
    const struct stamp_line *video = &splicer->lines[TRACK_VIDEO];
    if (packet->pts == AV_NOPTS_VALUE || !video->started)
        return splicer->second_offset;
    int64_t to_picture = video->next + video->offset - packet->pts;
    if (llabs(splicer->latest_offset - to_picture) < llabs(splicer->second_offset - to_picture)) {
        splicer->second_offset = splicer->latest_offset;
        packet->flags |= PACKET_FOLLOWS_SPLICE;
    }
    if (splicer->rules.may_jump && llabs(splicer->second_offset - to_picture) > REACH_TICKS)
        packet->pts = packet->dts = AV_NOPTS_VALUE;
    return splicer->second_offset;
}

bool splicer_read(struct splicer *splicer, AVPacket *packet)
{
    AVPacket *next = packet_ahead(splicer, 0);
    if (!next)
        return false;
    enum track_kind kind = kind_of(splicer, next);
    if (kind != TRACK_SUBTITLES)
        settle_offset(splicer, kind, next);
    int64_t offset = next->flags & PACKET_IS_SECOND_SOUND ? second_sound_offset(splicer, next)
                     : kind == TRACK_SUBTITLES            ? splicer->latest_offset
                                                          : splicer->lines[kind].offset;
    next->pts = shifted(next->pts, offset);
    next->dts = shifted(next->dts, offset);
    return packet_queue_take(&splicer->ahead, packet);
}

void splicer_flush(struct splicer *splicer)
{
    follower_flush(&splicer->follower);
    packet_queue_clear(&splicer->ahead);
    memset(splicer->lines, 0, sizeof splicer->lines);
    memset(splicer->due, 0, sizeof splicer->due);
}

void splicer_release(struct splicer *splicer)
{
    splicer_flush(splicer);
    av.av_packet_free(&splicer->spare);
}
