/* The progress bar, shown when standard error is a terminal. */
#ifndef CLI_ENCODING_PROGRESS_H
#define CLI_ENCODING_PROGRESS_H

#include "encoder/tvenc.h"

struct progress {
    bool visible;
    double frame_seconds;
    int64_t total_frames; /* less than 1 if unknown */
    double started, last_shown;
};

void progress_start(struct progress *progress, const tvenc_info *info, int64_t total_frames,
                    bool quiet);

/* `context` is a struct progress. */
void progress_report(void *context, int64_t frames_done);

/* Clears the bar, and returns the seconds since the start. */
double progress_finish(const struct progress *progress);

#endif
