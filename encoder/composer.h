/* Puts a line of every channel together: picture, blanking, sync and burst. */
#ifndef ENCODER_COMPOSER_H
#define ENCODER_COMPOSER_H

#include "encoder/burst.h"
#include "encoder/data_row.h"
#include "encoder/scaler.h"
#include "encoder/sync.h"

struct composed_channel {
    struct sync_painter sync;
    int16_t gains[PLANES]; /* of the picture's Y, Cb and Cr */
    int16_t black;
    double to_uv[2][2];
};

struct composer {
    const struct plan *plan;
    struct line_role *roles;
    struct edge sync_edge, blanking_edge;
    struct subcarrier subcarrier;
    struct burst burst;
    struct scaler scaler;
    struct data_resampler data;
    bool has_picture;
    struct composed_channel channels[TVENC_MAX_CHANNELS];
    int16_t *lines[TVENC_MAX_CHANNELS]; /* the result, in UNITS_PER_MV */
};

bool composer_init(struct composer *composer, struct pool *pool, const struct plan *plan);
void composer_release(struct composer *composer);

/* Sets what the lines of `field` show: a picture, or NULL for black. False when memory runs out. */
bool composer_show(struct composer *composer, const tvenc_picture *picture, int field);

/* `data` is what the caller puts on this line, or NULL. False when memory runs out. */
bool composer_make_line(struct composer *composer, const struct line_time *time,
                        const tvenc_line *data);

#endif
