/* Writes what a TV would show of a sample file, as an image or a video. */
#ifndef PIPELINE_MONITORING_PREVIEW_H
#define PIPELINE_MONITORING_PREVIEW_H

#include <libavutil/fifo.h>

#include "formats/output/picture_file.h"
#include "monitor/decode/screen.h"
#include "pipeline/monitoring/reception.h"

struct preview_request {
    struct reception_request reception;
    struct screen_request screen;
    bool by_fields;
    const char *path;
    const struct picture_format *format;
};

/* Starts zeroed, and must not move. */
struct preview {
    struct reception reception;
    struct screen screen;
    struct picture_file file;
    uint8_t *pixels;
    int fields;     /* pictures for each frame */
    int64_t frames; /* written so far */

    /* The tuner runs ahead of the pictures, so its sound waits here. */
    AVFifo *sound;
    int64_t sound_first; /* the number of the first sample that is held */
    int64_t sound_start; /* of the one that goes with the first frame */
    int64_t sound_next;  /* and of the next to be written */
};

/* The caller commits `outputs`. Release it even after a failure. */
bool preview_write(struct preview *preview, const struct preview_request *request,
                   struct staged_files *outputs, struct fault *fault);
void preview_release(struct preview *preview);

#endif
