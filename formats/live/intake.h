/* A thread that reads an input as fast as it comes, and keeps its latest part. */
#ifndef FORMATS_LIVE_INTAKE_H
#define FORMATS_LIVE_INTAKE_H

#include <pthread.h>
#include <stdatomic.h>

#include "formats/input/source.h"
#include "formats/live/live_clock.h"

enum { INTAKE_PICTURES = 64 };

/* Starts zeroed, and must not move. */
struct intake {
    const char *name;
    struct source_options options;
    struct soundtrack decoded_sound;
    pthread_t thread;
    bool has_thread;
    atomic_bool must_stop;

    pthread_mutex_t lock; /* guards all below */
    struct live_clock clock;
    struct timed_picture pictures[INTAKE_PICTURES]; /* a ring */
    int64_t taken, given;
    struct soundtrack sound;
    struct taken_tracks tracks;
    int64_t damaged_frames;
    struct fault fault;
};

/* Stop it even after a failure. */
bool intake_start(struct intake *intake, const char *name, const struct source_options *options,
                  struct fault *fault);
void intake_stop(struct intake *intake);

#endif
