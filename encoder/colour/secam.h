/* SECAM's chroma: one colour difference a line, pre-emphasised, on an FM carrier, through the
 * bell filter. The figures are those of ITU-R BT.470. */
#ifndef ENCODER_COLOUR_SECAM_H
#define ENCODER_COLOUR_SECAM_H

#include "encoder/plan/timeline.h"
#include "encoder/standards/line_roles.h"
#include "filters/edge.h"

struct secam {
    const struct plan *plan;
    const struct edge *edge;
    int reach; /* of the bell filter, in samples each way */
    int16_t *bell, *sine;
    int16_t *deviation, *carrier;
    int16_t *chroma; /* the result */
};

bool secam_init(struct secam *secam, struct pool *pool, const struct plan *plan,
                const struct edge *blanking_edge, int margin);

int secam_sequence_frames(const struct plan *plan);

/* Cb and Cr as the scaler makes them, for samples first..first + count. */
struct secam_picture {
    const int16_t *const *planes; /* Y, Cb and Cr; NULL for black */
    tvenc_matrix matrix;
    int first, count;
};

/* Each fills in `chroma`. */
void secam_make_picture_line(const struct secam *secam, const struct line_role *role,
                             const struct line_time *time, struct secam_picture picture);
void secam_make_ident_line(const struct secam *secam, const struct line_time *time);

#endif
