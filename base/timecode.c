#include "base/timecode.h"

#include <string.h>

enum { DROPPED = 2 };

/* One or two digits and what follows them, or -1. */
static int read_part(const char **text, const char *ends)
{
    const char *at = *text;
    size_t length = strspn(at, "0123456789");
    if (length < 1 || length > 2 || (*ends ? !at[length] || !strchr(ends, at[length]) : at[length]))
        return -1;
    *text += length + (*ends != '\0');
    return length == 1 ? at[0] - '0' : 10 * (at[0] - '0') + at[1] - '0';
}

const char *timecode_read(const char *text, int frames_per_second, struct timecode *timecode)
{
    static const char *const ENDS[] = {":;", ":;", ":;,.", ""};
    int parts[4];
    bool drops_frames = strpbrk(text, ";,.");
    for (int i = 0; i < 4; i++) {
        parts[i] = read_part(&text, ENDS[i]);
        if (parts[i] < 0)
            return "it must be HH:MM:SS:FF, or HH:MM:SS;FF to drop frames";
    }
    struct timecode_label label = {parts[0], parts[1], parts[2], parts[3]};
    if (label.hours > 23 || label.minutes > 59 || label.seconds > 59)
        return "its time is not on a 24-hour clock";
    if (label.frames >= frames_per_second)
        return frames_per_second == 25 ? "frames run from 00 to 24" : "frames run from 00 to 29";
    if (drops_frames && frames_per_second == 25)
        return "625 lines drop no frames";

    int minutes = 60 * label.hours + label.minutes;
    bool was_dropped = drops_frames && minutes % 10 && label.seconds == 0 && label.frames < DROPPED;
    int labels =
        (60 * minutes + label.seconds) * frames_per_second + (was_dropped ? DROPPED : label.frames);
    *timecode = (struct timecode){frames_per_second, drops_frames,
                                  labels - (drops_frames ? DROPPED * (minutes - minutes / 10) : 0),
                                  was_dropped};
    return NULL;
}

struct timecode_label timecode_label(struct timecode timecode)
{
    int rate = timecode.frames_per_second, dropped = timecode.drops_frames ? DROPPED : 0;
    int per_minute = 60 * rate - dropped, per_ten_minutes = 10 * per_minute + dropped;
    int frames = (int)(timecode.frames % (144 * per_ten_minutes));
    int within = frames % per_ten_minutes;
    frames += dropped * (9 * (frames / per_ten_minutes) + (within - dropped) / per_minute);
    int seconds = frames / rate;
    return (struct timecode_label){seconds / 3600, seconds / 60 % 60, seconds % 60, frames % rate};
}
