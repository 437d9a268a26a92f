/* SMPTE time code: labels for frames, on a 24-hour clock. */
#ifndef BASE_TIMECODE_H
#define BASE_TIMECODE_H

#include <stdbool.h>
#include <stdint.h>

struct timecode {
    int frames_per_second; /* 25 or 30 */
    bool drops_frames;     /* skips labels 00 and 01 in nine minutes of ten */
    int64_t frames;        /* since midnight */
    bool was_dropped;      /* the text had one of those labels, and this is the frame after them */
};

struct timecode_label {
    int hours, minutes, seconds, frames;
};

/* HH:MM:SS:FF; a semicolon, comma or dot before FF drops frames. Returns NULL, or what is wrong. */
const char *timecode_read(const char *text, int frames_per_second, struct timecode *timecode);

struct timecode_label timecode_label(struct timecode timecode);

#endif
