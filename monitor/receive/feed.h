/* A stream of samples, as the receiver pulls them. */
#ifndef MONITOR_RECEIVE_FEED_H
#define MONITOR_RECEIVE_FEED_H

enum { FEED_BLOCK = 8192 };

struct feed {
    int channel_count;
    double rate_hz;
    /* Writes up to FEED_BLOCK samples a channel, in mV, and returns how many; 0 at the end. */
    int (*read)(struct feed *feed, float *const *channels);
};

#endif
