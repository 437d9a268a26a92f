/* Runs a job on all cores, from a schedule to a sink, in bounded memory.
 *
 * Every thread does whatever is due: it takes the next part of a frame, decoding if it must;
 * renders it with an encoder of its own; and writes out the parts that are ready, in order. A
 * thread that has to wait sleeps, leaving its core to the decoder. */
#ifndef PIPELINE_WORKERS_H
#define PIPELINE_WORKERS_H

#include "formats/output/sink.h"
#include "pipeline/schedule.h"

struct delivery {
    struct sink *sink;
    struct sink *sound_sink; /* takes a frame's stereo sound, before its samples; may be NULL */
    /* Called after each frame is written, by one thread at a time. May be NULL. */
    void (*report)(void *context, int64_t frames_written);
    void *report_context;
    /* If it is set, this is told when the inputs have ended. The last picture then holds until the
     * sink fails. */
    void (*hold_from_here)(struct sink *sink);
};

struct workers_request {
    const tvenc_config *config;
    const tvenc_info *info;
    struct schedule *schedule;
    struct delivery delivery;
    int64_t first_frame, frame_limit; /* the limit may be FOREVER */
    int threads;
    bool is_live;
};

struct workers_totals {
    int64_t frames, bytes;
    uint64_t clipped;
};

/* Ends with the schedule, at the limit, or after the frame during which a stop is requested. */
bool workers_run(const struct workers_request *request, struct workers_totals *totals,
                 struct fault *fault);

/* The number of threads to use when the user names none. */
int workers_default_threads(void);

#endif
