/* An encoding job: the inputs, opened and scheduled, on their way to a sink. */
#ifndef PIPELINE_JOB_H
#define PIPELINE_JOB_H

#include "pipeline/job_data.h"
#include "pipeline/workers.h"

struct job_request {
    const tvenc_config *config;
    const tvenc_encoder *encoder; /* one that is open for it */

    const char *const *inputs;
    int input_count;
    struct source_options sources; /* the job adds the screen, threads, sound and captions */
    bool repeat, shuffles;
    uint64_t seed;
    bool is_endless; /* it feeds something that takes a signal for ever */
    bool forgives;   /* an input that fails, if there are others */
    bool loops;      /* it is to end where it can start again */

    /* Zero is no wish. */
    int64_t start_ticks, duration_ticks, hold_ticks;
    int64_t first_frame, frames;
    int threads;
    int64_t vision_hz;

    struct sound_request sound;
    struct data_request data;
    const char *subtitles; /* a file or a track, or NULL */
    const char *logo;      /* may be NULL */
};

/* It must not move. */
struct job {
    struct job_request request;
    const tvenc_info *info;
    struct playlist_request playlist;
    struct schedule schedule;
    struct sound_feed sound;
    struct overlays overlays;
    struct job_data data;
    int64_t frame_limit;     /* FOREVER if the inputs decide */
    int64_t expected_frames; /* FOREVER if endless, or UNKNOWN_FRAMES */
    struct workers_totals totals;
};

/* Close it even after a failure. One that is all zeros may be closed too. */
bool job_open(struct job *job, const struct job_request *request, struct fault *fault);
void job_close(struct job *job);

static inline bool job_has_sound(const struct job_request *request)
{
    return request->sound.for_carrier || request->sound.in_stereo;
}

/* What a sink needs to know beforehand. */
struct recording job_recording(const struct job *job);
/* 0 if it is unknown or endless. */
double job_expected_seconds(const struct job *job);

/* The size is known, and not only an estimate or a limit. */
bool job_length_is_firm(const struct job *job);

/* The totals then say how much there was, which may be nothing. */
bool job_run(struct job *job, const struct delivery *delivery, struct fault *fault);
/* Fails if that was nothing, and warns of values that clipped. */
bool job_check_totals(const struct job *job, struct fault *fault);

bool delivery_finish(const struct delivery *delivery, int64_t frames, struct fault *fault);

#endif
