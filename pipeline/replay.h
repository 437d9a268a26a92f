/* Plays a sample file on a device, or the files that --split made of one. */
#ifndef PIPELINE_REPLAY_H
#define PIPELINE_REPLAY_H

#include "devices/device.h"
#include "formats/samples/sample_file.h"

struct replay {
    int count;
    struct sample_file files[TVENC_MAX_CHANNELS];
    bool repeats;
    int64_t vision_hz; /* in place of the frequency that the file has; or 0 */
};

/* True if the name is that of samples, and not of something to encode. */
bool replay_takes(const char *path);

/* Close it even after a failure. A file that is not tvenc's own is composite video or IQ, whose
 * rate the caller may have to fill in. */
bool replay_open(struct replay *replay, const char *const *paths, int count, struct fault *fault);
void replay_close(struct replay *replay);

bool replay_run(struct replay *replay, const struct device_link *link, struct fault *fault);

#endif
