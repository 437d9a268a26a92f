#include "formats/ffmpeg/clock.h"

#include <stdlib.h>

#define SPARE_LENGTH_TICKS (10 * TICKS_PER_SECOND)

/* Containers round stamps, often to a millisecond. One that is within its rounding of the nominal
 * rate's grid goes back onto the grid, so that the cadence stays even. */
static int64_t snapped(const struct clock *clock, int64_t ticks)
{
    tvenc_ratio grid = clock->half_frame_rate_hz;
    int64_t nearest = ticks_for(count_in(ticks, grid), grid);
    /* Copying to another container keeps the old rounding under a finer time base. */
    int64_t rounding = FFMAX(clock->rounding, TICKS_PER_SECOND / 1000);
    return llabs(nearest - ticks) <= FFMIN(rounding, ticks_for(1, grid) / 4) ? nearest : ticks;
}

void clock_start(struct clock *clock, int64_t stamp, int64_t ticks)
{
    clock->started = true;
    clock->origin_stamp = stamp;
    clock->origin_ticks = ticks;
    clock->last_stamp = AV_NOPTS_VALUE;
    clock_resume_at(clock, ticks);
}

void clock_resume_at(struct clock *clock, int64_t ticks)
{
    clock->last_start = ticks;
    clock->last_duration = 0;
}

/* A stamp that repeats is as good as missing. One that has been passed takes the place of the
 * picture before, since waiting would put the picture behind its sound for good. */
static int64_t start_for(struct clock *clock, int64_t stamp)
{
    int64_t following = clock->last_start + clock->last_duration;
    if (stamp == AV_NOPTS_VALUE || (clock->started && stamp == clock->last_stamp))
        return following;
    /* The splicer leaves these only where it had no stamps of decoding to go by. */
    if (!clock->started ||
        (clock->last_stamp != AV_NOPTS_VALUE && stamp < clock->last_stamp - SPARE_LENGTH_TICKS))
        clock_start(clock, stamp, following);
    clock->last_stamp = stamp;
    int64_t since_origin = snapped(clock, clock_ticks_of(clock, stamp) - clock->origin_ticks);
    return FFMAX(clock->origin_ticks + since_origin, clock->last_start);
}

struct span clock_place(struct clock *clock, int64_t stamp, int64_t duration, int halves)
{
    int64_t start = start_for(clock, stamp), declared = snapped(clock, duration);
    bool plausible =
        declared > 0 && (!clock->length || declared <= clock->length + SPARE_LENGTH_TICKS);
    clock->last_start = FFMIN(start, FOREVER / 2);
    clock->last_duration =
        plausible && halves == 2 ? declared : ticks_for(halves, clock->half_frame_rate_hz);
    return (struct span){clock->last_start, clock->last_duration};
}
