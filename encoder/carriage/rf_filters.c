#include "encoder/carriage/rf_filters.h"

#include <complex.h>
#include <stdlib.h>

#include "base/ratio.h"
#include "filters/design.h"

/* The response is changed at frequencies this far apart, which is fine enough for the reach. */
#define STEP_HZ 100e3

/* The gain is one half at both ends. */
struct band {
    double low_hz, high_hz;
};

int rf_filter_reach(const struct plan *plan)
{
    return ceil_int(1.6 * ratio_value(plan->rate_hz) / RF_SLOPE_HZ);
}

/* Adds to `changes` what turning the phase at one frequency does to the weights. */
static void turn_phase(double complex *changes, const double complex *weights, int reach,
                       double frequency, double radians, double width)
{
    const double complex first = cexp(2 * PI * I * frequency * reach),
                         turn = cexp(-2 * PI * I * frequency);
    double complex gain = 0, wave = first;
    for (int t = 0; t < 2 * reach; t++, wave *= turn)
        gain += weights[t] * conj(wave);
    wave = first * gain * (cexp(I * radians) - 1) * width;
    for (int t = 0; t < 2 * reach; t++, wave *= turn)
        changes[t] += wave;
}

/* A low-pass filter, moved to the middle of the band. */
static double complex *weights_for(struct pool *pool, const struct plan *plan, struct band band,
                                   const struct delay_curve *curve)
{
    int reach = rf_filter_reach(plan);
    double rate = ratio_value(plan->rate_hz), middle = (band.low_hz + band.high_hz) / 2 / rate;
    double complex *weights = pool_array(pool, 4 * (size_t)reach, sizeof *weights);
    if (!weights)
        return NULL;
    struct low_pass shape = {fmin(band.high_hz / rate - middle, 0.5), reach};
    for (int t = 1, age = reach - 1; t < 2 * reach; t++, age--)
        weights[t] = low_pass_at(shape, age) * cexp(2 * PI * I * middle * age);

    double complex *changes = weights + 2 * reach;
    double span = fmin(shape.cutoff + RF_SLOPE_HZ / rate, 0.5), step = STEP_HZ / rate;
    for (int i = ceil_int((middle - span) / step); curve && i * step < middle + span; i++)
        turn_phase(changes, weights, reach, i * step, delay_curve_radians(curve, i * STEP_HZ),
                   step);
    for (int t = 0; t < 2 * reach; t++)
        weights[t] += changes[t] * fade_in(8.0 * (reach - abs(t - reach)) / reach);
    return weights;
}

/* Rounding the running sum makes a steady level come out exactly. */
static int16_t *rounded(struct pool *pool, const double complex *weights, int count,
                        double complex part)
{
    int16_t *taps = weights ? pool_array(pool, (size_t)count, sizeof *taps) : NULL;
    double complex total = 0, running = 0;
    for (int t = 0; taps && t < count; t++)
        total += weights[t];
    for (int t = 0, given = 0; taps && t < count; given += taps[t++]) {
        running += weights[t];
        taps[t] = (int16_t)(round_int(creal(running / total / part) * TAP_ONE) - given);
    }
    return taps;
}

static double top_hz(const struct plan *plan)
{
    return plan->rf.video_hz + RF_SLOPE_HZ / 3;
}

bool rf_design_sidebands(int16_t *taps[2], struct pool *pool, const struct plan *plan, double sign)
{
    struct band band = {-plan->rf.vestige_hz - RF_SLOPE_HZ / 2, top_hz(plan)};
    const double complex *weights = weights_for(pool, plan, band, plan->rf.group_delay);
    taps[0] = rounded(pool, weights, 2 * rf_filter_reach(plan), sign);
    taps[1] = rounded(pool, weights, 2 * rf_filter_reach(plan), sign * I);
    return taps[0] && taps[1];
}

int16_t *rf_design_detected(struct pool *pool, const struct plan *plan,
                            const struct delay_curve *curve)
{
    return rounded(pool, weights_for(pool, plan, (struct band){-top_hz(plan), top_hz(plan)}, curve),
                   2 * rf_filter_reach(plan), 1);
}
