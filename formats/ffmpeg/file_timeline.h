/* Where the pictures of a file lie in time, and where the file begins and ends. */
#ifndef FORMATS_FFMPEG_FILE_TIMELINE_H
#define FORMATS_FFMPEG_FILE_TIMELINE_H

#include "formats/ffmpeg/clock.h"
#include "formats/ffmpeg/decoder.h"

struct file_timeline {
    struct decoder *decoder;
    struct clock clock;
    bool repeats_fields;
    int64_t first_stamp; /* of the video's packets */
};

void file_timeline_init(struct file_timeline *timeline, struct decoder *decoder);

/* Given the first picture. The file starts there, or with its sound if that is well ahead. */
void file_timeline_start(struct file_timeline *timeline, const AVFrame *frame);

struct span file_timeline_place(struct file_timeline *timeline, const AVFrame *frame);

/* Of the longest track, as far as it has been read. */
int64_t file_timeline_end(const struct file_timeline *timeline);

/* How many frames the file declares and lacks, once all is read. */
int64_t file_timeline_missing_frames(const struct file_timeline *timeline);

#endif
