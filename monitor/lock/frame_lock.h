/* Numbers the sync pulses in a window, and finds the first whole frame among them. */
#ifndef MONITOR_LOCK_FRAME_LOCK_H
#define MONITOR_LOCK_FRAME_LOCK_H

#include "monitor/lock/sync_separator.h"

enum lock_result { LOCK_NO_LINES, LOCK_NO_FIELDS, LOCK_PART_OF_FRAME, LOCKED };

struct slot {
    enum pulse kind;
    bool in_vertical_sync; /* by a wire of its own */
    const struct found_pulse *pulse, *broad;
};

struct frame_lock {
    const struct raster *raster;
    const struct line_role *roles;
    int vertical_channel;  /* negative if sync is composite */
    struct slot *expected; /* for each half line of a frame */
    int slot_capacity;
    struct slot *all_slots;

    /* The frame that was found. Positions are in the window. */
    const struct slot *slots;
    double origin, period; /* of the straight line through its pulses */
    double *line_starts;   /* which also follow any slow wander */
    double jitter;         /* the farthest that a pulse lies from the straight line */
    int wrong_pulses;      /* missing, of the wrong kind, or where none belongs */
};

bool frame_lock_init(struct frame_lock *lock, struct pool *pool, const struct raster *raster,
                     const struct line_role *roles, int vertical_channel, int window_lines);

enum lock_result frame_lock_find(struct frame_lock *lock, const struct window *window,
                                 const struct sync_separator *separator);

#endif
