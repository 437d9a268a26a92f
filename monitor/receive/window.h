/* A window on a feed, which moves along it. Positions count samples from the start of the window;
 * beyond its ends, the end samples stand. */
#ifndef MONITOR_RECEIVE_WINDOW_H
#define MONITOR_RECEIVE_WINDOW_H

#include <stdint.h>

#include "encoder/tvenc.h"
#include "monitor/receive/dsp.h"
#include "monitor/receive/feed.h"

struct tape {
    struct feed *feed;
    int64_t first; /* of the window, in the feed */
    int count, capacity, margin;
    bool ended;
    float *channels[TVENC_MAX_CHANNELS];
    struct reconstructor reconstructor;
};

/* `margin` is the most that any reconstructor reaches. */
bool tape_init(struct tape *tape, struct pool *pool, struct feed *feed, int capacity, int margin);

/* Moves the window on by `distance`, and fills it to `length` if the feed lasts. */
void tape_wind(struct tape *tape, int distance, int length);

static inline double tape_within(const struct tape *tape, double position)
{
    return position < 0 ? 0 : position > tape->count - 1 ? tape->count - 1 : position;
}

double tape_at(const struct tape *tape, int channel, double position);

/* Weighted towards the middle, so that a subcarrier drops out. */
double tape_mean(const struct tape *tape, int channel, double start, double end);

/* a + bi, for the best fit of level + a sin w + b cos w, where w is `step` times the position. */
double complex tape_phasor(const struct tape *tape, int channel, double start, double end,
                           double step);

/* Where the channel crosses `level` nearest to `near`, within `reach`; else `near` itself. */
double tape_crossing(const struct tape *tape, int channel, double near, double reach, double level);

#endif
