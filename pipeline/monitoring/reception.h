/* A sample file, plugged into a receiver. */
#ifndef PIPELINE_MONITORING_RECEPTION_H
#define PIPELINE_MONITORING_RECEPTION_H

#include "formats/samples/sample_file.h"
#include "formats/text/values.h"
#include "monitor/receive/receiver.h"

/* What is set here fills in, or overrules, what the file says of itself. */
struct reception_request {
    const char *path;
    tvenc_config config; /* as far as it says what the signal is */
    const char *modeline;
    struct rate rate;
    const struct sample_type *type;
    bool has_rf_offset;                 /* in the configuration */
    const char *channel, *channel_plan; /* to tune in; each may be NULL */
    int64_t vision_hz;                  /* or this; or 0 */
    bool wants_second_language;
    int64_t first_frame, frame_limit; /* 0 is no limit */
};

/* Samples that were read to find the standard, and that the feed gives first. */
struct sample_head {
    float *values;
    int64_t first; /* in the file */
    int count, next;
    bool is_all; /* the feed ends with them */
};

/* It must not move once it has started. */
struct reception {
    struct feed feed;
    struct reception_request request;
    struct sample_file file;
    struct sample_description declared; /* by the file alone, before it is identified */
    struct receiver receiver;
    struct sample_head head;
    float *values;
    bool in_true_mv;
    bool may_clip[TVENC_MAX_CHANNELS];
    int64_t clipped_count;
    int64_t frames_missed; /* in all */
    int64_t cuts;          /* breaks in sync that missed no whole frame */
    struct fault *fault;   /* takes a failure to read */
};

/* Close it even after a failure. */
bool reception_open(struct reception *reception, const struct reception_request *request,
                    struct fault *fault);
void reception_close(struct reception *reception);

/* Starts the receiver, once, on the signal that has been identified. */
bool reception_start(struct reception *reception, struct fault *fault);

/* In the file, of the request's first frame, or a little before. */
int64_t reception_first_sample(const struct reception *reception);

/* Once no frame is left: whether a frame's worth of something else came after the last. */
bool reception_ends_without_sync(const struct reception *reception);

/* Gives `why` as the cause, unless the user stopped the search. */
bool reception_fail_without_frame(const struct reception *reception, const char *why);

/* False at the end, or at the limit; with a fault if there was no frame at all. */
bool reception_next_frame(struct reception *reception);

#endif
