/* The chips' 32-bit subcarrier accumulator, and quadrature modulation on it. */
#ifndef ENCODER_SUBCARRIER_H
#define ENCODER_SUBCARRIER_H

#include "encoder/timeline.h"
#include "filters/pool.h"

struct rotation {
    double cosine, sine;
};

struct subcarrier {
    const struct plan *plan;
    tvenc_ratio cycles_per_line;
    uint32_t fsci;
    int sequence_frames;    /* after which phase and PAL switch repeat */
    int lock_frames;        /* after which the accumulator restarts at the exact phase */
    int16_t *sine, *cosine; /* of a line that starts at phase 0 */
    struct rotation coarse[256], fine[256]; /* by the phase's first and second byte */
    int64_t locked_frame;
    uint32_t locked_offset;
};

/* What modulating needs to know of one line. */
struct carrier_line {
    struct rotation start; /* the phase of its first sample */
    int v_sign;
};

/* The tables run `margin` samples past the longest line. */
bool subcarrier_init(struct subcarrier *subcarrier, struct pool *pool, const struct plan *plan,
                     int margin);

struct carrier_line subcarrier_at(struct subcarrier *subcarrier, const struct line_time *time);

/* Adds U sin w + V cos w to samples[first..first + count), from two rows that start at `first`.
 * `to_uv` holds each row's share of U and of V, a vector shorter than 1. */
void subcarrier_modulate(const struct subcarrier *subcarrier, const struct carrier_line *line,
                         int16_t *samples, const int16_t *const rows[2], const double to_uv[2][2],
                         int first, int count);

#endif
