/* The progress bar, shown when standard error is a terminal. */
#ifndef CLI_ENCODING_PROGRESS_H
#define CLI_ENCODING_PROGRESS_H

#include <pthread.h>
#include <stdatomic.h>

#include "encoder/tvenc.h"

/* It has a thread of its own, since a terminal that is paused must not hold up a device. It must
 * not move. */
struct progress {
    double frame_seconds;
    int64_t total_frames; /* less than 1 if unknown */
    double started;
    _Atomic int64_t frames_done;
    atomic_bool has_ended;
    bool is_visible;
    pthread_t thread;
};

void progress_start(struct progress *progress, const tvenc_info *info, int64_t total_frames,
                    bool quiet);

/* `context` is a struct progress. */
void progress_report(void *context, int64_t frames_done);

/* Clears the bar, and returns the seconds since the start. */
double progress_finish(struct progress *progress);

#endif
