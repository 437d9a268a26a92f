/* Finds the first whole frame among the sync pulses of a window. */
#ifndef MONITOR_LOCK_FRAME_LOCK_H
#define MONITOR_LOCK_FRAME_LOCK_H

#include "monitor/lock/flywheel.h"

enum lock_result { LOCK_NO_LINES, LOCK_NO_FIELDS, LOCK_PART_OF_FRAME, LOCKED };

struct frame_lock {
    const struct raster *raster;
    int vertical_channel;  /* negative if sync is composite */
    struct slot *expected; /* for each half line of a frame */
    struct flywheel flywheel;

    /* The frame that was found. Positions are in the window. */
    const struct slot *slots;
    double origin, period; /* of the straight line through its pulses */
    int wrong_pulses;      /* missing, of the wrong kind, or where none belongs */
};

bool frame_lock_init(struct frame_lock *lock, struct pool *pool, const struct raster *raster,
                     const struct line_role *roles, int vertical_channel, int window_lines);

enum lock_result frame_lock_find(struct frame_lock *lock, const struct window *window,
                                 const struct sync_separator *separator);

#endif
