/* Where a job's captions and teletext come from. */
#ifndef PIPELINE_JOB_DATA_H
#define PIPELINE_JOB_DATA_H

#include "formats/input/source.h"
#include "formats/teletext/teletext.h"

struct data_request {
    const char *captions, *teletext_subtitles; /* each a file or a track, or NULL */
    bool no_captions;
    struct teletext_request teletext;
};

/* Starts zeroed, and must not move. */
struct job_data {
    struct caption_track captions;
    struct teletext *teletext; /* may be NULL */
};

/* Reads the files, and has the inputs pass on the rest. Close it even after a failure. */
bool job_data_open(struct job_data *data, const struct data_request *request, int64_t start_ticks,
                   struct source_options *sources, struct fault *fault);
void job_data_close(struct job_data *data);

void job_data_warn_of_unsent(const struct job_data *data, const struct data_request *request);

#endif
