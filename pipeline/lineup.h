/* Runs the jobs of several channels side by side, into one stream of IQ. */
#ifndef PIPELINE_LINEUP_H
#define PIPELINE_LINEUP_H

#include "pipeline/job.h"

struct lineup_channel {
    struct job *job;   /* which makes s16; NULL if it could not be opened */
    const char *label; /* for messages */
    bool only_fills;   /* it has no end of its own, and stops with the others */
};

struct lineup_request {
    const struct lineup_channel *channels;
    int count;
    tvenc_sample_type type;
    struct delivery delivery; /* its reports are of the channel that is expected to be longest */
    bool forgives;            /* a channel that fails, while another goes on */
};

/* Sets *samples to how many were written. A channel that ends early holds its last picture. */
bool lineup_run(const struct lineup_request *request, int64_t *samples, struct fault *fault);

/* The first of those that are expected to last longest; NULL if none is open. */
struct job *lineup_longest_job(const struct lineup_channel *channels, int count);

#endif
