#include "encoder/data_row.h"

#include <string.h>

#include "encoder/ratio.h"

void data_resampler_release(struct data_resampler *resampler)
{
    pool_release(&resampler->pool);
    resampler->count = 0;
}

static bool learn_layout(struct data_resampler *resampler, struct known_layout *known,
                         struct data_layout layout)
{
    const struct plan *plan = resampler->plan;
    struct horizontal_spec spec = {
        .width = layout.count,
        .count = whole_blocks(plan->max_line_samples),
        .origin = -layout.start_us * layout.rate_hz / 1e6,
        .step = layout.rate_hz / ratio_value(plan->rate_hz),
        .bandwidth = FULL_BANDWIDTH,
        .phased = plan->samples_per_line.den > 1,
        .black_left = true,
        .black_right = true,
    };
    if (!horizontal_filter_init(&known->filter, &resampler->pool, &spec))
        return false;
    known->layout = layout;
    known->values = pool_row(&resampler->pool, layout.count, known->filter.margin);
    known->samples = pool_row(&resampler->pool, spec.count, 0);
    return known->values && known->samples;
}

static struct known_layout *find_layout(struct data_resampler *resampler, struct data_layout layout)
{
    for (int i = 0; i < resampler->count; i++) {
        const struct data_layout *other = &resampler->known[i].layout;
        if (other->start_us == layout.start_us && other->rate_hz == layout.rate_hz &&
            other->count == layout.count)
            return &resampler->known[i];
    }
    if (resampler->count == DATA_ROW_LAYOUTS)
        data_resampler_release(resampler);
    if (!learn_layout(resampler, &resampler->known[resampler->count], layout))
        return NULL;
    return &resampler->known[resampler->count++];
}

const int16_t *data_resample(struct data_resampler *resampler, struct data_layout layout,
                             const int16_t *values, int phase)
{
    struct known_layout *known = find_layout(resampler, layout);
    if (!known)
        return NULL;
    memcpy(known->values, values, (size_t)layout.count * sizeof *values);
    horizontal_filter_run(&known->filter, resampler->plan->kernels, known->samples, known->values,
                          phase);
    return known->samples;
}
