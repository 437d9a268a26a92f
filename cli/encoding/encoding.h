/* What encode and play share: a job made of the options, and run with its progress shown. */
#ifndef CLI_ENCODING_H
#define CLI_ENCODING_H

#include "cli/options/encoder_options.h"
#include "pipeline/job.h"

/* It must not move. */
struct encoding {
    const struct settings *settings;
    struct configuration configuration;
    tvenc_encoder *encoder;
    struct job job;
    double seconds_taken;
};

/* A `live` job feeds something that takes a signal for ever. Close it even after a failure. */
bool encoding_open(struct encoding *encoding, const struct settings *settings, bool live,
                   struct fault *fault);
void encoding_close(struct encoding *encoding);

/* `sound` takes the stereo sound, and may be NULL. */
bool encoding_run(struct encoding *encoding, struct sink *sink, struct sink *sound,
                  struct fault *fault);

#endif
