/* An encoding job: the inputs, opened and scheduled, and the encoder's configuration. */
#ifndef PIPELINE_JOB_H
#define PIPELINE_JOB_H

#include "cli/options/encoder_options.h"
#include "pipeline/workers.h"

/* It must not move. */
struct job {
    const struct settings *settings;
    struct configuration configuration;
    tvenc_encoder *encoder;
    const tvenc_info *info;
    struct playlist_request playlist;
    struct schedule schedule;
    struct soundtrack soundtrack;
    struct caption_track captions;
    struct teletext_file teletext;
    int64_t vision_hz;
    int64_t frame_limit;     /* FOREVER if the inputs decide */
    int64_t expected_frames; /* FOREVER if endless, or UNKNOWN_FRAMES */
    struct workers_totals totals;
    double seconds_taken;
};

/* A `live` job feeds something that takes a signal for ever. Close it even after a failure. */
bool job_open(struct job *job, const struct settings *settings, bool live, struct fault *fault);
void job_close(struct job *job);

/* `sound` takes the stereo sound, and may be NULL. */
bool job_run(struct job *job, struct sink *sink, struct sink *sound, struct fault *fault);

/* What a sink needs to know beforehand. */
struct recording job_recording(const struct job *job);

#endif
