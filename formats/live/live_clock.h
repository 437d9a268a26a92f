/* Keeps the output a steady, short way behind an input that has a clock of its own.
 *
 * It notes how late the latest pictures have come, and how early the output has asked, and
 * steers by the worst of each over some seconds. Times are in seconds. */
#ifndef FORMATS_LIVE_LIVE_CLOCK_H
#define FORMATS_LIVE_LIVE_CLOCK_H

#include <stdbool.h>

/* The least value of the last few seconds. */
struct recent_least {
    double spans[2], span_end; /* the older, and the one that is being filled */
    bool is_full;
};

/* Starts zeroed. */
struct live_clock {
    bool has_input, is_running, has_ended;
    double input_end;          /* of what has come */
    struct recent_least input; /* its time, less the wall clock's */
    double settles_at;         /* until then, a backlog is coming in */

    double position;          /* in the input, of the next field */
    struct recent_least lead; /* the wall clock's time, less that of the field's end */
    double speed_excess;
    double held, skipped; /* in all */
};

/* A stretch of the input. It has no length while the output holds. */
struct live_step {
    double start, length;
};

void live_clock_take(struct live_clock *clock, struct live_step picture, double now);

/* What the next field of the output is to show. */
struct live_step live_clock_step(struct live_clock *clock, double field_seconds, double now);

#endif
