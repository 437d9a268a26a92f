#include "encoder/carriage/tuned_carrier.h"

#include "base/numbers.h"
#include "base/ratio.h"

bool tuned_carrier_init(struct tuned_carrier *carrier, struct pool *pool, const struct plan *plan,
                        int64_t hz)
{
    carrier->hz = hz;
    carrier->turns_per_sample = ratio_over(ratio_of(hz < 0 ? -hz : hz, 1), plan->rate_hz);
    uint32_t step = (uint32_t)llrint((double)hz / ratio_value(plan->rate_hz) * TURN);
    return oscillator_init(&carrier->oscillator, pool, plan->kernels, step,
                           whole_blocks(plan->max_line_samples));
}

/* Each line starts at the carrier's exact phase, so that it never drifts. */
void tuned_carrier_add(const struct tuned_carrier *carrier, int16_t *const iq[2],
                       int16_t *const modulation[2], const struct line_time *time)
{
    static const double TO_I[2][2] = {{0, 0.9999}, {-0.9999, 0}},
                        TO_Q[2][2] = {{0.9999, 0}, {0, 0.9999}};
    tvenc_ratio rate = carrier->turns_per_sample;
    double turns = ratio_is_valid(rate)
                       ? (double)ratio_scale(time->first_sample, rate).remainder / (double)rate.den
                       : 0;
    struct rotation start = oscillator_rotation(
        &carrier->oscillator, (uint32_t)llrint((carrier->hz < 0 ? -turns : turns) * TURN));
    for (int i = 0; i < 2; i++)
        oscillator_modulate(&carrier->oscillator, start, iq[i], (const int16_t *const *)modulation,
                            i ? TO_Q : TO_I, 0, whole_blocks(time->count));
}
