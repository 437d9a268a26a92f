/* A sample file, plugged into a receiver. Options fill in, or overrule, what the file says of
 * itself. */
#ifndef PIPELINE_RECEPTION_H
#define PIPELINE_RECEPTION_H

#include "cli/options/settings.h"
#include "formats/samples/sample_file.h"
#include "monitor/receive/receiver.h"

/* It must not move. */
struct reception {
    struct feed feed;
    const struct settings *settings;
    struct sample_file file;
    struct receiver receiver;
    float *values;
    bool in_true_mv;
    bool may_clip[TVENC_MAX_CHANNELS];
    int64_t clipped_count;
    int64_t frames_missed; /* in all */
    struct fault *fault;   /* takes a failure to read */
};

/* Close it even after a failure. */
bool reception_open(struct reception *reception, const struct settings *settings,
                    struct fault *fault);
void reception_close(struct reception *reception);

/* True once it has had as many frames as --frames asks for. */
bool reception_is_at_limit(const struct reception *reception);

/* False at the end, or of the frames that were asked for; with a fault if there was none at all. */
bool reception_next_frame(struct reception *reception);

#endif
