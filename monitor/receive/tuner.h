/* Turns IQ into composite video, and passes the sound carriers on. Each way of modulating has a
 * file, and a row in the table of tuner.c. */
#ifndef MONITOR_RECEIVE_TUNER_H
#define MONITOR_RECEIVE_TUNER_H

#include "monitor/receive/feed.h"
#include "monitor/sound/sound_receiver.h"

/* I and Q have the vision carrier at 0 Hz, and are not mirrored. */
enum { TUNED_VIDEO, TUNED_I, TUNED_Q, TUNED_CHANNELS };

struct aerial {
    struct feed *source;
    const struct rf_system *system;
    double offset_hz;
    double half_width_hz; /* of the channel, if it has neighbours; else 0 */
};

/* `sound` is ready. NULL when memory runs out. */
struct feed *tuner_open(struct pool *pool, const struct aerial *aerial,
                        struct sound_receiver *sound);

/* ---- For the tuners ---- */

struct feed *am_tuner_open(struct pool *pool, const struct aerial *aerial,
                           struct sound_receiver *sound);
struct feed *fm_tuner_open(struct pool *pool, const struct aerial *aerial,
                           struct sound_receiver *sound);

/* Each undoes any mirroring. The step is the vision carrier's, in radians a sample. */
int aerial_read(const struct aerial *aerial, float *const iq[2]);
double aerial_step(const struct aerial *aerial);

#endif
