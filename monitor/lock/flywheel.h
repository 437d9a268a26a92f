/* Puts the sync pulses of a window into slots of half a line. */
#ifndef MONITOR_LOCK_FLYWHEEL_H
#define MONITOR_LOCK_FLYWHEEL_H

#include "monitor/lock/sync_separator.h"

#define PULL_IN 0.03 /* of the line rate */

struct slot {
    enum pulse kind;
    bool in_vertical_sync; /* by a wire of its own */
    const struct found_pulse *pulse, *broad;
};

/* Lines start in even slots. */
struct flywheel {
    struct slot *slots;
    int capacity;
    int lines_before; /* are left empty before the window's start */
    bool tri_level; /* the raster has such pulses, even if this wire shows only their low halves */

    /* Of the latest run. */
    const struct sync_separator *separator;
    double period;       /* of the first steady lines */
    struct line_fit fit; /* position by slot */
};

/* False if there is no steady run of line syncs. */
bool flywheel_run(struct flywheel *flywheel, const struct sync_separator *separator);

int flywheel_slot_at(const struct flywheel *flywheel, double position);

#endif
