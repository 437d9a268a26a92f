/* The teletext of a DVB recording, as in EN 300 472, on its way to the lines of the frames that
 * it goes with. */
#ifndef FORMATS_TELETEXT_TIMETABLE_H
#define FORMATS_TELETEXT_TIMETABLE_H

#include "formats/ffmpeg/codec_libraries.h"
#include "formats/teletext/teletext.h"

struct packet_timetable {
    const tvenc_info *screen;
    int64_t start_ticks;
    struct timed_packet *packets; /* in order; those before `next` have been sent */
    int count, next;
    int64_t free_line, latest_line; /* counted on through the frames */
    int64_t dropped_count;
    bool has_sent;
};

struct packet_timetable timetable_for(const struct teletext_request *request);

/* Takes one of FFmpeg's packets, for a time in the playlist. False when memory runs out. */
bool timetable_put(struct packet_timetable *timetable, const AVPacket *packet, int64_t ticks);

/* Whether all that is for this frame has come. */
bool timetable_has_passed(const struct packet_timetable *timetable, int64_t frame);

/* Frames are asked for in rising order. */
void timetable_take(struct packet_timetable *timetable, int64_t frame, teletext_packet *packets);

/* Warns of what was dropped. */
void timetable_release(struct packet_timetable *timetable);

#endif
