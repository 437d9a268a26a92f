/* The colour burst. */
#ifndef ENCODER_COLOUR_BURST_H
#define ENCODER_COLOUR_BURST_H

#include "encoder/colour/subcarrier.h"
#include "encoder/standards/line_roles.h"
#include "filters/edge.h"

struct burst {
    const struct plan *plan;
    struct edge edge;
    int start, end;   /* in SUBSAMPLES after 0H */
    int first, count; /* the samples that it can reach */
    int16_t *envelope;
    int envelope_phase;
};

bool burst_init(struct burst *burst, struct pool *pool, const struct plan *plan);

bool burst_is_on_line(const struct plan *plan, const struct line_role *role,
                      const struct line_time *time);

void burst_paint(struct burst *burst, const struct subcarrier *subcarrier,
                 const struct carrier_line *carrier, const struct line_time *time,
                 double peak_to_peak_mv, int16_t *samples);

#endif
