/* Plays a sample file on a device. */
#ifndef PIPELINE_REPLAY_H
#define PIPELINE_REPLAY_H

#include "devices/device.h"
#include "formats/samples/sample_file.h"

/* True if the name is that of samples, and not of something to encode. */
bool replay_takes(const char *path);

/* Close it even after a failure. One that is not tvenc's own is composite video, whose rate the
 * caller may have to fill in. */
bool replay_open(struct sample_file *file, const char *path, struct fault *fault);

bool replay_run(struct sample_file *file, const struct device *device,
                const struct device_options *options, bool repeat, struct fault *fault);

#endif
