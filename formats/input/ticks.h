/* Time, in ticks that divide every common frame rate and sound rate exactly. */
#ifndef FORMATS_INPUT_TICKS_H
#define FORMATS_INPUT_TICKS_H

#include <libavutil/mathematics.h>

#include "encoder/tvenc.h"

#define TICKS_PER_SECOND INT64_C(705600000)
#define FOREVER (INT64_MAX / 4)

static inline int64_t ticks_of_microseconds(int64_t microseconds)
{
    int64_t ticks = av_rescale(microseconds, TICKS_PER_SECOND, 1000000);
    return ticks < 0 ? 0 : ticks > FOREVER ? FOREVER : ticks;
}

static inline double seconds_of_ticks(int64_t ticks)
{
    return (double)ticks / TICKS_PER_SECOND;
}

static inline tvenc_ratio field_rate_of(const tvenc_info *screen)
{
    return (tvenc_ratio){screen->frame_rate_hz.num * screen->fields, screen->frame_rate_hz.den};
}

/* How long `count` events take at `rate_hz`. */
static inline int64_t ticks_for(int64_t count, tvenc_ratio rate_hz)
{
    return av_rescale(count, TICKS_PER_SECOND * rate_hz.den, rate_hz.num);
}

/* How many events at `rate_hz` come nearest to lasting `ticks`. */
static inline int64_t count_in(int64_t ticks, tvenc_ratio rate_hz)
{
    return av_rescale(ticks, rate_hz.num, TICKS_PER_SECOND * rate_hz.den);
}

#endif
