/* A window on a feed, which moves along it. Positions count samples from the start of the window;
 * beyond its ends, the end samples stand. */
#ifndef MONITOR_RECEIVE_WINDOW_H
#define MONITOR_RECEIVE_WINDOW_H

#include <stdint.h>

#include "encoder/tvenc.h"
#include "monitor/receive/dsp.h"
#include "monitor/receive/feed.h"

struct window {
    struct feed *feed;
    int64_t first; /* of the window, in the feed */
    int count, capacity, margin;
    bool ended;
    float *channels[TVENC_MAX_CHANNELS];
    struct reconstructor reconstructor;
};

/* `margin` is the most that any reconstructor reaches. */
bool window_init(struct window *window, struct pool *pool, struct feed *feed, int capacity,
                 int margin);

/* Moves the window on by `distance`, and fills it to `length` if the feed lasts. */
void window_move(struct window *window, int distance, int length);

static inline double window_within(const struct window *window, double position)
{
    return position < 0 ? 0 : position > window->count - 1 ? window->count - 1 : position;
}

double window_at(const struct window *window, int channel, double position);

/* Weighted towards the middle, so that a subcarrier drops out. */
double window_mean(const struct window *window, int channel, double start, double end);

/* a + bi, for the best fit of level + a sin w + b cos w, where w is `step` times the position. */
double complex window_phasor(const struct window *window, int channel, double start, double end,
                             double step);

/* Where the channel crosses `level` nearest to `near`, within `reach`; else `near` itself. */
double window_crossing(const struct window *window, int channel, double near, double reach,
                       double level);

#endif
