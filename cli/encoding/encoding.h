/* A job, made of the options. */
#ifndef CLI_ENCODING_ENCODING_H
#define CLI_ENCODING_ENCODING_H

#include "cli/options/encoder_options.h"
#include "pipeline/job.h"

/* It must not move. */
struct encoding {
    const struct settings *settings;
    struct configuration configuration;
    tvenc_encoder *encoder;
    int64_t vision_hz; /* 0 if none was named */
    struct job job;
};

/* Opens the encoder, but no input. Close it even after a failure. */
bool encoding_configure(struct encoding *encoding, const struct settings *settings,
                        const struct device_link *link, struct fault *fault);

/* What the options do not say. Each is as in a job_request. */
struct job_role {
    bool is_endless, forgives;
};

bool encoding_start(struct encoding *encoding, const struct device_link *link, struct job_role role,
                    struct fault *fault);

void encoding_close(struct encoding *encoding);

/* Sets *hz to that of --channel or --frequency, or to 0. */
bool choose_frequency(const struct settings *settings, const tvenc_info *info, int64_t *hz,
                      struct fault *fault);

#endif
