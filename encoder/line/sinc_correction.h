/* Raises the top of a line's band by as much as a DAC that holds each sample will lower it. */
#ifndef ENCODER_LINE_SINC_CORRECTION_H
#define ENCODER_LINE_SINC_CORRECTION_H

#include "encoder/plan/plan.h"
#include "filters/pool.h"

enum { SINC_TAPS = 12 };

struct sinc_correction {
    const struct plan *plan;
    int16_t taps[SINC_TAPS];
    int16_t *uncorrected;
};

bool sinc_correction_init(struct sinc_correction *correction, struct pool *pool,
                          const struct plan *plan);

/* In place, on a line that has no sync yet, and so is at rest near both ends. */
void sinc_correct(const struct sinc_correction *correction, int16_t *line, int count);

#endif
