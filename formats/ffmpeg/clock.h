/* Turns a stream's time stamps, as they come, into times that start at 0 and never go back. */
#ifndef FORMATS_FFMPEG_CLOCK_H
#define FORMATS_FFMPEG_CLOCK_H

#include <libavutil/avutil.h>
#include <stdbool.h>

#include "formats/input/ticks.h"

struct clock {
    AVRational time_base;
    tvenc_ratio half_frame_rate_hz; /* nominal; soft telecine counts in half frames */
    bool may_jump;  /* the format allows stamps to start afresh, so a long gap is no pause */
    int64_t length; /* as the file declares it, in ticks; 0 if it does not */

    bool started;
    int64_t origin_stamp, origin_ticks; /* a stamp and the time that it stands for */
    int64_t last_start, last_duration;
};

struct span {
    int64_t start, duration;
};

/* Sets time 0, if that is not the first frame's stamp. */
void clock_set_origin(struct clock *clock, int64_t stamp);

/* `stamp` may be AV_NOPTS_VALUE, and `stamp_duration` 0. `halves` is 2, or more if fields repeat.
 */
struct span clock_place(struct clock *clock, int64_t stamp, int64_t stamp_duration, int halves);

/* The time of a stamp, with no repair; and the reverse. */
int64_t clock_ticks_of(const struct clock *clock, int64_t stamp);
int64_t clock_stamp_of(const struct clock *clock, int64_t ticks);

/* The time of another stream's stamp. */
int64_t clock_ticks_in_base(const struct clock *clock, int64_t stamp, AVRational time_base);

/* Tells the clock that the frames up to `stamp` were passed over. */
void clock_resume_at(struct clock *clock, int64_t stamp);

#endif
