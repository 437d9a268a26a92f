#include "formats/teletext/timetable.h"

#include <inttypes.h>
#include <string.h>

#include "formats/input/ticks.h"

enum {
    TELETEXT_UNIT = 2,
    SUBTITLE_UNIT = 3,
    UNIT_BYTES = 2 + TVENC_TELETEXT_BYTES,
    MAX_LATE_FRAMES = 25
};

struct timed_packet {
    int64_t line;
    teletext_packet bytes;
};

struct packet_timetable timetable_for(const struct teletext_request *request)
{
    return (struct packet_timetable){request->screen, request->start_ticks, .free_line = INT64_MIN,
                                     INT64_MIN};
}

static uint8_t reversed(uint8_t byte)
{
    int bits = 0;
    for (int i = 0; i < 8; i++)
        bits = bits << 1 | (byte >> i & 1);
    return (uint8_t)bits;
}

/* It keeps its field, so that a page's rows still come a field after its header. */
static bool put_unit(struct packet_timetable *timetable, const uint8_t unit[UNIT_BYTES],
                     int64_t frame)
{
    enum { IN_FIRST_FIELD = 0x20 };
    const tvenc_info *screen = timetable->screen;
    bool in_second_field = screen->fields == 2 && !(unit[0] & IN_FIRST_FIELD);
    int64_t due =
        frame * screen->teletext_packets + (in_second_field ? screen->first_field_packets : 0);
    struct timed_packet packet = {FFMAX(due, timetable->free_line)};
    timetable->latest_line = FFMAX(timetable->latest_line, due);
    if (packet.line > timetable->latest_line + MAX_LATE_FRAMES * screen->teletext_packets) {
        timetable->dropped_count++;
        return true;
    }
    timetable->free_line = packet.line + 1;
    for (int i = 0; i < TVENC_TELETEXT_BYTES; i++)
        packet.bytes[i] = reversed(unit[2 + i]);
    return packet.line < 0 || av_dynarray2_add((void **)&timetable->packets, &timetable->count,
                                               sizeof packet, (const uint8_t *)&packet);
}

/* Some multiplexers stuff with a unit that overruns the packet. */
bool timetable_put(struct packet_timetable *timetable, const AVPacket *packet, int64_t ticks)
{
    tvenc_ratio rate_hz = timetable->screen->frame_rate_hz;
    int64_t frame = count_in(ticks - timetable->start_ticks - ticks_for(1, rate_hz) / 4, rate_hz);
    for (int at = 1; at + 2 <= packet->size && at + 2 + packet->data[at + 1] <= packet->size;
         at += 2 + packet->data[at + 1]) {
        const uint8_t *unit = packet->data + at;
        if ((unit[0] == TELETEXT_UNIT || unit[0] == SUBTITLE_UNIT) && unit[1] >= UNIT_BYTES &&
            !put_unit(timetable, unit + 2, frame))
            return false;
    }
    timetable->latest_line =
        FFMAX(timetable->latest_line, frame * timetable->screen->teletext_packets);
    return true;
}

bool timetable_has_passed(const struct packet_timetable *timetable, int64_t frame)
{
    return timetable->latest_line >= (frame + 1) * timetable->screen->teletext_packets;
}

void timetable_take(struct packet_timetable *timetable, int64_t frame, teletext_packet *packets)
{
    int64_t first = frame * timetable->screen->teletext_packets,
            end = first + timetable->screen->teletext_packets;
    for (; timetable->next < timetable->count && timetable->packets[timetable->next].line < end;
         timetable->next++) {
        const struct timed_packet *packet = &timetable->packets[timetable->next];
        timetable->has_sent |= packet->line >= first;
        if (packet->line >= first)
            memcpy(packets[packet->line - first], packet->bytes, sizeof *packets);
    }
    timetable->free_line = FFMAX(timetable->free_line, end);
    if (timetable->next > timetable->count / 2) {
        timetable->count -= timetable->next;
        memmove(timetable->packets, timetable->packets + timetable->next,
                (size_t)timetable->count * sizeof *timetable->packets);
        timetable->next = 0;
    }
}

void timetable_release(struct packet_timetable *timetable)
{
    if (timetable->dropped_count)
        warn("--teletext: %" PRId64 " packets were left out, for want of lines",
             timetable->dropped_count);
    av_freep(&timetable->packets);
}
