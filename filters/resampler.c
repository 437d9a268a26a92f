#include "filters/resampler.h"

#include "base/numbers.h"
#include "filters/design.h"

static double interpolator_at(struct interpolator shape, double distance)
{
    if (shape.tap_count == 4)
        return cubic(distance, shape.softness);
    return low_pass_at((struct low_pass){.cutoff = 0.5 + shape.widening, .reach = 4}, distance);
}

double interpolator_response(struct interpolator shape, double frequency)
{
    enum { POINTS_PER_PIXEL = 8 };
    int reach = shape.tap_count / 2 * POINTS_PER_PIXEL;
    double sum = 0, total = 0;
    for (int i = -reach; i <= reach; i++) {
        double distance = (double)i / POINTS_PER_PIXEL, weight = interpolator_at(shape, distance);
        sum += weight * cos(2 * PI * frequency * distance);
        total += weight;
    }
    return sum / total;
}

/* Simple ratios repeat within a few blocks, and so short a table stays in the first cache. */
static int period_in_samples(double step, int count)
{
    int period = BLOCK;
    while (period < count && fabs(period * step - round(period * step)) > 1e-7)
        period += BLOCK;
    return period;
}

static void fill_sample(struct resampler_group *group, int index, struct interpolator shape,
                        double position)
{
    int first = floor_int(position) - (shape.tap_count / 2 - 1);
    double weights[MAX_RESAMPLER_TAPS];
    int16_t taps[MAX_RESAMPLER_TAPS];
    for (int t = 0; t < shape.tap_count; t++)
        weights[t] = interpolator_at(shape, first + t - position);
    centre_weights(weights, shape.tap_count, position - first);
    round_taps_to_unity(taps, weights, shape.tap_count);
    for (int t = 0; t < shape.tap_count; t++)
        group->taps[t / 2][index][t % 2] = group->taps_by_sample[index][t] = taps[t];
    resampler_group_place(group, index, first);
}

bool resampler_table_init(struct resampler_table *table, struct pool *pool,
                          struct interpolator shape, double origin, double step, int count)
{
    int period = period_in_samples(step, count);
    struct resampler_group *groups = pool_array(pool, (size_t)period / 16, sizeof *groups);
    if (!groups)
        return false;
    /* Positions on a binary grid add up exactly, so no two lie a hair more than a step apart. */
    double grid = 0x1p30, start = round(origin * grid), stride = round(step * grid);
    for (int i = 0; i < period; i++)
        fill_sample(&groups[i / 16], i % 16, shape, (start + i * stride) / grid);
    *table = (struct resampler_table){.groups = groups,
                                      .group_count = period / 16,
                                      .advance = round_int(period * step),
                                      .tap_count = shape.tap_count,
                                      .step = step};
    return true;
}
