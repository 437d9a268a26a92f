/* A television's front half: it finds one frame after another in a feed, from the samples alone. Of
 * the encoder it uses only the standards' tables. */
#ifndef MONITOR_RECEIVE_RECEIVER_H
#define MONITOR_RECEIVE_RECEIVER_H

#include "monitor/lock/colour_lock.h"
#include "monitor/receive/holding_dac.h"
#include "monitor/receive/tmds_decoder.h"
#include "monitor/receive/tuner.h"
#include "monitor/receive/wiring.h"

/* It must not move. */
struct receiver {
    struct expectation expected;
    struct wiring wiring;
    struct pool pool;
    struct line_role *roles;
    struct sound_receiver sound; /* of rf */
    struct tmds_decoder tmds;
    struct holding_dac dac;
    double rate_hz; /* of the window */
    struct window window;

    /* Of the latest frame. */
    struct sync_separator sync;
    struct frame_lock lock;
    struct time_base time;
    struct colour_lock colour;
    double gain; /* from the window's units to the standard's mV, going by the size of sync */

    int64_t frames_found;
    int64_t frames_missed; /* just before this one */
    double slip;           /* samples from where the frame before said that it would start */
    bool has_break;        /* the slip is more than jitter */
    double end;            /* of this one, in the feed */
    double lag; /* frames that slips have added, and that are not yet counted as missed */
    enum lock_result best_result; /* of the latest search */
};

struct tuning_wishes {
    double offset_hz;
    bool has_neighbours;
    struct sound_wishes sound;
};

/* The caller sets `expected` and `wiring`, and zeroes the rest. Release it even after a failure. */
bool receiver_init(struct receiver *receiver, struct feed *feed,
                   const struct tuning_wishes *wishes);
void receiver_release(struct receiver *receiver);

/* False at the end of the feed, or if it has no sync near its start. */
bool receiver_next_frame(struct receiver *receiver);

/* Why no frame was found, and what to check. */
void receiver_explain(const struct receiver *receiver, char *text, size_t size);

static inline double receiver_line_us(const struct receiver *receiver)
{
    return 1e6 * (double)receiver->expected.line_rate_hz.den /
           (double)receiver->expected.line_rate_hz.num;
}

/* In the window, of a time after a line's 0H by the signal's own clock. Lines count from 0. */
static inline double receiver_position(const struct receiver *receiver, int line, double us)
{
    return time_base_position(&receiver->time, line, us / receiver_line_us(receiver));
}

/* In the window, of peak white; and of the peak carrier, which for RF is either that or sync. */
static inline double receiver_white(const struct receiver *receiver)
{
    return receiver->sync.blanking + receiver->wiring.white_mv / receiver->gain;
}

static inline double receiver_peak_carrier(const struct receiver *receiver)
{
    return fmax(receiver->sync.tip, receiver_white(receiver));
}

/* Whether sync shares a wire with a picture of 525 or 625 lines, as test and data lines need. */
static inline bool receiver_has_television_lines(const struct receiver *receiver)
{
    const struct raster *raster = &receiver->expected.raster;
    return receiver->wiring.sync_mv != 0 && !raster->is_computer && !raster->tri_level &&
           raster->equalising_clocks != 0;
}

/* Whether a frame's worth has been read beyond the latest frame. */
static inline bool receiver_has_frame_to_spare(const struct receiver *receiver)
{
    return (double)(receiver->window.first + receiver->window.count) - receiver->end >
           1.02 * receiver->expected.raster.lines * receiver->sync.timing.line;
}

/* The frame's gain, unless sync around that line has clearly another size. */
double receiver_line_gain(const struct receiver *receiver, int line);

/* The standard's mV for a value on the wire that has sync. */
double receiver_mv(const struct receiver *receiver, int line, double value);

/* As window_phasor(), between two times after a line's 0H. */
double complex receiver_tone(const struct receiver *receiver, int channel, int line,
                             double start_us, double end_us, double hz);

/* The level of a channel's back porch on a line. */
double receiver_porch(const struct receiver *receiver, int channel, int line);

#endif
