/* Turns a picture into lines of Y, Cb and Cr at the sample rate, in each channel's bandwidth. */
#ifndef ENCODER_PICTURE_SCALER_H
#define ENCODER_PICTURE_SCALER_H

#include "encoder/picture/row_scaler.h"
#include "filters/picture/horizontal.h"

/* One horizontal filter, shared by the channels that ask for the same. */
struct scaler_path {
    bool chroma;
    struct horizontal_filter filter;
    int16_t *lines[2]; /* Y; or Cb and Cr */
};

struct scaler {
    const struct plan *plan;
    int first_sample, sample_count; /* the part of a line that is made, in whole blocks */
    struct pool pool;               /* all that depends on the format */
    bool ready;

    /* The owner sets these two. */
    bool is_matte;        /* luma alone goes down every path, to its first line */
    bool is_painted_over; /* the lines are no longer black beside the picture */

    tvenc_picture format;
    struct row_scaler rows;
    int path_count;
    struct scaler_path paths[2 * TVENC_MAX_CHANNELS];
    /* For each channel, its Y, Cb and Cr from first_sample on. Channels may share them. */
    int16_t *lines[TVENC_MAX_CHANNELS][PLANES];
};

void scaler_init(struct scaler *scaler, const struct plan *plan, int first_sample,
                 int sample_count);
void scaler_release(struct scaler *scaler);

/* Prepares to show `picture` in a field of the output. False when memory runs out. */
bool scaler_start(struct scaler *scaler, const tvenc_picture *picture, int field);

/* Fills in `lines` for a row of the screen. False if that row is black. */
bool scaler_make_lines(struct scaler *scaler, int row, int phase);

#endif
