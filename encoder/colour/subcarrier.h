/* The chips' 32-bit subcarrier accumulator, and quadrature modulation on it. */
#ifndef ENCODER_COLOUR_SUBCARRIER_H
#define ENCODER_COLOUR_SUBCARRIER_H

#include "encoder/plan/timeline.h"
#include "filters/oscillator.h"

struct subcarrier {
    const struct plan *plan;
    tvenc_ratio cycles_per_line;
    uint32_t fsci;
    int sequence_frames; /* after which phase and PAL switch repeat */
    int lock_frames;     /* after which the accumulator restarts at the exact phase */
    struct oscillator oscillator;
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

void subcarrier_at(struct subcarrier *subcarrier, const struct line_time *time,
                   struct carrier_line *line);

/* As oscillator_modulate(), with the PAL switch. */
void subcarrier_modulate(const struct subcarrier *subcarrier, const struct carrier_line *line,
                         int16_t *samples, const int16_t *const rows[2], const double to_uv[2][2],
                         int first, int count);

#endif
