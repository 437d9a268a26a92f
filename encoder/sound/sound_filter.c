#include "encoder/sound/sound_filter.h"

#include <stddef.h>

#include "base/numbers.h"

void sound_filter_design(struct sound_filter *filter, struct shaped_filter shape, double place)
{
    double weights[COUNT_OF(filter->taps)];
    filter->kernels = kernels_find(NULL);
    filter->reach = (int)shape.edge.reach;
    shaped_filter_weights(weights, 2 * filter->reach + 1, shape, filter->reach + place);
    for (int t = 0; t <= 2 * filter->reach; t++)
        filter->taps[t] = (float)weights[t];
}
