#include "encoder/carriage/tuned_carrier.h"

#include "base/numbers.h"
#include "base/ratio.h"

struct tuned_phase tuned_phase_of(const struct plan *plan, tvenc_ratio hz)
{
    return (struct tuned_phase){
        ratio_over(ratio_of(hz.num < 0 ? -hz.num : hz.num, hz.den), plan->rate_hz), hz.num < 0,
        (uint32_t)llrint(ratio_value(hz) / ratio_value(plan->rate_hz) * TURN)};
}

uint32_t tuned_phase_at(const struct tuned_phase *phase, int64_t sample)
{
    tvenc_ratio rate = phase->turns_per_sample;
    double turns =
        ratio_is_valid(rate) ? (double)ratio_scale(sample, rate).remainder / (double)rate.den : 0;
    return (uint32_t)llrint((phase->is_negative ? -turns : turns) * TURN);
}

bool tuned_carrier_init(struct tuned_carrier *carrier, struct pool *pool, const struct plan *plan,
                        int64_t hz)
{
    carrier->hz = hz;
    carrier->phase = tuned_phase_of(plan, (tvenc_ratio){hz, 1});
    return oscillator_init(&carrier->oscillator, pool, plan->kernels, carrier->phase.step,
                           whole_blocks(plan->max_line_samples));
}

/* Each line starts at the carrier's exact phase, so that it never drifts. */
void tuned_carrier_add(const struct tuned_carrier *carrier, int16_t *const iq[2],
                       int16_t *const modulation[2], const struct line_time *time)
{
    static const double TO_I[2][2] = {{0, 0.9999}, {-0.9999, 0}},
                        TO_Q[2][2] = {{0.9999, 0}, {0, 0.9999}};
    struct rotation start = oscillator_rotation(
        &carrier->oscillator, tuned_phase_at(&carrier->phase, time->first_sample));
    for (int i = 0; i < 2; i++)
        oscillator_modulate(&carrier->oscillator, start, iq[i], (const int16_t *const *)modulation,
                            i ? TO_Q : TO_I, 0, whole_blocks(time->count));
}
