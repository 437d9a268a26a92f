/* A time-base corrector: where each line of a frame starts, and how fast it runs. */
#ifndef MONITOR_LOCK_TIME_BASE_H
#define MONITOR_LOCK_TIME_BASE_H

#include "monitor/lock/frame_lock.h"

/* All is in samples of the window. */
struct time_base {
    int lines;
    double *starts;
    double *lengths; /* up to the next start, unless there is a step between them */
    double *work[2];
    double noise; /* of one sync edge */

    double usual_length; /* with the steps taken out */
    double peak_error;   /* the farthest that a line is from a steady pace */
};

bool time_base_init(struct time_base *base, struct pool *pool, int lines);

/* Places each line by its sync. */
void time_base_follow(struct time_base *base, const struct frame_lock *lock);

/* Call this after moving any start. */
void time_base_join(struct time_base *base);

/* How much the speed changes along a line. */
static inline double time_base_bend(const struct time_base *base, int line)
{
    return (base->lengths[min_int(line + 1, base->lines - 1)] -
            base->lengths[max_int(line - 1, 0)]) /
           4;
}

/* Of a share of a line after its 0H. */
static inline double time_base_position(const struct time_base *base, int line, double share)
{
    return base->starts[line] +
           share * (base->lengths[line] + (share - 1) * time_base_bend(base, line));
}

#endif
