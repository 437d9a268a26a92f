/* Where each line lies among the samples, exactly. */
#ifndef ENCODER_PLAN_TIMELINE_H
#define ENCODER_PLAN_TIMELINE_H

#include "encoder/plan/plan.h"

struct line_time {
    int64_t frame;
    int line;             /* of the frame, from 0 */
    int64_t lines_before; /* since the start of frame 0 */
    int64_t first_sample; /* the first at or after 0H */
    double lateness;      /* how long after 0H that is, in samples */
    int phase;            /* the same, rounded to SUBSAMPLES */
    int count;            /* samples up to the next 0H */
};

struct line_time timeline_locate(const struct plan *plan, int64_t frame, int line);

/* A time after 0H, in SUBSAMPLES. Less a line's phase, it is a position among its samples. */
int timeline_position(const struct plan *plan, double clocks);
int timeline_position_us(const struct plan *plan, double us);

#endif
