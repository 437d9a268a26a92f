/* The kernels that make and modulate carriers, in vectors. */
#ifndef FILTERS_SIMD_CARRIER_KERNELS_H
#define FILTERS_SIMD_CARRIER_KERNELS_H

#include "filters/simd/arithmetic.h"

static void modulate(int16_t *dst, const int16_t *u, const int16_t *v, const int16_t *sine,
                     const int16_t *cosine, const int16_t *m, int count)
{
    vec u_sine = vec_splat(m[0]), u_cosine = vec_splat(m[1]);
    vec v_sine = vec_splat(m[2]), v_cosine = vec_splat(m[3]);
    for (int i = 0; i < count; i += LANES) {
        vec s = vec_load(sine + i), c = vec_load(cosine + i);
        vec u_carrier = vec_add(vec_scale(s, u_sine), vec_scale(c, u_cosine));
        vec v_carrier = vec_add(vec_scale(s, v_sine), vec_scale(c, v_cosine));
        vec chroma = vec_add_saturated(vec_scale(vec_load(u + i), u_carrier),
                                       vec_scale(vec_load(v + i), v_carrier));
        vec_store(dst + i, vec_add_saturated(vec_load(dst + i), chroma));
    }
}

static inline vec cosine_of(vec phases)
{
    vec size = vec_max(phases, vec_subtract_saturated(vec_splat(0), phases));
    vec rest = vec_subtract_saturated(vec_splat(QUARTER_TURN), size);
    vec x = vec_add_saturated(rest, rest), square = vec_scale(x, x);
    vec sum = vec_add(vec_splat(SINE_X5), vec_scale(square, vec_splat(SINE_X7)));
    sum = vec_add(vec_splat(SINE_X3), vec_scale(square, sum));
    sum = vec_add(vec_splat(SINE_X1), vec_scale(square, sum));
    return vec_add_saturated(x, vec_scale(x, sum));
}

static void rotate(int16_t *cosine, int16_t *sine, const int16_t *phases, int16_t amplitude,
                   int count)
{
    for (int i = 0; i < count; i += LANES) {
        vec now = vec_load(phases + i), earlier = vec_add(now, vec_splat(-QUARTER_TURN));
        vec_store(cosine + i, vec_scale(cosine_of(now), vec_splat(amplitude)));
        vec_store(sine + i, vec_scale(cosine_of(earlier), vec_splat(amplitude)));
    }
}

static void add_carrier(int16_t *const iq[2], const struct phased_carrier *given,
                        const int16_t *points, int16_t turn, int count)
{
    const struct phased_carrier carrier = *given;
    int16_t *const parts[2] = {iq[0], iq[1]};
    for (int block = 0; block < count; block += BLOCK, points += 2) {
        vec middle = vec_splat(points[1]), before = vec_subtract(vec_splat(points[0]), middle),
            after = vec_subtract(vec_splat(points[2]), middle);
        for (int i = 0; i < BLOCK; i += LANES) {
            vec bend = vec_add(vec_scale(before, vec_load(carrier.weights[0] + i)),
                               vec_scale(after, vec_load(carrier.weights[1] + i)));
            vec phases = vec_add(vec_add(vec_load(carrier.steady + block + i), vec_splat(turn)),
                                 vec_add(middle, bend));
            for (int part = 0; part < 2; part++, phases = vec_add(phases, vec_splat(-QUARTER_TURN)))
                vec_store(
                    parts[part] + block + i,
                    vec_add_saturated(vec_load(parts[part] + block + i),
                                      vec_scale(cosine_of(phases), vec_splat(carrier.amplitude))));
        }
    }
}

/* Each sum holds an even sample and the odd one after it, which is half of the pair's advance
 * later. */
static void modulate_frequency(int16_t *dst, const int16_t *deviations,
                               const struct frequency_modulation *how, int count)
{
    vec lowest = vec_splat(how->lowest), highest = vec_splat(how->highest),
        for_both = vec_splat(how->half_gain), for_even = splat_two(how->half_gain, 0);
    sums phase = how->phase + (sums){0}, step = how->step + (sums){0};
    for (int i = 0; i < count; i += LANES) {
        vec limited = vec_min(vec_max(vec_load(deviations + i), lowest), highest);
        sums half = add_products(step, limited, for_both),
             advances = (sums)vec_running_sum32((vec)(half + half));
        sums odd = add_products(phase + advances - half, limited, for_even);
        phase += (sums)vec_splat_last32((vec)advances);
        vec_store(dst + i, cosine_of(vec_pick_odd((vec)((odd - half) >> 16), (vec)odd)));
    }
}

#endif
