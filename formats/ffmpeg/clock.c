#include "formats/ffmpeg/clock.h"

#include <stdlib.h>

#define LONGEST_GAP_TICKS (10 * TICKS_PER_SECOND)
#define TICK_BASE ((AVRational){1, (int)TICKS_PER_SECOND})

static int64_t ticks_in(const struct clock *clock, int64_t stamps)
{
    int64_t ticks = av_rescale_q(stamps, clock->time_base, TICK_BASE);
    return av_clip64(ticks, -FOREVER / 2, FOREVER / 2);
}

/* Containers round stamps, often to a millisecond. One that is within its rounding of the nominal
 * rate's grid goes back onto the grid, so that the cadence stays even. */
static int64_t snapped(const struct clock *clock, int64_t ticks)
{
    tvenc_ratio grid = clock->half_frame_rate_hz;
    int64_t nearest = ticks_for(count_in(ticks, grid), grid);
    /* Copying to another container keeps the old rounding under a finer time base. */
    int64_t rounding = FFMAX(ticks_in(clock, 1), TICKS_PER_SECOND / 1000);
    return llabs(nearest - ticks) <= FFMIN(rounding, ticks_for(1, grid) / 4) ? nearest : ticks;
}

void clock_set_origin(struct clock *clock, int64_t stamp)
{
    clock->started = true;
    clock->origin_stamp = stamp;
    clock->origin_ticks = clock->last_start + clock->last_duration;
}

int64_t clock_ticks_of(const struct clock *clock, int64_t stamp)
{
    int64_t since_origin = ticks_in(clock, av_sat_sub64(stamp, clock->origin_stamp));
    return clock->origin_ticks + snapped(clock, since_origin);
}

int64_t clock_ticks_in_base(const struct clock *clock, int64_t stamp, AVRational time_base)
{
    int64_t since_origin =
        av_sat_sub64(av_rescale_q(stamp, time_base, TICK_BASE),
                     av_rescale_q(clock->origin_stamp, clock->time_base, TICK_BASE));
    return clock->origin_ticks + av_clip64(since_origin, -FOREVER / 2, FOREVER / 2);
}

int64_t clock_stamp_of(const struct clock *clock, int64_t ticks)
{
    return av_sat_add64(clock->origin_stamp,
                        av_rescale_q(ticks - clock->origin_ticks, TICK_BASE, clock->time_base));
}

void clock_resume_at(struct clock *clock, int64_t stamp)
{
    clock->last_start = clock_ticks_of(clock, stamp);
    clock->last_duration = 0;
}

static bool is_jump(const struct clock *clock, int64_t start)
{
    int64_t gap = start - (clock->last_start + clock->last_duration);
    if (start < clock->last_start - clock->last_duration)
        return true;
    bool past_the_end = clock->length && start > clock->length + LONGEST_GAP_TICKS;
    return gap > LONGEST_GAP_TICKS && (clock->may_jump || past_the_end);
}

struct span clock_place(struct clock *clock, int64_t stamp, int64_t stamp_duration, int halves)
{
    int64_t start = clock->last_start + clock->last_duration;
    if (stamp != AV_NOPTS_VALUE) {
        if (!clock->started || is_jump(clock, clock_ticks_of(clock, stamp)))
            clock_set_origin(clock, stamp);
        /* A stamp that repeats is as good as missing. */
        if (clock_ticks_of(clock, stamp) > clock->last_start)
            start = clock_ticks_of(clock, stamp);
    }
    int64_t declared = snapped(clock, ticks_in(clock, stamp_duration));
    bool plausible =
        declared > 0 && (!clock->length || declared <= clock->length + LONGEST_GAP_TICKS);
    clock->last_start = FFMIN(start, FOREVER / 2);
    clock->last_duration =
        plausible && halves == 2 ? declared : ticks_for(halves, clock->half_frame_rate_hz);
    return (struct span){clock->last_start, clock->last_duration};
}
