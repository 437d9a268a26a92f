#include "encoder/sound/sound_filter.h"

#include <string.h>

#include "base/numbers.h"

void sound_filter_design(struct sound_filter *filter, struct shaped_filter shape, double place)
{
    double weights[COUNT_OF(filter->taps)];
    filter->reach = (int)shape.edge.reach;
    shaped_filter_weights(weights, 2 * filter->reach + 1, shape, filter->reach + place);
    for (int t = 0; t <= 2 * filter->reach; t++)
        filter->taps[t] = (float)weights[t];
}

/* Each sum is made in one order, so a compiler may vectorise this without changing a bit. */
void sound_filter_run(const struct sound_filter *filter, float dst[SOUND_BLOCK], const float *src)
{
    float sums[SOUND_BLOCK] = {0};
    for (int t = 0; t <= 2 * filter->reach; t++)
        for (int i = 0; i < SOUND_BLOCK; i++)
            sums[i] += filter->taps[t] * src[i + t - filter->reach];
    memcpy(dst, sums, sizeof sums);
}
