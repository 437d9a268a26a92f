#include "formats/demux/stamp_line.h"

#define SLIP_TICKS (TICKS_PER_SECOND / 100)
#define GAP_TICKS (TICKS_PER_SECOND / 2)
#define LONGEST_GAP_TICKS (10 * TICKS_PER_SECOND)

static int64_t joined_next(const struct stamp_line *line)
{
    return line->started ? line->next + line->offset : -FOREVER;
}

/* A slide is decoded long before it is shown. */
static int64_t reach_of(const struct stamp_line *line)
{
    return line->started ? FFMAX(joined_next(line), line->end) : -FOREVER;
}

/* Nothing runs through the gap; but slides without sound are nothing but gaps. */
static bool is_too_far_on(const struct stamp_line *line, const struct stamp_line *other,
                          const struct stamp_rules *rules, int64_t stamp)
{
    int64_t joined = stamp + line->offset, gap = joined - FFMAX(reach_of(line), reach_of(other));
    bool is_slide = line->started && line->run_count <= 2 && gap < LONGEST_PAUSE_TICKS;
    return gap > LONGEST_GAP_TICKS &&
           (rules->may_jump ? !is_slide : joined - LONGEST_GAP_TICKS > rules->latest);
}

static bool goes_back(const struct stamp_line *line, const struct stamp_line *other,
                      const struct stamp_rules *rules, const AVPacket *packet)
{
    if (!line->started)
        return rules->may_jump && packet->dts + line->offset < other->first - 6 * LONGEST_GAP_TICKS;
    if (rules->may_jump)
        return packet->dts <= line->last;
    /* Where stamps cannot start afresh, FFmpeg guesses those of decoding, and not always well. */
    return packet->flags & AV_PKT_FLAG_KEY &&
           packet->dts <= line->last - 3 * line->step - SLIP_TICKS;
}

enum stamp_break stamp_break_at(const struct stamp_line *line, const struct stamp_line *other,
                                const struct stamp_rules *rules, const AVPacket *packet)
{
    int64_t stamp = packet->dts;
    if (stamp == AV_NOPTS_VALUE || (!line->started && !other->started))
        return BREAK_NONE;
    /* FFmpeg's own muxer stamps some packets a frame early, and the next is right again. */
    if (line->slip && llabs(stamp - (line->next - line->slip)) <= SLIP_TICKS)
        return BREAK_NONE;
    if (goes_back(line, other, rules, packet) || is_too_far_on(line, other, rules, stamp))
        return BREAK_JUMP;
    int64_t error = line->started ? llabs(stamp - line->next) : 0;
    return error > GAP_TICKS ? BREAK_GAP : error > SLIP_TICKS ? BREAK_SLIP : BREAK_NONE;
}

/* FFmpeg knows no durations in a stream that began after its probing. */
static void take_stamp(struct stamp_line *line, const AVPacket *packet)
{
    int64_t distance = packet->dts - line->last;
    bool runs_on = line->started && distance > 0 && distance < 2 * GAP_TICKS;
    line->slip = runs_on && packet->dts - line->next > SLIP_TICKS ? packet->dts - line->next : 0;
    line->step = runs_on ? distance / (1 + line->unstamped_count) : line->step;
    line->run_count = runs_on ? FFMIN(line->run_count + 1, INT16_MAX) : 1;
    line->unstamped_count = 0;
    line->last = line->next = packet->dts;
}

void stamp_line_advance(struct stamp_line *line, const AVPacket *packet)
{
    if (packet->dts != AV_NOPTS_VALUE)
        take_stamp(line, packet);
    else if (line->started)
        line->unstamped_count++;
    else
        return;
    line->step = packet->duration ? packet->duration : line->step;
    int64_t shown = (packet->pts == AV_NOPTS_VALUE ? line->next : packet->pts) + line->offset;
    /* An edit list leaves some packets out of the show. */
    if (!line->has_shown)
        line->first = line->end = shown;
    if (!(packet->flags & AV_PKT_FLAG_DISCARD)) {
        line->has_shown = true;
        line->end = FFMAX(line->end, shown + line->step);
    }
    line->started = true;
    line->stream_index = packet->stream_index;
    line->next = FFMIN(line->next + line->step, FOREVER);
}

int64_t stamp_line_offset_to_follow(const struct stamp_line *line, const AVPacket *packet)
{
    int64_t shown = packet->pts == AV_NOPTS_VALUE ? packet->dts : packet->pts;
    return line->started ? line->end - shown : -2 * FOREVER;
}

int64_t stamp_line_offset_for(const struct stamp_line *line, const AVPacket *packet)
{
    int64_t to_follow = stamp_line_offset_to_follow(line, packet);
    return line->started ? FFMAX(joined_next(line) - packet->dts, to_follow) : to_follow;
}
