/* Turns the stamps of decoded pictures into times that start at 0 and never go back. All is in
 * ticks. */
#ifndef FORMATS_FFMPEG_CLOCK_H
#define FORMATS_FFMPEG_CLOCK_H

#include <libavutil/avutil.h>
#include <stdbool.h>

#include "formats/input/ticks.h"

struct clock {
    int64_t rounding;               /* of the container's stamps */
    tvenc_ratio half_frame_rate_hz; /* nominal; soft telecine counts in half frames */
    int64_t length;                 /* as the file declares it; 0 if it does not */

    bool started;
    int64_t origin_stamp, origin_ticks; /* a stamp and the time that it stands for */
    int64_t last_stamp, last_start, last_duration;
};

struct span {
    int64_t start, duration;
};

/* The first picture has this stamp, and is shown at `ticks`. */
void clock_start(struct clock *clock, int64_t stamp, int64_t ticks);

/* `stamp` may be AV_NOPTS_VALUE, and `duration` 0. `halves` is 2, or more if fields repeat. */
struct span clock_place(struct clock *clock, int64_t stamp, int64_t duration, int halves);

/* The time of any track's stamp, with no repair; and the reverse. */
static inline int64_t clock_ticks_of(const struct clock *clock, int64_t stamp)
{
    return av_clip64(stamp - clock->origin_stamp, -FOREVER / 2, FOREVER / 2) + clock->origin_ticks;
}

static inline int64_t clock_stamp_of(const struct clock *clock, int64_t ticks)
{
    return clock->origin_stamp + ticks - clock->origin_ticks;
}

/* No later picture comes before `ticks`. */
void clock_resume_at(struct clock *clock, int64_t ticks);

#endif
