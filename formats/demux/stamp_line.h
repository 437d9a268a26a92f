/* How far one track's stamps have got, and whether the next carries on from there. */
#ifndef FORMATS_DEMUX_STAMP_LINE_H
#define FORMATS_DEMUX_STAMP_LINE_H

#include "formats/ffmpeg/codec_libraries.h"
#include "formats/input/ticks.h"

/* Starts zeroed. All is in ticks. */
struct stamp_line {
    bool started, has_shown;
    int64_t offset;              /* from the file's stamps to the joined ones */
    int64_t last, next, step;    /* of decoding, as the file has them */
    int64_t slip;                /* by which the last was late */
    int64_t first, end;          /* of what is shown or heard, as joined */
    int64_t unstamped_count;     /* since the last */
    int stream_index, run_count; /* the run is of packets since the last long gap */
};

struct stamp_rules {
    bool may_jump;
    int64_t latest; /* that the file says any stamp is, as joined; FOREVER if it does not */
};

enum stamp_break {
    BREAK_NONE,
    BREAK_SLIP, /* more than rounding */
    BREAK_GAP,  /* long enough to be a pause */
    BREAK_JUMP, /* back, or too far on to be a pause */
};

/* `other` is the line of the sound for the video, and the reverse. */
enum stamp_break stamp_break_at(const struct stamp_line *line, const struct stamp_line *other,
                                const struct stamp_rules *rules, const AVPacket *packet);

void stamp_line_advance(struct stamp_line *line, const AVPacket *packet);

/* The least offset at which `packet`, of any track, is shown after all that the line has had. */
int64_t stamp_line_offset_to_follow(const struct stamp_line *line, const AVPacket *packet);

/* The least at which one of the line's own is also decoded after it. */
int64_t stamp_line_offset_for(const struct stamp_line *line, const AVPacket *packet);

/* A slide lasts no longer than this. */
#define LONGEST_PAUSE_TICKS (600 * TICKS_PER_SECOND)

#endif
