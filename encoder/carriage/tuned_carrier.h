/* A carrier at a whole number of hertz from the middle of the IQ. */
#ifndef ENCODER_CARRIAGE_TUNED_CARRIER_H
#define ENCODER_CARRIAGE_TUNED_CARRIER_H

#include "encoder/plan/timeline.h"
#include "filters/oscillator.h"

/* A frequency whose phase is exact at any sample. */
struct tuned_phase {
    tvenc_ratio turns_per_sample; /* without the sign */
    bool is_negative;
    uint32_t step;
};

/* `hz` may be negative, or zero. */
struct tuned_phase tuned_phase_of(const struct plan *plan, tvenc_ratio hz);
uint32_t tuned_phase_at(const struct tuned_phase *phase, int64_t sample);

struct tuned_carrier {
    int64_t hz;
    struct tuned_phase phase;
    struct oscillator oscillator;
};

bool tuned_carrier_init(struct tuned_carrier *carrier, struct pool *pool, const struct plan *plan,
                        int64_t hz);

/* Moves a line of `modulation`, I and Q about 0 Hz, to the carrier, and adds it to `iq`. */
void tuned_carrier_add(const struct tuned_carrier *carrier, int16_t *const iq[2],
                       int16_t *const modulation[2], const struct line_time *time);

#endif
