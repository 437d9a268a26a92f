/* Finds the sync pulses in a window, whatever its gain and offset, and however they move. */
#ifndef MONITOR_LOCK_SYNC_SEPARATOR_H
#define MONITOR_LOCK_SYNC_SEPARATOR_H

#include "encoder/standards/line_roles.h"
#include "monitor/lock/trend.h"
#include "monitor/receive/window.h"

/* In samples, at the nominal rate. */
struct sync_timing {
    double line, sync, equalising; /* `equalising` is 0 unless those pulses are narrower */
    double porch_start, porch_end; /* after 0H */
    bool tri_level;
};

struct found_pulse {
    enum pulse kind;
    double lead, trail; /* at half height; but a tri-level pulse trails at 0H */
};

/* In the window's units. The depth is from blanking to the tip. */
struct sync_levels {
    double blanking, depth;
};

struct sync_separator {
    struct sync_timing timing;
    int channel;
    float sign; /* -1 if the pulses go up */
    float *smooth;
    double *scratch;
    int capacity;

    /* For each nominal line of the window. The first three are of `smooth`. */
    struct series lows, highs, thresholds, porches, depths;
    struct sync_levels *levels;

    /* The results. */
    double tip, blanking; /* of most of the window */
    int count;
    struct found_pulse *pulses;
};

bool sync_separator_init(struct sync_separator *separator, struct pool *pool,
                         struct sync_timing timing, int channel, int window_capacity);

void sync_separate(struct sync_separator *separator, const struct window *window);

static inline int sync_stretch_at(const struct sync_separator *separator, double position)
{
    return (int)clamp_double(position / separator->timing.line, 0, separator->lows.count - 1);
}

static inline struct sync_levels sync_levels_at(const struct sync_separator *separator,
                                                double position)
{
    return separator->levels[sync_stretch_at(separator, position)];
}

static inline double pulse_moment(const struct sync_timing *timing, const struct found_pulse *pulse)
{
    return timing->tri_level ? pulse->trail : pulse->lead;
}

/* The samples from one pulse to the next, if most agree on it; else 0. */
double sync_usual_spacing(const struct sync_separator *separator);

#endif
