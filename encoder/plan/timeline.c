#include "encoder/plan/timeline.h"

#include "base/numbers.h"
#include "base/ratio.h"
#include "filters/rows.h"

struct line_time timeline_locate(const struct plan *plan, int64_t frame, int line)
{
    tvenc_ratio length = plan->samples_per_line;
    struct line_time time = {frame, line, .lines_before = frame * plan->raster.lines + line};
    struct quotient start = ratio_scale(time.lines_before, length);
    int64_t late = start.remainder ? length.den - start.remainder : 0;

    time.first_sample = start.whole + (late > 0);
    time.lateness = (double)late / (double)length.den;
    time.phase = (int)(time.lateness * SUBSAMPLES + 0.5);
    time.count = (int)((length.num - late - 1) / length.den) + 1;
    return time;
}

int timeline_position(const struct plan *plan, double clocks)
{
    return round_int(clocks * plan->samples_per_clock * SUBSAMPLES);
}

int timeline_position_us(const struct plan *plan, double us)
{
    return round_int(us * ratio_value(plan->rate_hz) / 1e6 * SUBSAMPLES);
}
